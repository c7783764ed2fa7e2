package schedule

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// stepOverhead is an allowance, in bits, for a step's index or id.
const stepOverhead = 8

// cost estimates a step's size in bits.
func (s *step) cost() int {
	if s.bits == nil {
		return stepOverhead
	}
	return stepOverhead + s.bits.Len()
}

// budgeter prioritises updates when a client's bandwidth is too small for all of them.
// Nearer zones go first. Within a zone, new objects go first, and then the replicas that have waited longest.
type budgeter struct {
	lastZone []*step // the steps of the zone that fits only in part
}

// cut removes from a plan what does not fit the viewer's budget.
func (b *budgeter) cut(v *Viewer, plan []step) []step {
	total := 0
	for i := range plan {
		total += plan[i].cost()
	}
	if total/8 < v.Budget {
		return plan
	}
	if v.Budget > 0 {
		b.choose(v, plan)
	}
	return slices.DeleteFunc(plan, func(s step) bool {
		keep := v.Budget > 0 && (s.urgent || s.chosen)
		if !keep && s.action != event {
			v.Missed++
		}
		return !keep
	})
}

// choose marks the plan's updates that fit the viewer's byte budget: whole zones from the innermost out,
// and then the stalest replicas of the next zone.
func (b *budgeter) choose(v *Viewer, plan []step) {
	var costs [phi.MaxZones + 1]int
	for i := range plan {
		costs[plan[i].zone] += plan[i].cost()
	}
	bitsLeft := 8 * v.Budget
	wholeZones := 0
	for wholeZones < len(costs)-1 && costs[wholeZones] <= bitsLeft {
		bitsLeft -= costs[wholeZones]
		wholeZones++
	}
	b.lastZone = b.lastZone[:0]
	for i := range plan {
		s := &plan[i]
		s.chosen = int(s.zone) < wholeZones
		if int(s.zone) == wholeZones {
			b.lastZone = append(b.lastZone, s)
		}
	}
	slices.SortStableFunc(b.lastZone, func(x, y *step) int { return v.refreshTick(x) - v.refreshTick(y) })
	for _, s := range b.lastZone {
		// A collection can be larger than any budget. So it needs only some room, or it would never be sent.
		s.chosen = s.cost() <= bitsLeft || (bitsLeft > 0 && v.pool.hasCollections(s.slot))
		bitsLeft -= s.cost()
	}
}

func (p *Pool) hasCollections(slot Slot) bool {
	return len(p.format.Kinds[p.Kind(slot)].Collections) > 0
}

// refreshTick returns when the client was last sent a step's object, or -1 if it does not hold it.
func (v *Viewer) refreshTick(s *step) int {
	if !s.onHeldReplica() {
		return -1
	}
	return int(v.replicas[s.index].refreshTick)
}
