package client

import (
	"maps"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	unitRadius = 14.0 // a unit's radius on screen, in scene units
	turnLag    = 0.07 // seconds
	hurtTime   = 0.15 // seconds for which a hit flashes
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

	friendly, selected bool
	remembered         bool    // it is a building that is out of sight, shown as last seen
	unfinished         bool    // it is a building that is planned or under construction
	heading, gun       float64 // radians
	hurt, reload       float64 // seconds left
	frame              int
}

// radius returns half its width.
func (a *actor) radius() float64 { return max(unitRadius, float64(a.kind.Stats().Side)*tile/2) }

// distance returns how far a place is from its edge.
func (a *actor) distance(to geom.Vec) float64 {
	if a.kind.IsBuilding() {
		return tile * rts.PlotOf(a.kind, inWorld(a.at)).Distance(inWorld(to))
	}
	return a.at.Sub(to).Len() - unitRadius
}

// actorSet follows the units and buildings that the player knows of, and draws them.
type actorSet struct {
	*scene
	notices *notices

	all       []*actor
	shown     []*actor // those on screen
	byID      map[vfcnet.ID]*actor
	schedules map[vfcnet.ID]rts.Schedule // by building
	frame     int                        // counts the updates. An actor with an older frame is gone.
}

// update brings the actors up to date with the player's intel.
func (set *actorSet) update(dt float64) {
	set.frame++
	for _, b := range set.intel.Buildings {
		a := set.track(b.ID, b.Owner, b.State.Type, b.Pos, b.State.Health)
		_, held := set.World.Received(b.ID)
		unfinished := !b.State.Finished(set.World.RoundTick())
		if a.unfinished && !unfinished && held && a.owner == set.Seat {
			set.notices.showBuilt(a)
		}
		a.aim = b.State.Aim
		a.done = b.State.Done
		a.remembered = !held
		a.unfinished = unfinished
		a.turn(geom.Vec{}, dt)
	}
	for _, u := range set.intel.Units {
		a := set.track(u.ID, u.Owner, u.State.Type, u.Pos, u.State.Health)
		a.aim = u.State.Aim
		a.laden = u.State.Laden
		a.turn(engine.Flat(u.Vel), dt)
	}
	set.all = slices.DeleteFunc(set.all, set.gone)
	maps.DeleteFunc(set.byID, func(_ vfcnet.ID, a *actor) bool { return set.gone(a) })
	set.shown = set.shown[:0]
	for _, a := range set.all {
		a.hurt -= dt
		a.reload -= dt
		if set.camera.Sees(a.at, 4*tile) {
			set.shown = append(set.shown, a)
		}
	}
	clear(set.schedules)
	for s := range rts.Schedules.Replicas(set.World) {
		set.schedules[s.State.Building] = s.State
	}
}

func (set *actorSet) gone(a *actor) bool { return a.frame != set.frame }

// track finds or creates the actor for a replica, and updates its position and health.
func (set *actorSet) track(id vfcnet.ID, owner vfcnet.Seat, kind rts.Type, place vfcnet.Vec, health int) *actor {
	a := set.byID[id]
	if a == nil {
		inwards := geom.V(set.camera.side/2, set.camera.side/2).Sub(inScene(place)).Angle()
		a = &actor{id: id, owner: owner, kind: kind, health: health, friendly: set.intel.Friendly(owner), heading: inwards, gun: inwards}
		set.byID[id] = a
		set.all = append(set.all, a)
		if owner == set.Seat && !kind.IsBuilding() && set.Clock > 1 {
			set.Sound.Play(readySound)
		}
	}
	a.at = inScene(place)
	a.frame = set.frame
	if health < a.health && !set.decaying(a) {
		a.hurt = hurtTime
		set.notices.noteAttack(a)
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
func (set *actorSet) owned(accept func(*actor) bool) (found []*actor) {
	for _, a := range set.all {
		if a.owner == set.Seat && accept(a) {
			found = append(found, a)
		}
	}
	return found
}

func ofType(t rts.Type) func(*actor) bool { return func(a *actor) bool { return a.kind == t } }

func isFighter(a *actor) bool { return a.kind != rts.Worker && !a.kind.IsBuilding() }

func isHostile(a *actor) bool { return !a.friendly }

// home returns the position of the player's first headquarters, or else the middle of the map.
func (set *actorSet) home() geom.Vec {
	if homes := set.owned(ofType(rts.Headquarters)); len(homes) > 0 {
		return homes[0].at
	}
	return geom.V(set.camera.side/2, set.camera.side/2)
}

// decaying reports whether an actor is a headquarters that loses health only because of overtime.
func (set *actorSet) decaying(a *actor) bool {
	return set.notices.overtime && a.kind == rts.Headquarters &&
		nearest(set.all, a.at, 9*tile, func(b *actor) bool { return !b.friendly && b.aim != rts.Aim{} }) == nil
}
