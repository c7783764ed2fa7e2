package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/aggregate"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// UnitPivot is the name of the pivots that [Aggregation] makes.
const UnitPivot = "unit"

// regroupTicks is the least time between splitting and merging units.
const regroupTicks = TicksPerSecond / 4

// Aggregation gives a player who owns many objects a few pivots that cover them
// all. Those that are near each other and heading the same way form a unit, which
// has one pivot at its centre, with its rings widened by its extent. The members
// of a unit that change course together travel in one update.
//
// These pivots stay on the server, so a client's [Replica.Zone] leaves them out.
type Aggregation struct {
	// Kinds are those whose objects are grouped, by their owner.
	Kinds []Declaration
	// Extent is how far from a unit's centre an object may join it. With 0,
	// nothing is grouped, and each object is a pivot.
	Extent float64
	// Resting is the speed below which an object has no heading.
	Resting float64
	// FirstZone is the strictest zone that a unit's pivot gives.
	FirstZone int
}

// units is a stage's aggregation.
type units struct {
	grouped   []bool // by kind
	armies    []army // by Seat-1
	regrouped int    // tick
}

// army is one seat's grouped objects.
type army struct {
	aggregate.Set
	members []*aggregate.Member
	entries []*entry
	pivots  []phi.Pivot
}

func newUnits(s *schema) units {
	u := units{grouped: make([]bool, len(s.kinds))}
	if a := s.layout.Aggregation; a != nil {
		for _, kind := range a.Kinds {
			u.grouped[s.index(kind.declared())] = true
		}
		u.armies = slices.Repeat([]army{{Set: aggregate.Set{Space: s.layout.Space, Extent: a.Extent, Resting: a.Resting}}}, s.setup.Seats)
	}
	return u
}

// reset empties the armies, before a tick's objects are added.
func (u *units) reset() {
	for i := range u.armies {
		u.armies[i].members = u.armies[i].members[:0]
		u.armies[i].entries = u.armies[i].entries[:0]
	}
}

func (u *units) add(o *primary) {
	if !u.grouped[o.kind] || o.body.Owner < 1 || int(o.body.Owner) > len(u.armies) {
		return
	}
	a, e := &u.armies[o.body.Owner-1], o.entry
	if e.memberOf != o.body.Owner {
		e.member = new(aggregate.Member)
		e.memberOf = o.body.Owner
	}
	e.member.Pos = o.body.Pos
	e.member.Vel = o.body.Vel
	a.members = append(a.members, e.member)
	a.entries = append(a.entries, e)
}

// number returns an id for an object's unit that is unique among all armies.
func (u *units) number(army int, e *entry) int { return e.member.Unit.ID*len(u.armies) + army }

// groupUnits works out the units for a round.
func (s *stage) groupUnits() {
	regroup := s.tick >= s.units.regrouped+regroupTicks
	if regroup {
		s.units.regrouped = s.tick
	}
	for i := range s.units.armies {
		a := &s.units.armies[i]
		a.Measure(a.members)
		if regroup {
			a.Regroup(a.members)
		}
		for _, e := range a.entries {
			s.pool.SetUnit(e.slot, s.units.number(i, e))
		}
		a.pivots = a.pivots[:0]
		for _, u := range a.Units {
			pivot := phi.Pivot{Name: UnitPivot, At: u.Centre, Widen: u.Extent, FirstZone: s.layout.Aggregation.FirstZone}
			a.pivots = append(a.pivots, pivot)
		}
	}
}
