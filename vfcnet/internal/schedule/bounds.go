package schedule

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// bounds is a zone's degree in the scheduler's units. A bound that is not set is +Inf.
type bounds struct {
	ticks  float64 // θ: the time since the last refresh
	writes float64 // σ: the writes missed
	value  float64 // ν: the divergence
	// fieldsAtOnce says that a changed field is sent at once, unless its kind has a Measure.
	fieldsAtOnce bool
}

// tickTolerance keeps a rounding error in θ from delaying a refresh by a round.
const tickTolerance = 1e-9

// reached is the rule of Vector-Field Consistency: a replica that differs from its primary is
// refreshed when it reaches any of the three bounds. The scale multiplies θ and ν.
func (b *bounds) reached(c *comparison, ticksSinceRefresh int, scale float64) bool {
	return c.divergence >= scale*b.value ||
		float64(c.missedWrites) >= b.writes ||
		float64(ticksSinceRefresh) >= scale*b.ticks-tickTolerance
}

// policy is a φ with its bounds converted. Viewers with the same φ share one.
type policy struct {
	sets      phi.Phi
	bounds    [][]bounds // by set, then by zone
	usesCones bool       // some set has weaker degrees behind
}

func newPolicy(sets phi.Phi, tickSeconds float64) *policy {
	p := &policy{sets: sets, bounds: make([][]bounds, len(sets))}
	for i := range sets {
		p.bounds[i] = boundsOf(&sets[i], tickSeconds)
		p.usesCones = p.usesCones || sets[i].Behind > 1
	}
	return p
}

// hasSequenceBound reports whether some zone lets a replica miss a limited number of writes.
func (p *policy) hasSequenceBound() bool {
	for _, zones := range p.bounds {
		for _, b := range zones {
			if b.writes > 1 && !math.IsInf(b.writes, 1) {
				return true
			}
		}
	}
	return false
}

// boundsOf returns the bounds of each of a set's zones, followed by the bounds beyond the last ring.
//
// A value bound measures distance. In a zone with no other bound, the fields of an object that stands
// still would never be refreshed, so there they are sent at once. The same goes for all nearer zones,
// because the scheduler and a cluster's borders rely on a nearer zone never being looser than a farther one.
func boundsOf(set *phi.Set, tickSeconds float64) []bounds {
	all := make([]bounds, len(set.Zones)+1)
	fieldsAtOnce := false
	for zone := len(set.Zones); zone >= 0; zone-- {
		d := set.Degree(zone)
		b := bounds{ticks: d.Time.Limit() / tickSeconds, writes: d.Sequence.Limit(), value: d.Value.Limit()}
		valueAlone := math.IsInf(b.ticks, 1) && math.IsInf(b.writes, 1) && !math.IsInf(b.value, 1)
		fieldsAtOnce = fieldsAtOnce || valueAlone
		b.fieldsAtOnce = fieldsAtOnce
		all[zone] = b
	}
	return all
}

// MarkCritical marks the objects inside one critical region, for the current round.
// It leaves out the object whose id is centre.
func (p *Pool) MarkCritical(at deadreckon.Vec, radius float64, centre uint64) {
	for i := range p.grids {
		g := &p.grids[i]
		if !isAdaptive(&g.set) {
			continue
		}
		reach := radius
		if cell := g.set.Cell; cell.X > 0 {
			reach = 1 + radius/min(cell.X, cell.Y)
		}
		g.Near(g.place(at), reach, func(entries []spatial.Entry[Slot]) {
			for _, e := range entries {
				o := &p.primaries[e.Value]
				if o.criticalRound != p.round && o.id != centre && p.format.Space.Distance(at, o.motion.Pos) <= radius {
					o.criticalRound = p.round
				}
			}
		})
	}
}

func isAdaptive(set *phi.Set) bool { return set.Tighten != 0 || set.Relax != 0 }

// boundScale returns the factor for an object's time and value bounds. It is below 1
// in a critical region, and above 1 elsewhere when the client's link is under load.
func (v *Viewer) boundScale(set *phi.Set, o *primary) float64 {
	if !isAdaptive(set) {
		return 1
	}
	critical := o.criticalRound == v.pool.round
	switch {
	case critical && set.Tighten != 0:
		return set.Tighten
	case critical || set.Relax == 0:
		return 1
	}
	return 1 + (set.Relax-1)*v.Load
}
