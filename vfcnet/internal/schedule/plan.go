package schedule

import (
	"slices"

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
	bits   *bits.Writer // nil for a removal
	index  int32        // in the viewer's pairs
	slot   Slot
	action action
	zone   uint8
	urgent bool // a removal or the avatar, which goes in any round that is sent at all
	chosen bool // within a budget that not all fit
	shared bool // sent already, in a unit's motion
}

func (w *worker) planHeld(v *Viewer) {
	w.doubtful = slices.Grow(w.doubtful[:0], len(v.pairs))
	marks := w.marks
	current := w.pool.current
	base := w.base
	doubtful := w.doubtful[:len(v.pairs)]
	n := 0
	filtered := count(v.Sees != nil)
	for i, pr := range v.pairs {
		m := marks[pr.slot]
		doubt := count(m <= base) | count(pr.held != current[pr.slot]) | count(pr.gliding) | filtered
		marks[pr.slot] = m + (base+dealtWith-m)*(1-doubt)
		doubtful[n] = int32(i)
		n += int(doubt)
	}
	sum := 0
	for _, i := range doubtful[:n] { // as in fetch
		sum += int(w.pool.tags[v.pairs[i].held].verdict)
	}
	w.fetched = sum
	for _, i := range doubtful[:n] {
		w.planPair(v, int(i))
	}
}

func (w *worker) planPair(v *Viewer, i int) {
	p, pr := w.pool, &v.pairs[i]
	fresh := pr.held == p.current[pr.slot]
	switch {
	case !fresh && p.verdict(pr.held).destroyed:
		gone := step{index: int32(i), action: destroy, urgent: true}
		if p.version(pr.held).life == elsewhere {
			gone.action = leave
		}
		w.plan = append(w.plan, gone)
	case w.marks[pr.slot] <= w.base || (v.Sees != nil && !v.Sees(pr.slot)):
		w.plan = append(w.plan, step{index: int32(i), action: leave, urgent: true})
	default:
		w.marks[pr.slot] = w.base + dealtWith
		if !fresh || pr.gliding {
			w.planUpdate(v, i, fresh)
		}
	}
}

// planUpdate applies the rule of Vector-Field Consistency to one replica.
func (w *worker) planUpdate(v *Viewer, i int, fresh bool) {
	p, pr := w.pool, &v.pairs[i]
	o := &p.primaries[pr.slot]
	held := p.version(pr.held)
	halts := pr.gliding && o.resting
	switch {
	case v.Avatar != 0 && o.id == v.Avatar:
		w.planAvatar(held, i, pr.slot)
		return
	case fresh && halts:
		zone := w.zoneOf(v, p.kinds[o.kind].Set, o.motion.Pos)
		w.plan = append(
			w.plan,
			step{bits: w.private(w.change(&held.State, &held.State, true)), index: int32(i), slot: pr.slot, zone: uint8(zone)},
		)
		return
	case fresh:
		return
	}
	j := p.verdict(pr.held)
	if !halts && !j.differs {
		return
	}
	set := int(j.set)
	zone := w.zoneOf(v, set, j.pos)
	// A room can be left by a step, and entered by a stale estimate. Whatever the
	// client shows in a room is owed that room's degree, or it would see phantoms.
	if zone > 0 && v.sets[set].Cell.X > 0 {
		zone = min(zone, w.zoneOf(v, set, p.format.At(&held.Trajectory, p.tick)))
	}
	bound := &v.bounds[set][zone]
	scale := v.scale(&v.sets[set], o)
	fieldsDue := bound.fields && p.kinds[o.kind].Measure == nil && !slices.Equal(held.Fields, p.latest(pr.slot).Fields)
	if halts || v.Flush || fieldsDue || j.divergence >= scale*bound.value || float64(j.missed) >= bound.writes ||
		float64(p.tick-int(pr.refreshed)) >= scale*bound.ticks-1e-9 {
		w.plan = append(w.plan, step{bits: w.code(pr.held), index: int32(i), slot: pr.slot, zone: uint8(zone)})
	}
}

// planAvatar sends nothing if the client can tell its avatar's exact state from
// what it holds, by coasting straight on.
func (w *worker) planAvatar(held *version, i int, slot Slot) {
	p := w.pool
	exact := p.exact(slot)
	coasted := held.State
	coasted.Trajectory = p.format.Coast(held.Trajectory, p.tick)
	if !coasted.Equal(&exact) ||
		p.format.Space.Distance(p.format.At(&held.Trajectory, p.tick), p.primaries[slot].motion.Pos) > p.format.Precision {
		w.plan = append(w.plan, step{bits: w.private(w.change(&held.State, &exact, false)), index: int32(i), slot: slot, urgent: true})
	}
}

func (w *worker) planNew(v *Viewer) {
	marks := w.marks
	done := w.base + dealtWith
	n := 0
	for _, slot := range w.inside {
		w.inside[n] = slot
		n += int(count(marks[slot] != done))
		marks[slot] = done
	}
	p, sum := w.pool, 0
	for _, slot := range w.inside[:n] { // as in fetch
		sum += int(p.primaries[slot].kind) + int(p.latest(slot).slot) + p.latest(slot).Engine
	}
	w.fetched = sum
	for _, slot := range w.inside[:n] {
		if v.Sees == nil || v.Sees(slot) {
			w.planEntry(v, slot)
		}
	}
}

func (w *worker) planEntry(v *Viewer, slot Slot) {
	p := w.pool
	o := &p.primaries[slot]
	s := step{slot: slot, action: enter, zone: uint8(w.zoneOf(v, p.kinds[o.kind].Set, o.motion.Pos))}
	switch o.id {
	case 0:
		if o.serial&(1<<min(s.zone, 15)-1) != 0 { // each zone gets half the events of the last
			return
		}
		s.action = happen
		s.bits = w.code(p.current[slot])
	case v.Avatar:
		exact := p.exact(slot)
		s.zone = 0
		s.urgent = true
		s.bits = w.private(w.whole(o, &exact))
	default:
		s.bits = w.code(p.current[slot])
	}
	w.plan = append(w.plan, s)
}
