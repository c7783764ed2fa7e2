package rts

import (
	"cmp"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// marchPace is a formation's share of its slowest member's speed, so that stragglers catch up.
	marchPace = 0.88
	// formationRange is how far from the others' middle, in tiles, a unit may be and still fall in.
	formationRange = 14
	// A formation slows when its members are on average this far out of place, until they are half as far.
	straggle = 2.5
)

// march is a group on its way. Its members keep station on a point that walks
// the route; in a narrow place they close in on it.
type march struct {
	at, via, to vfcnet.Vec
	step        vfcnet.Vec // its last
	speed       float64    // tiles a tick
	girth       float64    // tiles from its middle to its edge
	moved       int        // tick
	slowed      bool
	lag         float64 // the members' distances from their stations this tick, summed
	members     int
}

// march sends units to a place, each to a tile of its own in the order in which they stand.
func (r *rules) march(o *Order, units []*unit) {
	from := func(u *unit) vfcnet.Vec {
		if orders := u.State.orders; o.Queued && len(orders) > 0 && orders[len(orders)-1].verb != Attack {
			return orders[len(orders)-1].to
		}
		return u.Pos
	}
	places := r.ground.Room(r.destination(terrain.TileAt(o.To.Vec()).Centre()), len(units))
	if len(places) == 0 {
		return
	}
	m := &march{to: places[0].Centre(), speed: math.Inf(1), girth: math.Sqrt(float64(len(units))/math.Pi) + 1}
	// The point that they follow starts where it puts their stations most nearly on them.
	for i, u := range units {
		offset := places[i%len(places)].Centre().Sub(m.to)
		m.at = m.at.Add(from(u).Sub(offset).Scale(1 / float64(len(units))))
		m.speed = min(m.speed, marchPace*pace(u))
	}
	if !r.ground.Free(terrain.TileAt(m.at)) {
		m.at = r.doorstep(m.at)
	}
	m.via = m.at
	inRanks(units, from)
	inRanks(places, terrain.Tile.Centre)
	for i, u := range units {
		part := order{verb: o.Verb, to: places[i%len(places)].Centre()}
		if len(units) == 1 && r.ground.Free(terrain.TileAt(o.To.Vec())) {
			part.to = o.To.Vec()
		}
		if len(units) > 1 && from(u).Sub(m.at).Len() < formationRange {
			part.march = m
		}
		give(u, part, o.Queued)
	}
}

// inRanks sorts things into rows, and each row from the left. Two sets sorted so
// pair off with few crossings.
func inRanks[T any](things []T, place func(T) vfcnet.Vec) {
	row := func(thing T) float64 { return math.Round(place(thing).Y*16 + 0.1) } // those abreast may differ by rounding
	slices.SortStableFunc(things, func(a, b T) int { return cmp.Or(cmp.Compare(row(a), row(b)), cmp.Compare(place(a).X, place(b).X)) })
	for rank := range slices.Chunk(things, int(math.Ceil(math.Sqrt(float64(len(things)))))) {
		slices.SortStableFunc(rank, func(a, b T) int { return cmp.Compare(place(a).X, place(b).X) })
	}
}

// advance moves a march on, once a tick however many members ask.
func (r *rules) advance(m *march) {
	if m.moved == r.Tick() || m.at == m.to {
		return
	}
	if lag := m.lag / float64(max(1, m.members)); lag > straggle || lag < straggle/2 {
		m.slowed = lag > straggle
	}
	m.moved = r.Tick()
	m.lag = 0
	m.members = 0
	if m.at == m.via {
		var ok bool
		m.via, ok = r.ground.Waypoint(m.at, terrain.PlotAt(m.to, 1), m.girth)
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

// intercept returns the step that reaches a moving station soonest, in a straight
// line. Way leads to where the station now is, having just taken its own step.
func intercept(way, step vfcnet.Vec, pace float64) vfcnet.Vec {
	gap := way.Sub(step)
	if way.Len() <= pace || gap == (vfcnet.Vec{}) {
		return way
	}
	gap = gap.Scale(1 / gap.Len())
	along := step.Dot(gap)
	return step.Add(gap.Scale(math.Sqrt(along*along+pace*pace-step.Dot(step)) - along))
}

// keepStation takes a step of a move, and reports whether the unit has arrived.
func (r *rules) keepStation(u *unit, o *order) bool {
	if place, cutOff := r.detour(u, tilePlot(o.to)); cutOff {
		o.march = nil
		stopped := r.arrive(u, &order{to: place})
		if stopped {
			r.tellNoWay(u)
		}
		return stopped
	}
	m, s := o.march, &u.State
	if m == nil || m.at == m.to {
		return r.arrive(u, o)
	}
	r.advance(m)
	offset := o.to.Sub(m.to)
	if s.share == 0 || (r.Tick()+int(u.ID))%10 == 0 {
		s.share = 1
		if wide := offset.Add(capped(offset, 0.6)); offset != (vfcnet.Vec{}) {
			if reach := r.ground.Reach(m.at, m.at.Add(wide)); reach < 1 {
				s.share = max(0.01, (reach*wide.Len()-0.6)/offset.Len())
			}
		}
	}
	station := m.at.Add(offset.Scale(s.share))
	lag := station.Sub(u.Pos).Len()
	m.lag = m.lag + min(lag, 2*straggle)
	m.members++
	if lag < formationRange && r.ground.Reach(u.Pos, station) == 1 {
		u.Pos = r.ground.Slide(u.Pos, intercept(station.Sub(u.Pos), m.step, pace(u)))
		s.replan = 0
	} else {
		r.walk(u, m.to, terrain.PlotAt(m.to, 1))
	}
	return false
}

// arrive walks the last of the way. A unit that gets no nearer gives up: soon if
// it is only the crowd that stops it, and at length otherwise.
func (r *rules) arrive(u *unit, o *order) bool {
	s, goal := &u.State, o.to
	if o.march != nil && u.Pos.Sub(o.to).Len() > formationRange {
		goal = o.march.to
	}
	r.walk(u, o.to, terrain.PlotAt(goal, 1))
	left := o.to.Sub(u.Pos).Len()
	s.stalled++
	if s.closest == 0 || left < s.closest-0.2 {
		s.closest = left
		s.stalled = 0
	}
	return left < 1e-6 || s.stalled > 40*second || (s.stalled > second && s.via == o.to)
}
