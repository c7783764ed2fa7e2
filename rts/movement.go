package rts

import (
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	cornerClearance = 0.9 // tiles that a lone unit keeps from corners
	// maxPush is the farthest that a unit is pushed aside in a tick, in tiles. No unit walks that fast.
	maxPush = 0.12
)

// movement is a unit's movement state for its current order.
type movement struct {
	via     vfcnet.Vec // the waypoint that it is walking to
	replan  int        // the tick at which it next looks for a waypoint
	closest float64    // the least distance to its goal so far
	stalled int        // ticks since it came nearer
	share   float64    // how much of its offset in a formation the ground allows, from 0 to 1
	working int        // the tick at which it finishes mining a load
	// closestPlace is where it is going instead, while there is no way to its goal.
	closestPlace vfcnet.Vec
}

// stepLength returns how far a unit walks in one tick, in tiles.
func stepLength(u *unit) float64 { return u.State.Type.Stats().speed * vfcnet.TickSeconds }

func capped(v vfcnet.Vec, limit float64) vfcnet.Vec {
	if length := v.Len(); length > limit {
		return v.Scale(limit / length)
	}
	return v
}

// mover moves units during one tick, alone or in formation.
type mover struct {
	navigator
	tick int
}

func (r *rules) mover() mover { return mover{navigator: r.nav(), tick: r.Tick()} }

// walk takes one step towards a place. It goes straight if it can, and otherwise follows the path to goal, a plot at
// or near the place.
func (mv mover) walk(u *unit, to vfcnet.Vec, goal terrain.Plot) {
	s := &u.State
	if mv.tick >= s.replan || s.via.Sub(u.Pos).Len() < stepLength(u) {
		s.via = to
		s.replan = mv.tick + second
		if way := to.Sub(u.Pos); mv.ground.Reach(u.Pos, to.Sub(capped(way, 0.01))) < 1 {
			if via, ok := mv.ground.Waypoint(u.Pos, goal, cornerClearance); ok {
				s.via = via
				s.replan = mv.tick + 2*second
			}
		}
	}
	step := capped(s.via.Sub(u.Pos), stepLength(u))
	next := mv.ground.Slide(u.Pos, step)
	if next != u.Pos.Add(step) {
		s.replan = min(s.replan, mv.tick+5) // It has met a wall, so it looks for a new waypoint soon.
	}
	u.Pos = next
}

// progress is the state of a unit's walk to its goal.
type progress int

const (
	underWay progress = iota
	inReach
	noPath // it is as close as it can get, and that is not close enough
)

// approach walks towards a plot until the unit is within reach of it.
func (mv mover) approach(u *unit, plot terrain.Plot, reach float64) progress {
	if plot.Distance(u.Pos) <= reach {
		u.State.replan = 0
		return inReach
	}
	switch place, cutOff := mv.detour(u, plot); {
	case !cutOff:
		mv.walk(u, plot.Nearest(u.Pos), plot)
	case plot.Distance(u.Pos) > plot.Distance(place)+stepLength(u):
		mv.walk(u, place, tilePlot(place))
	default:
		return noPath
	}
	return underWay
}

// detour reports whether a unit has no path to a plot, and if so, the closest place that it can reach. The unit walks
// there before it gives up, so that an order reveals nothing about walls in the fog of war.
func (mv mover) detour(u *unit, goal terrain.Plot) (place vfcnet.Vec, cutOff bool) {
	s := &u.State
	if mv.canReach(u.Pos, goal) {
		s.headFor(vfcnet.Vec{})
		return place, false
	}
	if s.closestPlace == (vfcnet.Vec{}) || (mv.tick+int(u.ID))%(2*second) == 0 {
		s.headFor(mv.closest(u.Pos, goal))
	}
	return s.closestPlace, true
}

// headFor starts the walk afresh if the closest place has changed.
func (l *movement) headFor(place vfcnet.Vec) {
	if l.closestPlace != place {
		*l = movement{closestPlace: place}
	}
}
