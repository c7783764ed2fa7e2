package vfcnet

import (
	"github.com/vfc-arcade/arcade/deadreckon"
)

// avatar predicts the client's own avatar: from its exact state in the last
// round, it replays the inputs that the server had not yet applied.
type avatar struct {
	id            ID
	stale         bool // before and after must be worked out again
	before, after pose
	share         float64
	fader         deadreckon.Fader

	// While rounds are merged: where it was, and whether to fade from there.
	merging, fades bool
	was            Vec
}

// predict brings the poses up to date, and reports whether there are any.
func (a *avatar) predict(v *View) bool {
	r := v.byID[a.id]
	if r == nil || !v.predicts() || v.kinds[r.Kind] != v.layout.Avatar.steers() {
		return false
	}
	if !a.stale {
		return true
	}
	from := v.decoder.Tick
	now := max(v.Tick(), float64(from))
	tick := int(now)
	trajectory := v.format.Coast(r.Trajectory, from)
	m := v.format.Motion(&trajectory)
	queue := v.inputs
	input := func(tick int) []int64 {
		if queue.due(tick) {
			queue.pop()
		}
		if tick <= v.countdownTicks() {
			return nil
		}
		return queue.current
	}
	a.before = pose{
		r.ID,
		Body{Pos: m.Pos, Vel: m.Vel, Turn: m.Turn, Engine: Engine(r.Engine), Owner: Seat(r.Fields[0])},
		append(a.before.row[:0], r.Fields...),
	}
	v.layout.Avatar.run(&a.before, from, tick, input)
	a.after = pose{r.ID, a.before.Body, append(a.after.row[:0], a.before.row...)}
	v.layout.Avatar.run(&a.after, tick, tick+1, input)
	a.share = now - float64(tick)
	a.stale = false
	return true
}

func (a *avatar) predicted(v *View) Vec {
	if a.before.jumps != a.after.jumps {
		return a.after.Pos
	}
	return v.Space().Between(a.before.Pos, a.after.Pos, a.share)
}

func (a *avatar) drawn(v *View) Vec {
	return a.predicted(v).Add(a.fader.Offset(v.now * TickSeconds))
}

// jump notes that the avatar has teleported or been replaced.
func (a *avatar) jump() {
	a.merging = true
	a.fades = false
	a.stale = true
	a.fader.Cut()
}

// beforeRound notes where the avatar would be without the rounds of this Update.
func (a *avatar) beforeRound(v *View) {
	if !a.merging {
		a.merging = true
		a.fades = a.predict(v)
		if a.fades {
			a.was = a.predicted(v)
		}
	}
}

// afterRounds fades whatever the rounds have corrected.
func (a *avatar) afterRounds(v *View) {
	if a.merging && a.fades && a.predict(v) {
		a.fader.Correct(v.now*TickSeconds, v.Space().Delta(a.was, a.predicted(v)))
	}
	a.merging = false
}
