package schedule

import (
	"cmp"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// SetUnit says which unit an object belongs to, or with 0 that it is in none.
func (p *Pool) SetUnit(slot Slot, unit int) { p.primaries[slot].unit = unit }

// sendShared finds the planned updates in which members of a unit take one
// course and change nothing else, and sends each such group as one motion.
func (v *Viewer) sendShared() {
	p := v.pool
	p.sharing = p.sharing[:0]
	for i := range p.plan {
		s := &p.plan[i]
		if o := &p.primaries[s.slot]; s.action == update && o.unit != 0 && o.id != v.Avatar && !p.halted(o) &&
			round.OnlyMoved(&v.pairs[s.index].held.State, &o.current.State) {
			p.sharing = append(p.sharing, s)
		}
	}
	course := func(a, b *step) int {
		x, y := &p.primaries[a.slot], &p.primaries[b.slot]
		return cmp.Or(cmp.Compare(x.unit, y.unit), slices.Compare(x.current.Vel[:], y.current.Vel[:]),
			cmp.Compare(x.current.Turn, y.current.Turn), cmp.Compare(x.current.Engine, y.current.Engine))
	}
	slices.SortStableFunc(p.sharing, course)
	for rest := p.sharing; len(rest) > 0; {
		n := 1
		for n < len(rest) && course(rest[0], rest[n]) == 0 {
			n++
		}
		if n > 1 {
			v.share(rest[:n])
		}
		rest = rest[n:]
	}
	v.encoder.EndShared()
}

func (v *Viewer) share(steps []*step) {
	p := v.pool
	p.members = p.members[:0]
	for _, s := range steps {
		s.shared = true
		p.members = append(p.members, round.Member{Index: int(s.index), Held: &v.pairs[s.index].held.Trajectory, Next: &p.primaries[s.slot].current.Trajectory})
	}
	v.encoder.Share(p.format, p.members)
}
