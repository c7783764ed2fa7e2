package schedule

import (
	"cmp"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// SetUnit says which unit an object belongs to, or with 0 that it is in none.
func (p *Pool) SetUnit(slot Slot, unit int) {
	p.primaries[slot].unit = int32(unit)
	p.grouped = true
}

// sendShared finds the planned updates in which members of a unit take one
// course and change nothing else, and sends each such group as one motion.
func (w *worker) sendShared(v *Viewer) {
	p := w.pool
	w.picked = w.picked[:0]
	for i := range w.plan {
		s := &w.plan[i]
		if o := &p.primaries[s.slot]; s.action == update && o.unit != 0 && !s.urgent && !p.halted(o) &&
			round.OnlyMoved(&p.version(v.pairs[s.index].held).State, &p.latest(s.slot).State) {
			w.picked = append(w.picked, s)
		}
	}
	course := func(a, b *step) int {
		x := p.latest(a.slot)
		y := p.latest(b.slot)
		return cmp.Or(cmp.Compare(p.primaries[a.slot].unit, p.primaries[b.slot].unit), slices.Compare(x.Vel[:], y.Vel[:]),
			cmp.Compare(x.Turn, y.Turn), cmp.Compare(x.Engine, y.Engine))
	}
	slices.SortStableFunc(w.picked, course)
	for rest := w.picked; len(rest) > 0; {
		n := 1
		for n < len(rest) && course(rest[0], rest[n]) == 0 {
			n++
		}
		if n > 1 {
			w.share(v, rest[:n])
		}
		rest = rest[n:]
	}
}

func (w *worker) share(v *Viewer, steps []*step) {
	p := w.pool
	w.members = w.members[:0]
	for _, s := range steps {
		s.shared = true
		w.members = append(
			w.members,
			round.Member{Index: int(s.index), Held: &p.version(v.pairs[s.index].held).Trajectory, Next: &p.latest(s.slot).Trajectory},
		)
	}
	v.encoder.Share(p.format, w.members)
}
