package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	planetSpacing   = 1700 // units between the places that each get one planet
	maxPlanetRadius = 130
	minesPerPlanet  = 4
	mineReturn      = 25 * second
)

// MineBlast is how far a mine's explosion reaches.
const MineBlast = 110

// Planet stands still, and wrecks what flies into it.
type Planet struct {
	Radius int

	rearm int // when it may next replace a mine
	lost  [minesPerPlanet]bool
}

// Satellite is a moon or a mine, on a circle round a planet.
type Satellite struct {
	planet vfcnet.ID
	place  int // among its mines
}

// scatterPlanets puts one planet somewhere in each square of a coarse grid, so
// that no two orbits cross.
func (r *rules) scatterPlanets() {
	side := r.Space().Size.X
	count := int(side / planetSpacing)
	for i := range count * count {
		corner := vfcnet.Vec{X: float64(i % count), Y: float64(i / count)}
		at := corner.Add(vfcnet.Vec{X: r.between(-0.25, 0.25), Y: r.between(-0.25, 0.25)}).Scale(side / float64(count))
		p := Planets.Spawn(r.World, vfcnet.Body{Pos: r.Space().Fold(at)}, Planet{Radius: 90 + r.Rand().IntN(maxPlanetRadius-90+1)})
		phase := r.between(0, 2*math.Pi)
		for _, half := range [...]float64{0, math.Pi} {
			r.orbit(Moons, p, 85, 0.55, phase+half)
		}
		for place := range minesPerPlanet {
			r.layMine(p, place)
		}
	}
}

// layMine fills one of the evenly spaced places on a planet's outer orbit.
func (r *rules) layMine(p *planet, place int) {
	const turn = -0.3 // radians a second
	phase := turn*float64(r.Tick())*vfcnet.TickSeconds + 2*math.Pi*float64(place)/minesPerPlanet
	r.orbit(Mines, p, 190, turn, phase).State.place = place
	p.State.lost[place] = false
}

func (r *rules) orbit(kind *vfcnet.Kind[Satellite], p *planet, height, turn, phase float64) *satellite {
	arm := deadreckon.Polar(float64(p.State.Radius)+height, phase)
	body := vfcnet.Body{Pos: r.Space().Fold(p.Pos.Add(arm)), Vel: arm.Rotate(math.Pi / 2).Scale(turn), Turn: turn, Engine: vfcnet.Circular}
	return kind.Spawn(r.World, body, Satellite{planet: p.ID})
}

func (r *rules) stepPlanet(p *planet) {
	if r.Tick() < p.State.rearm {
		return
	}
	p.State.rearm = r.Tick() + mineReturn
	for place, lost := range p.State.lost {
		if lost && r.unseen(p.Pos) {
			r.layMine(p, place)
		}
	}
}

// explode sets a mine off, and with it the ships and rocks around it.
func (r *rules) explode(mine *satellite, by vfcnet.Seat) {
	if forwardIfForeign(r, mine, remoteHit{By: by}) {
		return
	}
	mine.Remove()
	if p := Planets.Get(r.World, mine.State.planet); p != nil && !forwardIfForeign(r, p, remoteHit{Hits: mine.State.place}) {
		p.State.lost[mine.State.place] = true
	}
	r.blast(mine.Pos, AMine, by)
	r.touching(mine.Pos, MineBlast, func(t *target) {
		switch {
		case t.ship != nil:
			r.kill(t.ship, AMine, 0)
		case t.rock != nil:
			r.split(t.rock, by, r.Space().Delta(mine.Pos, t.rock.Pos))
		}
	})
}
