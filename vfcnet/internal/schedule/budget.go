package schedule

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// cost is a step's size in bits, with an allowance for its index or id.
func (s *step) cost() int {
	if s.bits == nil {
		return 8
	}
	return 8 + s.bits.Len()
}

// fit cuts the plan down to the viewer's budget, from the farthest zone in.
func (w *worker) fit(v *Viewer) {
	total := 0
	for i := range w.plan {
		total += w.plan[i].cost()
	}
	if total/8 < v.Budget {
		return
	}
	if v.Budget > 0 {
		w.choose(v)
	}
	w.plan = slices.DeleteFunc(w.plan, func(s step) bool {
		cut := v.Budget <= 0 || (!s.urgent && !s.chosen)
		if cut && s.action != happen {
			v.Missed++
		}
		return cut
	})
}

// choose marks the steps that fit.
func (w *worker) choose(v *Viewer) {
	var byZone [phi.MaxZones + 1]int
	for i := range w.plan {
		byZone[w.plan[i].zone] += w.plan[i].cost()
	}
	last, left := 0, 8*v.Budget
	for ; last < len(byZone)-1 && byZone[last] <= left; last++ {
		left -= byZone[last]
	}
	waiting := w.picked[:0]
	for i := range w.plan {
		s := &w.plan[i]
		s.chosen = int(s.zone) < last
		if int(s.zone) == last {
			waiting = append(waiting, s)
		}
	}
	// Within the zone that is cut, what has waited longest goes first.
	slices.SortStableFunc(waiting, func(a, b *step) int { return v.refreshed(a) - v.refreshed(b) })
	for _, s := range waiting {
		left -= s.cost()
		s.chosen = left >= 0
	}
	w.picked = waiting
}

func (v *Viewer) refreshed(s *step) int {
	if s.action >= enter {
		return -1
	}
	return int(v.pairs[s.index].refreshed)
}
