package schedule

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

type action uint8

// The actions on held replicas come before enter, as they do on the wire.
const (
	update action = iota
	leave
	destroy
	enter
	happen
)

// step is one thing to tell the client.
type step struct {
	bits   bits.Writer // empty for a removal
	index  int32       // in the viewer's pairs
	slot   Slot
	action action
	zone   uint8
	urgent bool // a removal or the avatar, which goes in any round that is sent at all
	shared bool // sent already, in a unit's motion
}

func (w *worker) planHeld(v *Viewer) {
	marks, current, base := w.marks, w.pool.current, w.base
	for i, pr := range v.pairs {
		seen := marks[pr.slot] > base
		if seen && pr.held == current[pr.slot] && !pr.gliding && v.Sees == nil {
			marks[pr.slot] = base + dealtWith
			continue
		}
		w.planPair(v, i, seen)
	}
}

func (w *worker) planPair(v *Viewer, i int, seen bool) {
	p, pr := w.pool, &v.pairs[i]
	fresh := pr.held == p.current[pr.slot]
	switch {
	case !fresh && p.primaries[pr.slot].life != p.all[pr.held].life:
		w.plan = append(w.plan, step{index: int32(i), action: destroy, urgent: true})
	case !seen || (v.Sees != nil && !v.Sees(pr.slot)):
		w.plan = append(w.plan, step{index: int32(i), action: leave, urgent: true})
	default:
		if w.marks[pr.slot] = w.base + dealtWith; !fresh || pr.gliding {
			w.planUpdate(v, i)
		}
	}
}

// planUpdate applies the rule of Vector-Field Consistency to one replica.
func (w *worker) planUpdate(v *Viewer, i int) {
	p, pr := w.pool, &v.pairs[i]
	o, held := &p.primaries[pr.slot], &p.all[pr.held]
	if o.id == v.Avatar {
		w.planAvatar(held, i, pr.slot)
		return
	}
	fresh, halts := pr.held == p.current[pr.slot], pr.gliding && o.resting
	if !halts && (fresh || !held.differs) {
		return
	}
	set := p.kinds[o.kind].Set
	zone := w.zoneOf(v, set, o.motion.Pos)
	// A room can be left by a step, and entered by a stale estimate. Whatever the
	// client shows in a room is owed that room's degree, or it would see phantoms.
	if zone > 0 && v.sets[set].Cell.X > 0 {
		zone = min(zone, w.zoneOf(v, set, p.format.At(&held.Trajectory, p.tick)))
	}
	bound, scale := &v.bounds[set][zone], v.scale(&v.sets[set], o)
	s := step{index: int32(i), slot: pr.slot, zone: uint8(zone)}
	switch {
	case fresh:
		s.bits = w.change(&held.State, &held.State, true)
	case halts, held.divergence >= scale*bound.value, float64(held.missed) >= bound.writes,
		float64(p.tick-int(pr.refreshed)) >= scale*bound.ticks-1e-9:
		s.bits = w.code(pr.held)
	default:
		return
	}
	w.plan = append(w.plan, s)
}

// planAvatar sends nothing if the client can tell its avatar's exact state from
// what it holds, by coasting straight on.
func (w *worker) planAvatar(held *version, i int, slot Slot) {
	p := w.pool
	exact, coasted := p.exact(slot), held.State
	coasted.Trajectory = p.format.Coast(held.Trajectory, p.tick)
	if !coasted.Equal(&exact) || p.format.Space.Distance(p.format.At(&held.Trajectory, p.tick), p.primaries[slot].motion.Pos) > p.format.Precision {
		w.plan = append(w.plan, step{bits: w.change(&held.State, &exact, false), index: int32(i), slot: slot, urgent: true})
	}
}

func (w *worker) planNew(v *Viewer) {
	marks, done := w.marks, w.base+dealtWith
	for _, slot := range w.inside {
		if marks[slot] != done {
			if marks[slot] = done; v.Sees == nil || v.Sees(slot) {
				w.planEntry(v, slot)
			}
		}
	}
}

func (w *worker) planEntry(v *Viewer, slot Slot) {
	p := w.pool
	o := &p.primaries[slot]
	s := step{slot: slot, action: enter, zone: uint8(w.zoneOf(v, p.kinds[o.kind].Set, o.motion.Pos))}
	switch o.id {
	case 0:
		if o.serial&(1<<min(s.zone, 31)-1) != 0 { // each zone gets half the events of the last
			return
		}
		s.action, s.bits = happen, w.code(p.current[slot])
	case v.Avatar:
		exact := p.exact(slot)
		s.zone, s.urgent, s.bits = 0, true, w.whole(o, &exact)
	default:
		s.bits = w.code(p.current[slot])
	}
	w.plan = append(w.plan, s)
}
