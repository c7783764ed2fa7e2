package rts

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// moveUnits separates the units that overlap, lets each carry out its order, and sets the velocity that clients extrapolate.
func (r *rules) moveUnits() {
	if r.crowd == nil {
		r.crowd = spatial.NewGrid[*unit](r.Space(), 2)
	}
	r.crowd.Clear()
	for u := range Units.All(r.World) {
		r.crowd.Add(u.Pos, u)
	}
	r.crowd.Index()
	for u := range Units.All(r.World) {
		from := u.Pos
		// A unit at rest is seldom overlapped, so it is checked less often.
		if solid(u) && (u.Vel != vfcnet.Vec{} || (r.Tick()+int(u.ID))%4 == 0) {
			if push := separation(r.crowd, u); push != (vfcnet.Vec{}) {
				u.Pos = r.ground.Slide(u.Pos, capped(push, maxPush))
			}
		}
		pushedTo := u.Pos
		r.stepUnit(u)
		step := u.Pos.Sub(from).Scale(1 / vfcnet.TickSeconds)
		switch {
		case pushedTo == from && r.Tick() > u.State.crowded:
			u.Vel = step
		case u.Pos == pushedTo:
			u.Vel = vfcnet.Vec{}
		default: // In a crowd, the mean of the last few steps predicts the next one better than this step alone.
			u.Vel = u.Vel.Add(step.Sub(u.Vel).Scale(0.12))
		}
		if pushedTo != from {
			u.State.crowded = r.Tick() + second/5
		}
	}
}

// solid reports whether a unit collides with others. Workers that are gathering or building pass through everyone.
func solid(u *unit) bool {
	return len(u.State.orders) == 0 || (u.State.orders[0].verb != Gather && u.State.orders[0].verb != Build)
}

// separation returns the push that moves a unit out of the units that it overlaps.
func separation(crowd *spatial.Grid[*unit], u *unit) (push vfcnet.Vec) {
	crowd.Near(u.Pos, 2*unitRadius, func(entries []spatial.Entry[*unit]) {
		for i := range entries {
			other := entries[i].Value
			away := u.Pos.Sub(entries[i].At)
			if away.Dot(away) >= 4*unitRadius*unitRadius || other == u || !solid(other) {
				continue
			}
			if u.State.Aim != (Aim{}) && other.State.Aim == (Aim{}) {
				continue // A unit that is firing does not give way to one that is not.
			}
			distance := away.Len()
			if distance < 1e-6 {
				away = deadreckon.Polar(1e-6, float64(u.ID))
				distance = 1e-6
			}
			// The push is a little to one side, so that two units that meet head on get past each other.
			sideways := vfcnet.Vec{X: -away.Y, Y: away.X}.Scale(0.3)
			push = push.Add(away.Add(sideways).Scale((2*unitRadius - distance + 0.01) / distance / 2))
		}
	})
	return push
}
