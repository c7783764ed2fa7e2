package client

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	unitReach = 14.0 // a unit's radius on screen, in scene units
	turnLag   = 0.07 // seconds
	hurtTime  = 0.15 // seconds for which a hit flashes
)

// actor is a unit or a building as it is shown.
type actor struct {
	id     vfcnet.ID
	owner  vfcnet.Seat
	kind   rts.Type
	at     geom.Vec
	health int
	aim    rts.Aim
	laden  bool
	done   int // the tick at which a building is finished; 0 for a plan

	friendly, remembered, selected bool
	rising                         bool    // it is an unfinished building
	heading, gun                   float64 // radians
	hurt, reload                   float64 // seconds left
	frame                          int
}

// reach returns half its width.
func (a *actor) reach() float64 { return max(unitReach, float64(a.kind.Stats().Side)*tile/2) }

// distance returns how far a place is from its edge.
func (a *actor) distance(to geom.Vec) float64 {
	if a.kind.IsBuilding() {
		return tile * rts.PlotOf(a.kind, inWorld(a.at)).Distance(inWorld(to))
	}
	return a.at.Sub(to).Len() - unitReach
}

// cast is all the actors that the player knows of.
type cast struct {
	all   []*actor
	shown []*actor // those on screen
	byID  map[vfcnet.ID]*actor
	frame int
}

func (v *view) followActors(dt float64) {
	c := &v.cast
	c.frame++
	for _, b := range v.intel.Buildings {
		a := v.enter(b.ID, b.Owner, b.State.Type, b.Pos, b.State.Health)
		_, held := v.World.Received(b.ID)
		rising := !b.State.Finished(v.World.RoundTick())
		if a.rising && !rising && held && a.owner == v.Seat {
			v.showBuilt(a)
		}
		a.aim = b.State.Aim
		a.done = b.State.Done
		a.remembered = !held
		a.rising = rising
		a.turn(geom.Vec{}, dt)
	}
	for _, u := range v.intel.Units {
		a := v.enter(u.ID, u.Owner, u.State.Type, u.Pos, u.State.Health)
		a.aim = u.State.Aim
		a.laden = u.State.Laden
		a.turn(engine.Flat(u.Vel), dt)
	}
	c.all = slices.DeleteFunc(c.all, func(a *actor) bool {
		if a.frame != c.frame {
			delete(c.byID, a.id)
		}
		return a.frame != c.frame
	})
	c.shown = c.shown[:0]
	for _, a := range c.all {
		a.hurt -= dt
		a.reload -= dt
		if v.lens.Sees(a.at, 4*tile) {
			c.shown = append(c.shown, a)
		}
	}
	v.fireWeapons()
}

// enter finds or makes an actor, and brings its place and its health up to date.
func (v *view) enter(id vfcnet.ID, owner vfcnet.Seat, kind rts.Type, place vfcnet.Vec, health int) *actor {
	a := v.cast.byID[id]
	if a == nil {
		inwards := geom.V(v.lens.side/2, v.lens.side/2).Sub(inScene(place)).Angle()
		a = &actor{id: id, owner: owner, kind: kind, health: health, friendly: v.intel.Friendly(owner), heading: inwards, gun: inwards}
		v.cast.byID[id] = a
		v.cast.all = append(v.cast.all, a)
		if owner == v.Seat && !kind.IsBuilding() && v.Clock > 1 {
			v.Sound.Play(readySound)
		}
	}
	a.at = inScene(place)
	a.frame = v.cast.frame
	if health < a.health && !v.crumbling(a) {
		a.hurt = hurtTime
		v.noteAttack(a)
	}
	a.health = health
	return a
}

// turn swings the body the way it is going, and the gun towards its target.
func (a *actor) turn(velocity geom.Vec, dt float64) {
	heading := a.heading
	if velocity.Len() > 0.6 {
		heading = velocity.Angle()
	}
	gun := heading
	if a.aim != (rts.Aim{}) {
		gun = a.aim.Vec().Angle()
		if lookOf(a.kind).top == nil {
			heading = gun
		}
	}
	share := min(1, dt/turnLag)
	a.heading += share * math.Remainder(heading-a.heading, 2*math.Pi)
	a.gun += share * math.Remainder(gun-a.gun, 2*math.Pi)
}

// nearest returns the accepted actor that is nearest to a place and within slack of it, or nil.
func nearest(among []*actor, to geom.Vec, slack float64, accept func(*actor) bool) (found *actor) {
	for _, a := range among {
		if d := a.distance(to); d <= slack && accept(a) {
			found, slack = a, d
		}
	}
	return found
}

// owned returns those of the player's actors that are accepted.
func (v *view) owned(accept func(*actor) bool) (found []*actor) {
	for _, a := range v.cast.all {
		if a.owner == v.Seat && accept(a) {
			found = append(found, a)
		}
	}
	return found
}

func ofType(t rts.Type) func(*actor) bool { return func(a *actor) bool { return a.kind == t } }

func isFighter(a *actor) bool { return a.kind != rts.Worker && !a.kind.IsBuilding() }

func isHostile(a *actor) bool { return !a.friendly }
