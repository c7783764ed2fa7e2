package schedule

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

type action uint8

// The actions on held replicas come first, as they do on the wire.
const (
	update action = iota
	leave
	destroy
	enter
	event
)

// step is one thing to tell the client.
type step struct {
	bits   *bits.Writer // nil for a removal
	index  int32        // in the viewer's replicas
	slot   Slot
	action action
	zone   uint8
	urgent bool // a removal or the avatar, which the budget does not cut
	chosen bool // it fits a budget that is too small for the whole plan
	shared bool // it has been sent already, in a unit's shared motion
}

func (s *step) onHeldReplica() bool { return s.action < enter }

// planViewer appends a client's part of the current round to dst. It appends nothing if there is nothing to say.
func (w *worker) planViewer(v *Viewer, dst []byte) []byte {
	w.plan = w.plan[:0]
	w.encodings.beginViewer()
	w.interest.find(v)
	w.planHeld(v)
	w.planNew(v)
	w.plan = w.budget.cut(v, w.plan)
	if v.Budget <= 0 || (len(w.plan) == 0 && !v.needsRound()) {
		return dst
	}
	return w.send(v, dst)
}

// planHeld plans the updates and removals of the replicas that the client holds.
func (w *worker) planHeld(v *Viewer) {
	// Most replicas are up to date and still in range. A loop with no branches marks
	// those as planned, and lists the others for a closer look.
	w.toCheck = slices.Grow(w.toCheck[:0], len(v.replicas))
	toCheck := w.toCheck[:len(v.replicas)]
	marks := w.interest.marks
	base := w.interest.base
	current := w.pool.current
	filtered := oneIf(v.Sees != nil)
	n := 0
	for i, r := range v.replicas {
		mark := marks[r.slot]
		check := oneIf(mark <= base) | oneIf(r.version != current[r.slot]) | oneIf(r.extrapolating) | filtered
		marks[r.slot] = mark + (base+planned-mark)*(1-check)
		toCheck[n] = int32(i)
		n += int(check)
	}
	sum := 0
	for _, i := range toCheck[:n] { // See worker.prefetch.
		sum += int(w.pool.versions.headers[v.replicas[i].version].comparison)
	}
	w.prefetched = sum
	for _, i := range toCheck[:n] {
		w.planReplica(v, int(i))
	}
}

func (w *worker) planReplica(v *Viewer, i int) {
	p := w.pool
	r := &v.replicas[i]
	stale := r.version != p.current[r.slot]
	switch {
	case stale && p.versions.comparison(r.version).removed:
		removal := step{index: int32(i), action: destroy, urgent: true}
		if p.versions.get(r.version).generation == withdrawnGeneration {
			removal.action = leave
		}
		w.plan = append(w.plan, removal)
	case w.interest.outOfRange(r.slot) || (v.Sees != nil && !v.Sees(r.slot)):
		w.plan = append(w.plan, step{index: int32(i), action: leave, urgent: true})
	default:
		w.interest.markPlanned(r.slot)
		if stale || r.extrapolating {
			w.planUpdate(v, i, stale)
		}
	}
}

// planUpdate plans a refresh of one replica in view, if it is due.
func (w *worker) planUpdate(v *Viewer, i int, stale bool) {
	p := w.pool
	r := &v.replicas[i]
	o := &p.primaries[r.slot]
	held := p.versions.get(r.version)
	if v.Avatar != 0 && o.id == v.Avatar {
		w.planAvatar(held, i, r.slot)
		return
	}
	mustHalt := r.extrapolating && o.resting
	if !stale {
		if mustHalt {
			zone := w.interest.zoneAt(v, p.kinds[o.kind].Set, o.motion.Pos)
			halt := w.encodings.privateDelta(o, &held.State, &held.State, true)
			w.plan = append(w.plan, step{bits: halt, index: int32(i), slot: r.slot, action: update, zone: uint8(zone)})
		}
		return
	}
	c := p.versions.comparison(r.version)
	if !mustHalt && !c.differs {
		return
	}
	set := &v.sets[c.set]
	var zone int
	if set.Behind > 1 {
		zone = w.interest.zoneWithCones(v, int(c.set), c.primaryPos, p.format.At(&held.Trajectory, p.tick))
	} else {
		zone = w.interest.zoneOf(v, int(c.set), c.primaryPos)
	}
	// With cells, such as rooms, the client may show an object in a nearer room than the one it is in.
	// The object then gets the bounds of that nearer room. Otherwise the player would see something that is not there.
	if zone > 0 && set.Cell.X > 0 {
		zone = min(zone, w.interest.zoneAt(v, int(c.set), p.format.At(&held.Trajectory, p.tick)))
	}
	bounds := &v.bounds[c.set][zone]
	fieldsDue := bounds.fieldsAtOnce && p.kinds[o.kind].Measure == nil && !slices.Equal(held.Fields, p.latest(r.slot).Fields)
	if mustHalt || v.Flush || fieldsDue || bounds.reached(c, p.tick-int(r.refreshTick), v.boundScale(set, o)) {
		delta := w.encodings.shared(r.version)
		w.plan = append(w.plan, step{bits: delta, index: int32(i), slot: r.slot, action: update, zone: uint8(zone)})
	}
}

// planAvatar plans an exact update of the client's avatar, which it needs for reconciliation.
// It plans nothing if the client gets the exact state by extrapolating what it holds in a straight line.
func (w *worker) planAvatar(held *version, i int, slot Slot) {
	p := w.pool
	exact := p.exactState(slot)
	extrapolated := held.State
	extrapolated.Trajectory = p.format.Coast(held.Trajectory, p.tick)
	if extrapolated.Equal(&exact) {
		shown := p.format.At(&held.Trajectory, p.tick)
		if p.format.Space.Distance(shown, p.primaries[slot].motion.Pos) <= p.format.Precision {
			return
		}
	}
	delta := w.encodings.privateDelta(&p.primaries[slot], &held.State, &exact, false)
	w.plan = append(w.plan, step{bits: delta, index: int32(i), slot: slot, action: update, urgent: true})
}

// planNew plans the events in range, and the objects in range that the client does not hold.
func (w *worker) planNew(v *Viewer) {
	p := w.pool
	slots := w.interest.takeUnplanned()
	sum := 0
	for _, slot := range slots { // See worker.prefetch.
		sum += int(p.primaries[slot].kind) + int(p.latest(slot).slot) + p.latest(slot).Engine
	}
	w.prefetched = sum
	for _, slot := range slots {
		if v.Sees == nil || v.Sees(slot) {
			w.planEntry(v, slot)
		}
	}
}

func (w *worker) planEntry(v *Viewer, slot Slot) {
	p := w.pool
	o := &p.primaries[slot]
	s := step{slot: slot, action: enter, zone: uint8(w.interest.zoneAt(v, p.kinds[o.kind].Set, o.motion.Pos))}
	switch o.id {
	case 0:
		if !eventReaches(o.eventSerial, s.zone) {
			return
		}
		s.action = event
		s.bits = w.encodings.shared(p.current[slot])
	case v.Avatar:
		exact := p.exactState(slot)
		s.zone = 0
		s.urgent = true
		s.bits = w.encodings.privateWhole(o, &exact)
	default:
		s.bits = w.encodings.shared(p.current[slot])
	}
	w.plan = append(w.plan, s)
}

// eventReaches thins events by distance: zone 0 gets all of them, zone 1 every second one, zone 2 every fourth, and so on.
func eventReaches(serial uint16, zone uint8) bool {
	lowBits := uint16(1)<<min(zone, 15) - 1
	return serial&lowBits == 0
}
