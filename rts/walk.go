package rts

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

const (
	elbowRoom = 0.9 // tiles that a lone unit keeps from corners
	// shove is the most that a unit is pushed aside in a tick, in tiles: more than any can push back.
	shove = 0.12
)

// legs is a unit's progress with its present order.
type legs struct {
	via     vfcnet.Vec // the end of the straight line that it is on
	replan  int        // when it next looks for a line
	closest float64    // how near it has come to its place
	stalled int        // ticks since it came nearer
	share   float64    // of its place in a formation that the ground allows
	working int        // when the cutting of a crystal ends
	// closestPlace is where it is going instead, while there is no way to its goal.
	closestPlace vfcnet.Vec
}

func pace(u *unit) float64 { return u.State.Type.Stats().speed * vfcnet.TickSeconds }

func capped(v vfcnet.Vec, most float64) vfcnet.Vec {
	if length := v.Len(); length > most {
		return v.Scale(most / length)
	}
	return v
}

// walk takes a step towards a place: straight there if it can, and otherwise by
// the way to a plot that the place is in or near.
func (r *rules) walk(u *unit, to vfcnet.Vec, goal terrain.Plot) {
	s := &u.State
	if r.Tick() >= s.replan || s.via.Sub(u.Pos).Len() < pace(u) {
		s.via = to
		s.replan = r.Tick() + second
		if way := to.Sub(u.Pos); r.ground.Reach(u.Pos, to.Sub(capped(way, 0.01))) < 1 {
			if via, ok := r.ground.Waypoint(u.Pos, goal, elbowRoom); ok {
				s.via = via
				s.replan = r.Tick() + 2*second
			}
		}
	}
	step := capped(s.via.Sub(u.Pos), pace(u))
	next := r.ground.Slide(u.Pos, step)
	if next != u.Pos.Add(step) {
		s.replan = min(s.replan, r.Tick()+5) // it has been pushed off its line
	}
	u.Pos = next
}

// progress is how a unit's walk to a plot stands.
type progress int

const (
	underWay progress = iota
	inReach
	noWay // it is as close as it can get, and that is not close enough
)

// approach walks towards a plot until the unit is within reach of it.
func (r *rules) approach(u *unit, plot terrain.Plot, reach float64) progress {
	if plot.Distance(u.Pos) <= reach {
		u.State.replan = 0
		return inReach
	}
	switch place, cutOff := r.detour(u, plot); {
	case !cutOff:
		r.walk(u, plot.Nearest(u.Pos), plot)
	case plot.Distance(u.Pos) > plot.Distance(place)+pace(u):
		r.walk(u, place, tilePlot(place))
	default:
		return noWay
	}
	return underWay
}

// solid reports whether a unit keeps its distance. Workers at work pass through everyone.
func solid(u *unit) bool {
	return len(u.State.orders) == 0 || (u.State.orders[0].verb != Gather && u.State.orders[0].verb != Build)
}

// jostle pushes a unit out of those that it overlaps. One that is firing holds its ground.
func (r *rules) jostle(u *unit) {
	var push vfcnet.Vec
	r.crowd.Near(u.Pos, 2*unitRadius, func(entries []spatial.Entry[*unit]) {
		for i := range entries {
			other := entries[i].Value
			away := u.Pos.Sub(entries[i].At)
			if away.Dot(away) >= 4*unitRadius*unitRadius || other == u || !solid(other) ||
				(u.State.Aim != Aim{} && other.State.Aim == Aim{}) {
				continue
			}
			distance := away.Len()
			if distance < 1e-6 {
				away = deadreckon.Polar(1e-6, float64(u.ID))
				distance = 1e-6
			}
			// A little to one side, so that two who meet head on get past.
			push = push.Add(away.Add(vfcnet.Vec{X: -away.Y, Y: away.X}.Scale(0.3)).Scale((2*unitRadius - distance + 0.01) / distance / 2))
		}
	})
	if push != (vfcnet.Vec{}) {
		u.Pos = r.ground.Slide(u.Pos, capped(push, shove))
	}
}

func (r *rules) moveUnits() {
	r.crowd.Clear()
	for u := range Units.All(r.World) {
		r.crowd.Add(u.Pos, u)
	}
	r.crowd.Index()
	for u := range Units.All(r.World) {
		from := u.Pos
		// One at rest is seldom overlapped, so it looks less often.
		if solid(u) && (u.Vel != vfcnet.Vec{} || (r.Tick()+int(u.ID))%4 == 0) {
			r.jostle(u)
		}
		jostled := u.Pos
		r.stepUnit(u)
		// In a crowd, the last few steps are a better guide to the next than this one alone.
		if step := u.Pos.Sub(from).Scale(1 / vfcnet.TickSeconds); jostled == from && r.Tick() > u.State.crowded {
			u.Vel = step
		} else if u.Pos == jostled {
			u.Vel = vfcnet.Vec{}
		} else {
			u.Vel = u.Vel.Add(step.Sub(u.Vel).Scale(0.12))
		}
		if jostled != from {
			u.State.crowded = r.Tick() + second/5
		}
	}
}
