package rts

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

func tilePlot(place vfcnet.Vec) terrain.Plot { return terrain.PlotAt(place, 1) }

// widened returns a plot with a margin of that many tiles.
func widened(p terrain.Plot, margin int) terrain.Plot {
	return terrain.Plot{Corner: terrain.Tile{X: p.Corner.X - margin, Y: p.Corner.Y - margin}, Side: p.Side + 2*margin}
}

// navigator answers questions about where units can walk. It changes nothing in the world.
type navigator struct {
	ground   *terrain.Ground
	revision int // of the rules
}

func (r *rules) nav() navigator { return navigator{ground: r.ground, revision: r.Revision()} }

func (n navigator) regionAt(place vfcnet.Vec) int {
	id, _ := n.region(terrain.TileAt(place))
	return id
}

// canReach reports whether there is a path from a place onto a plot, or to one of its sides.
func (n navigator) canReach(from vfcnet.Vec, goal terrain.Plot) bool {
	own := n.regionAt(from)
	if id, _ := n.region(goal.Corner); id == own {
		return true // This is the usual case, and needs no search.
	}
	for t := range widened(goal, 1).Tiles {
		if id, _ := n.region(t); id == own && goal.Distance(t.Centre()) <= 0.5 {
			return true
		}
	}
	return false
}

// closestWithin returns the place closest to a plot that can be walked to, if there is one within that many tiles.
func (n navigator) closestWithin(from vfcnet.Vec, goal terrain.Plot, tiles int) (place vfcnet.Vec, ok bool) {
	own := n.regionAt(from)
	least := float64(tiles)
	for t := range widened(goal, tiles).Tiles {
		if id, _ := n.region(t); id == own && goal.Distance(t.Centre()) < least {
			place = t.Centre()
			ok = true
			least = goal.Distance(place)
		}
	}
	return place, ok
}

// closest returns the place closest to a plot that can be walked to.
func (n navigator) closest(from vfcnet.Vec, goal terrain.Plot) vfcnet.Vec {
	for tiles := 4; tiles < 4*n.ground.Side; tiles *= 2 {
		if place, ok := n.closestWithin(from, goal, tiles); ok {
			return place
		}
	}
	return from
}

// firingPlace returns where a unit must walk to hit a target: to the target, or to the wall in front of it.
// It is false if no place that can be walked to is in range.
func (n navigator) firingPlace(from vfcnet.Vec, kind Type, t target) (to vfcnet.Vec, goal terrain.Plot, ok bool) {
	goal = PlotOf(t.kind, t.body.Pos)
	if n.canReach(from, goal) {
		return t.nearest(from), goal, true
	}
	reach := kind.Stats().Range
	to, ok = n.closestWithin(from, goal, int(math.Ceil(reach))+1)
	return to, tilePlot(to), ok && t.nearest(to).Sub(to).Len() <= reach
}

// canHit reports whether a target is in range, or can be brought into range by walking.
func (n navigator) canHit(from vfcnet.Vec, kind Type, t target) bool {
	if t.nearest(from).Sub(from).Len() <= kind.Stats().Range {
		return true
	}
	_, _, ok := n.firingPlace(from, kind, t)
	return ok
}

func (n navigator) canReachAny(from vfcnet.Vec, goals []terrain.Plot) bool {
	return slices.ContainsFunc(goals, func(goal terrain.Plot) bool { return n.canReach(from, goal) })
}
