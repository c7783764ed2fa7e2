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
	if total/8 >= v.Budget {
		w.cut(v)
	}
}

func (w *worker) cut(v *Viewer) {
	var byZone [phi.MaxZones + 1]int
	for i := range w.plan {
		byZone[w.plan[i].zone] += w.plan[i].cost()
	}
	last, left := 0, 8*v.Budget
	for ; last < len(byZone)-1 && byZone[last] <= left; last++ {
		left -= byZone[last]
	}
	// Within the zone that is cut, what has waited longest goes first.
	waiting := slices.DeleteFunc(slices.Clone(w.plan), func(s step) bool { return int(s.zone) != last })
	slices.SortStableFunc(waiting, func(a, b step) int { return v.refreshed(a) - v.refreshed(b) })
	chosen := map[Slot]bool{}
	for _, s := range waiting {
		if left -= s.cost(); !s.urgent {
			chosen[s.slot] = left >= 0
		}
	}
	w.plan = slices.DeleteFunc(w.plan, func(s step) bool {
		if v.Budget > 0 && (s.urgent || int(s.zone) < last || (int(s.zone) == last && chosen[s.slot])) {
			return false
		}
		if s.action != happen {
			v.Missed++
		}
		return true
	})
}

func (v *Viewer) refreshed(s step) int {
	if s.action >= enter {
		return -1
	}
	return int(v.pairs[s.index].refreshed)
}
