package schedule

import (
	"cmp"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// send appends the plan to dst as a round, and records what the client will then hold.
func (w *worker) send(v *Viewer, dst []byte) []byte {
	v.started = true
	v.encoder.Begin(&w.message, w.pool.tick, v.Inputs)
	if w.pool.hasUnits {
		w.units.send(v, w.plan)
	}
	v.encoder.EndShared()
	rest := w.sendHeld(v, w.plan)
	v.encoder.EndHeld()
	w.sendNew(v, rest)
	return v.encoder.End(dst)
}

// sendHeld sends the updates and removals at the start of a plan, and returns the rest of the plan.
func (w *worker) sendHeld(v *Viewer, plan []step) []step {
	p := w.pool
	firstRemoved := len(v.replicas)
	for ; len(plan) > 0 && plan[0].onHeldReplica(); plan = plan[1:] {
		s := &plan[0]
		r := &v.replicas[s.index]
		p.versions.release(r.version)
		if s.action != update {
			v.encoder.Remove(int(s.index), s.action == destroy)
			r.version = noVersion
			firstRemoved = min(firstRemoved, int(s.index))
			continue
		}
		if !s.shared {
			v.encoder.Change(int(s.index), s.bits)
		}
		*r = w.refresh(v, s)
		r.extrapolating = p.estimation == phi.History && !p.primaries[s.slot].resting
	}
	if firstRemoved < len(v.replicas) {
		kept := slices.DeleteFunc(v.replicas[firstRemoved:], func(r replica) bool { return r.version == noVersion })
		v.replicas = v.replicas[:firstRemoved+len(kept)]
	}
	return plan
}

// sendNew sends the objects that enter the view, and the events.
func (w *worker) sendNew(v *Viewer, plan []step) {
	if len(v.replicas)+len(plan) > cap(v.replicas) {
		v.replicas = slices.Grow(v.replicas, len(plan)+len(plan)/2)
	}
	for i := range plan {
		s := &plan[i]
		v.encoder.Add(w.pool.primaries[s.slot].id, s.bits)
		if s.action == enter {
			v.replicas = append(v.replicas, w.refresh(v, s))
		}
	}
	for _, critical := range v.criticalEvents {
		v.encoder.Add(0, critical)
	}
	clear(v.criticalEvents)
	v.criticalEvents = v.criticalEvents[:0]
}

// refresh counts an update, and returns the replica that the client has after it.
func (w *worker) refresh(v *Viewer, s *step) replica {
	p := w.pool
	v.Updates++
	w.updatesByZone[s.zone]++
	r := replica{version: p.current[s.slot], slot: s.slot, refreshTick: int32(p.tick)}
	if !s.urgent {
		p.versions.hold(r.version)
		return r
	}
	// The only urgent update is the avatar's. Its exact state goes in the version that was reserved for it.
	exact := p.exactState(s.slot)
	p.versions.get(v.avatarVersion).fill(s.slot, &p.primaries[s.slot], &exact)
	r.version = v.avatarVersion
	v.avatarVersion = noVersion
	return r
}

// unitEncoder sends the members of a unit as one motion, when they take the same course and change nothing else.
type unitEncoder struct {
	candidates []*step
	members    []round.Member
}

// send writes the shared motions of a plan, and marks their steps as shared.
func (u *unitEncoder) send(v *Viewer, plan []step) {
	p := v.pool
	u.candidates = u.candidates[:0]
	for i := range plan {
		if s := &plan[i]; canShare(v, s) {
			u.candidates = append(u.candidates, s)
		}
	}
	byUnitAndCourse := func(a, b *step) int {
		x := p.latest(a.slot)
		y := p.latest(b.slot)
		return cmp.Or(
			cmp.Compare(p.primaries[a.slot].unit, p.primaries[b.slot].unit),
			slices.Compare(x.Vel[:], y.Vel[:]),
			cmp.Compare(x.Turn, y.Turn),
			cmp.Compare(x.Engine, y.Engine),
		)
	}
	slices.SortStableFunc(u.candidates, byUnitAndCourse)
	for rest := u.candidates; len(rest) > 0; {
		n := 1
		for n < len(rest) && byUnitAndCourse(rest[0], rest[n]) == 0 {
			n++
		}
		if n > 1 {
			u.sendGroup(v, rest[:n])
		}
		rest = rest[n:]
	}
}

func canShare(v *Viewer, s *step) bool {
	p := v.pool
	o := &p.primaries[s.slot]
	if s.action != update || s.urgent || o.unit == 0 || p.halted(o) {
		return false
	}
	held := p.versions.get(v.replicas[s.index].version)
	return round.OnlyMoved(&held.State, &p.latest(s.slot).State)
}

func (u *unitEncoder) sendGroup(v *Viewer, group []*step) {
	p := v.pool
	u.members = u.members[:0]
	for _, s := range group {
		s.shared = true
		held := p.versions.get(v.replicas[s.index].version)
		u.members = append(u.members, round.Member{Index: int(s.index), Held: &held.Trajectory, Next: &p.latest(s.slot).Trajectory})
	}
	v.encoder.Share(p.format, u.members)
}
