package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// noWayGap is the least time between two notices to a player who has given no new order, since an army gives up one unit at a time.
const noWayGap = 10 * second

func tilePlot(place vfcnet.Vec) terrain.Plot { return terrain.PlotAt(place, 1) }

// widened returns a plot with a margin of that many tiles.
func widened(p terrain.Plot, margin int) terrain.Plot {
	return terrain.Plot{Corner: terrain.Tile{X: p.Corner.X - margin, Y: p.Corner.Y - margin}, Side: p.Side + 2*margin}
}

func (r *rules) regionAt(place vfcnet.Vec) int {
	id, _ := r.region(terrain.TileAt(place))
	return id
}

// canReach reports whether there is a way from a place onto a plot, or to one of its sides.
func (r *rules) canReach(from vfcnet.Vec, goal terrain.Plot) bool {
	own := r.regionAt(from)
	for t := range widened(goal, 1).Tiles {
		if id, _ := r.region(t); id == own && goal.Distance(t.Centre()) <= 0.5 {
			return true
		}
	}
	return false
}

// closestWithin returns the place closest to a plot that can be walked to, if there is one within that many tiles.
func (r *rules) closestWithin(from vfcnet.Vec, goal terrain.Plot, tiles int) (place vfcnet.Vec, ok bool) {
	own := r.regionAt(from)
	least := float64(tiles)
	for t := range widened(goal, tiles).Tiles {
		if id, _ := r.region(t); id == own && goal.Distance(t.Centre()) < least {
			place = t.Centre()
			ok = true
			least = goal.Distance(place)
		}
	}
	return place, ok
}

// closest returns the place closest to a plot that can be walked to.
func (r *rules) closest(from vfcnet.Vec, goal terrain.Plot) vfcnet.Vec {
	for tiles := 4; tiles < 4*r.ground.Side; tiles *= 2 {
		if place, ok := r.closestWithin(from, goal, tiles); ok {
			return place
		}
	}
	return from
}

// detour reports whether a unit is cut off from a plot, and if so, the closest that it can get.
// It walks there before it gives up, so that an order tells nothing of walls in the fog.
func (r *rules) detour(u *unit, goal terrain.Plot) (place vfcnet.Vec, cutOff bool) {
	s := &u.State
	if r.canReach(u.Pos, goal) {
		s.headFor(vfcnet.Vec{})
		return place, false
	}
	if s.closestPlace == (vfcnet.Vec{}) || (r.Tick()+int(u.ID))%(2*second) == 0 {
		s.headFor(r.closest(u.Pos, goal))
	}
	return s.closestPlace, true
}

// headFor starts the walk afresh if the closest place has changed.
func (l *legs) headFor(place vfcnet.Vec) {
	if l.closestPlace != place {
		*l = legs{closestPlace: place}
	}
}

// firingPlace returns where a unit must walk to hit a target: to the target, or to the wall in front of it.
// It is false if no place that can be walked to is in range.
func (r *rules) firingPlace(from vfcnet.Vec, kind Type, t target) (to vfcnet.Vec, goal terrain.Plot, ok bool) {
	goal = PlotOf(t.kind, t.body.Pos)
	if r.canReach(from, goal) {
		return t.nearest(from), goal, true
	}
	reach := kind.Stats().Range
	to, ok = r.closestWithin(from, goal, int(math.Ceil(reach))+1)
	return to, tilePlot(to), ok && t.nearest(to).Sub(to).Len() <= reach
}

// tellNoWay tells a unit's owner that it has given up an order for want of a way.
func (r *rules) tellNoWay(u *unit) {
	if s := r.sides[u.Owner]; r.Tick() >= s.quietUntil {
		s.quietUntil = r.Tick() + noWayGap
		Refusals.Tell(r.World, u.Owner, Refusal{Obstructed})
	}
}
