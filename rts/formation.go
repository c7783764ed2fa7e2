package rts

import (
	"cmp"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// formationPace is a formation's share of its slowest member's speed, so that stragglers catch up.
	formationPace = 0.88
	// formationRange is how far from the anchor, in tiles, a unit may be and still join the formation.
	formationRange = 14
	// A formation slows down when its members are on average this many tiles from their slots, until they are half as far.
	maxStraggle = 2.5
)

// formation is a group of units that moves together. An anchor point follows the path, and each member keeps a slot at an
// offset from it. In a narrow place the slots move closer to the anchor.
type formation struct {
	at, via, to vfcnet.Vec // the anchor's position, its next waypoint and its goal
	step        vfcnet.Vec // the anchor's last step
	speed       float64    // tiles a tick
	girth       float64    // its radius, in tiles
	moved       int        // the tick of its last step
	slowed      bool
	lag         float64 // the members' distances from their slots this tick, summed
	members     int
}

// formUp sends units to a place as a formation. Each gets its own tile there, chosen so that they keep their relative
// positions.
func (mv mover) formUp(o *Order, units []*unit) {
	from := func(u *unit) vfcnet.Vec {
		if orders := u.State.orders; o.Queued && len(orders) > 0 && orders[len(orders)-1].verb != Attack {
			return orders[len(orders)-1].to
		}
		return u.Pos
	}
	places := mv.ground.Room(mv.destination(terrain.TileAt(o.To.Vec()).Centre()), len(units))
	if len(places) == 0 {
		return
	}
	m := &formation{to: places[0].Centre(), speed: math.Inf(1), girth: math.Sqrt(float64(len(units))/math.Pi) + 1}
	// The anchor starts where the slots are closest to the units' present positions.
	for i, u := range units {
		offset := places[i%len(places)].Centre().Sub(m.to)
		m.at = m.at.Add(from(u).Sub(offset).Scale(1 / float64(len(units))))
		m.speed = min(m.speed, formationPace*stepLength(u))
	}
	if !mv.ground.Free(terrain.TileAt(m.at)) {
		m.at = mv.nearestOpenPlace(m.at)
	}
	m.via = m.at
	sortIntoRows(units, from)
	sortIntoRows(places, terrain.Tile.Centre)
	for i, u := range units {
		part := order{verb: o.Verb, to: places[i%len(places)].Centre()}
		if len(units) == 1 && mv.ground.Free(terrain.TileAt(o.To.Vec())) {
			part.to = o.To.Vec()
		}
		if len(units) > 1 && from(u).Sub(m.at).Len() < formationRange {
			part.formation = m
		}
		give(u, part, o.Queued)
	}
}

// sortIntoRows sorts things into rows, and each row from left to right. When units and tiles are both sorted this way and
// paired, few paths cross.
func sortIntoRows[T any](things []T, place func(T) vfcnet.Vec) {
	row := func(thing T) float64 { return math.Round(place(thing).Y*16 + 0.1) } // Units in one row may differ by rounding.
	slices.SortStableFunc(things, func(a, b T) int { return cmp.Or(cmp.Compare(row(a), row(b)), cmp.Compare(place(a).X, place(b).X)) })
	for rank := range slices.Chunk(things, int(math.Ceil(math.Sqrt(float64(len(things)))))) {
		slices.SortStableFunc(rank, func(a, b T) int { return cmp.Compare(place(a).X, place(b).X) })
	}
}

// advance moves a formation's anchor. It does so once a tick, however many members call it.
func (mv mover) advance(m *formation) {
	if m.moved == mv.tick || m.at == m.to {
		return
	}
	if lag := m.lag / float64(max(1, m.members)); lag > maxStraggle || lag < maxStraggle/2 {
		m.slowed = lag > maxStraggle
	}
	m.moved = mv.tick
	m.lag = 0
	m.members = 0
	if m.at == m.via {
		var ok bool
		m.via, ok = mv.ground.Waypoint(m.at, terrain.PlotAt(m.to, 1), m.girth)
		if !ok {
			m.via = m.to
		}
	}
	speed := m.speed
	if m.slowed {
		speed /= 2
	}
	m.step = capped(m.via.Sub(m.at), speed)
	if m.step.Len() < 0.999*speed {
		m.at = m.via
	} else {
		m.at = m.at.Add(m.step)
	}
}

// intercept returns the step that reaches a moving slot soonest, in a straight line. way is the offset to the slot,
// after the slot has taken its own step.
func intercept(way, step vfcnet.Vec, speed float64) vfcnet.Vec {
	gap := way.Sub(step)
	if way.Len() <= speed || gap == (vfcnet.Vec{}) {
		return way
	}
	gap = gap.Scale(1 / gap.Len())
	along := step.Dot(gap)
	return step.Add(gap.Scale(math.Sqrt(along*along+speed*speed-step.Dot(step)) - along))
}

// stepMove takes one step of a move order. It returns inReach on arrival, and noPath if the unit has stopped short.
func (mv mover) stepMove(u *unit, o *order) progress {
	if place, cutOff := mv.detour(u, tilePlot(o.to)); cutOff {
		o.formation = nil
		if mv.arrive(u, &order{to: place}) {
			return noPath
		}
		return underWay
	}
	if o.formation != nil && o.formation.at != o.formation.to {
		mv.followSlot(u, o)
	} else if mv.arrive(u, o) {
		return inReach
	}
	return underWay
}

// followSlot moves a unit towards its slot in a formation that is still on its way.
func (mv mover) followSlot(u *unit, o *order) {
	m := o.formation
	s := &u.State
	mv.advance(m)
	offset := o.to.Sub(m.to)
	if s.share == 0 || (mv.tick+int(u.ID))%10 == 0 {
		s.share = 1
		if wide := offset.Add(capped(offset, 0.6)); offset != (vfcnet.Vec{}) {
			if reach := mv.ground.Reach(m.at, m.at.Add(wide)); reach < 1 {
				s.share = max(0.01, (reach*wide.Len()-0.6)/offset.Len())
			}
		}
	}
	slot := m.at.Add(offset.Scale(s.share))
	lag := slot.Sub(u.Pos).Len()
	m.lag += min(lag, 2*maxStraggle)
	m.members++
	if lag < formationRange && mv.ground.Reach(u.Pos, slot) == 1 {
		u.Pos = mv.ground.Slide(u.Pos, intercept(slot.Sub(u.Pos), m.step, stepLength(u)))
		s.replan = 0
	} else {
		mv.walk(u, m.to, terrain.PlotAt(m.to, 1))
	}
}

// arrive walks the last part of a move, and reports whether the move is over. A unit that gets no nearer gives up:
// after a second if only other units block it, and otherwise after 40 seconds.
func (mv mover) arrive(u *unit, o *order) bool {
	s := &u.State
	goal := o.to
	if o.formation != nil && u.Pos.Sub(o.to).Len() > formationRange {
		goal = o.formation.to
	}
	mv.walk(u, o.to, terrain.PlotAt(goal, 1))
	left := o.to.Sub(u.Pos).Len()
	s.stalled++
	if s.closest == 0 || left < s.closest-0.2 {
		s.closest = left
		s.stalled = 0
	}
	return left < 1e-6 || s.stalled > 40*second || (s.stalled > second && s.via == o.to)
}
