package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Points returns what destroying a thing is worth.
func Points(of Thing) int {
	return [...]int{SmallRock: 30, MediumRock: 20, LargeRock: 10, AShip: 250, ASaucer: 200, AMine: 40, AWarp: 0}[min(of, AWarp)]
}

// rules is the server's simulation of one match, or of one node's part of a seamless world.
type rules struct {
	*vfcnet.World
	endless  bool // the world is seamless
	coop     bool
	opens    int // the tick at which the countdown ends
	nextWave int // the tick at which it begins, or 0 while one is under way
	board    *vfcnet.Object[Board]
	// Scenery is slow and there is much of it, so it is indexed only every few ticks. Traffic is indexed in every tick.
	scenery, traffic targetIndex
	// newRocks have appeared since the scenery was indexed.
	newRocks []target `save:"uncharted"`
}

func newRules(w *vfcnet.World) vfcnet.Rules {
	r := &rules{
		World: w, coop: w.Setup().Options[Mode] == Waves, opens: int(countdown / vfcnet.Tick),
		scenery: newTargetIndex(w, 320), traffic: newTargetIndex(w, 640),
	}
	_, _, r.endless = w.Share()
	r.coop = r.coop && !r.endless
	r.openBoard()
	r.scatterPlanets()
	r.indexTargets(true)
	for range r.scaled(fieldRocks) {
		size := [...]Thing{LargeRock, LargeRock, MediumRock, SmallRock}[r.Rand().IntN(4)]
		r.spawnRock(r.emptyPlace(r.anywhere(), 0, 300), r.between(0, 2*math.Pi), Rock{Size: size})
	}
	r.indexTargets(true)
	return r
}

func (r *rules) Join(p *vfcnet.Player) {
	s := Ships.Spawn(r.World, vfcnet.Body{Owner: p.Seat}, Ship{})
	r.launch(s)
	p.Avatar = s.ID
	if r.coop && r.board.State.Wave == 0 {
		r.board.State.Lives += livesPerPlayer
	}
}

func (r *rules) Leave(p *vfcnet.Player) { Ships.Get(r.World, p.Avatar).Remove() }

func (r *rules) Step() {
	r.applyRemoteHits()
	for o := range Shots.All(r.World) {
		r.stepShot(o)
	}
	for o := range Ships.All(r.World) {
		r.stepShip(o)
	}
	for o := range Rocks.All(r.World) {
		r.stepRock(o)
	}
	for o := range Moons.All(r.World) {
		r.move(&o.Body)
	}
	for o := range Mines.All(r.World) {
		r.move(&o.Body)
	}
	for o := range Planets.All(r.World) {
		r.stepPlanet(o)
	}
	for o := range Saucers.All(r.World) {
		r.stepSaucer(o)
	}
	for o := range Pickups.All(r.World) {
		r.stepPickup(o)
	}
	r.collide()
	r.stepMode()
}

// move moves a body for one tick, along the line or the circle that clients extrapolate.
func (r *rules) move(b *vfcnet.Body) {
	if b.Engine == vfcnet.Linear {
		b.Pos = r.Space().Fold(b.Pos.Add(b.Vel.Scale(vfcnet.TickSeconds)))
		return
	}
	b.Pos = r.Space().Fold(deadreckon.Circular{}.At(deadreckon.Motion{Pos: b.Pos, Vel: b.Vel, Turn: b.Turn}, vfcnet.TickSeconds))
	b.Vel = b.Vel.Rotate(b.Turn * vfcnet.TickSeconds)
}

// blast announces a destruction, and pays whoever caused it.
func (r *rules) blast(at vfcnet.Vec, of Thing, by vfcnet.Seat) {
	Blasts.Emit(r.World, at, Blast{Of: of, By: by})
	r.award(by, of)
}

func (r *rules) award(seat vfcnet.Seat, of Thing) { r.Award(seat, Points(of)) }

// nearestShip returns the living ship nearest to a place, or nil.
func (r *rules) nearestShip(to vfcnet.Vec) (nearest *ship) {
	least := math.Inf(1)
	for s := range Ships.Known(r.World) {
		if d := r.Space().Distance(to, s.Pos); d < least && !s.State.Dead {
			nearest, least = s, d
		}
	}
	return nearest
}

// scaled scales a count for the default world to the area that these rules simulate.
func (r *rules) scaled(count int) int {
	low, high, _ := r.Share()
	return int(float64(count) * (high.X - low.X) * (high.Y - low.Y) / (defaultSide * defaultSide))
}

func (r *rules) between(low, high float64) float64 { return low + (high-low)*r.Rand().Float64() }
