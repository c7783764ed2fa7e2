// Package aggregate groups one player's entities into units: those that are near
// each other and heading the same way.
//
// It is harder to join a unit than to stay in it, so that units do not flicker (hysteresis).
package aggregate

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
)

const (
	// An entity joins a unit within its extent and 45° of its heading. It stays within 1.5 times the extent and 80°.
	stayFactor           = 1.5
	joinAngle, stayAngle = math.Pi / 4, 4 * math.Pi / 9
	// maxStrayed is for how many calls of Regroup in a row an entity may head another way and still stay in its unit.
	maxStrayed = 8
)

// Member is an entity. Keep the same Member for as long as the entity lives.
type Member struct {
	Pos, Vel deadreckon.Vec
	// Unit is nil until the first call of Measure.
	Unit *Unit

	strayed int
}

// Unit is a group of entities.
type Unit struct {
	// ID is unique in its Set, and above 0.
	ID     int
	Centre deadreckon.Vec
	// Extent is the distance from the centre to the farthest member.
	Extent float64
	Size   int

	vel    deadreckon.Vec // the members' mean
	sum    deadreckon.Vec
	merged *Unit
}

// Set is one player's units.
type Set struct {
	Space deadreckon.Space
	// Extent is how far from a unit's centre an entity may join it. With 0, each
	// entity is a unit of its own.
	Extent float64
	// Resting is the speed below which an entity has no heading.
	Resting float64
	Units   []*Unit

	lastID int
}

// Measure brings each unit's centre and extent up to date, and drops the empty ones.
func (s *Set) Measure(members []*Member) {
	for _, u := range s.Units {
		u.Size = 0
		u.Extent = 0
		u.sum = deadreckon.Vec{}
		u.vel = deadreckon.Vec{}
	}
	for _, m := range members {
		if m.Unit == nil {
			s.place(m)
		}
		u := m.Unit
		u.Size++
		u.sum = u.sum.Add(s.Space.Delta(u.Centre, m.Pos))
		u.vel = u.vel.Add(m.Vel)
	}
	s.Units = slices.DeleteFunc(s.Units, func(u *Unit) bool { return u.Size == 0 })
	for _, u := range s.Units {
		share := 1 / float64(u.Size)
		u.Centre = s.Space.Fold(u.Centre.Add(u.sum.Scale(share)))
		u.vel = u.vel.Scale(share)
	}
	for _, m := range members {
		m.Unit.Extent = max(m.Unit.Extent, s.Space.Distance(m.Unit.Centre, m.Pos))
	}
}

// Regroup splits and merges units that have been measured. Call it a few times a second.
func (s *Set) Regroup(members []*Member) {
	if s.Extent == 0 {
		return
	}
	for i, u := range s.Units {
		s.merge(u, s.Units[:i])
	}
	for _, m := range members {
		for m.Unit.merged != nil {
			m.Unit = m.Unit.merged
		}
		m.strayed++
		if s.alike(m.Vel, m.Unit.vel, stayAngle) {
			m.strayed = 0
		}
		if m.strayed > maxStrayed || s.Space.Distance(m.Pos, m.Unit.Centre) > stayFactor*s.Extent {
			s.place(m)
		}
	}
	s.Measure(members)
}

// merge joins a unit to an older one, if their centres are within the joining distance,
// their headings are alike, and the merged unit would not be so wide that it splits again.
func (s *Set) merge(u *Unit, older []*Unit) {
	for _, other := range older {
		apart := s.Space.Distance(u.Centre, other.Centre)
		staysWhole := apart+min(u.Extent, other.Extent) <= stayFactor*s.Extent
		if other.merged == nil && apart <= s.Extent && staysWhole && s.alike(u.vel, other.vel, joinAngle) {
			u.merged = other
			return
		}
	}
}

// place puts an entity in the nearest unit that it may join, or else in a new one.
func (s *Set) place(m *Member) {
	m.Unit = nil
	m.strayed = 0
	least := s.Extent
	for _, u := range s.Units {
		if d := s.Space.Distance(m.Pos, u.Centre); d < least && u.merged == nil && s.alike(m.Vel, u.vel, joinAngle) {
			m.Unit = u
			least = d
		}
	}
	if m.Unit == nil {
		s.lastID++
		m.Unit = &Unit{ID: s.lastID, Centre: m.Pos, vel: m.Vel}
		s.Units = append(s.Units, m.Unit)
	}
}

// alike reports whether two headings differ by at most that angle. If either entity is at rest, it compares the velocities instead.
func (s *Set) alike(a, b deadreckon.Vec, angle float64) bool {
	speedA := a.Len()
	speedB := b.Len()
	if speedA >= s.Resting && speedB >= s.Resting {
		return a.Dot(b) >= speedA*speedB*math.Cos(angle)
	}
	return a.Sub(b).Len() < 2*s.Resting
}
