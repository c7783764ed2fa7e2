package phi

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// Uses reports whether the set's rings are drawn around that pivot.
func (s *Set) Uses(pivot string) bool {
	return len(s.Pivots) == 0 || slices.Contains(s.Pivots, pivot)
}

// Degree returns a zone's degree, where zone len(s.Zones) is beyond the rings.
// In a set with no Beyond, an object there keeps the last zone's degree until it leaves the view.
func (s *Set) Degree(zone int) Degree {
	if zone >= len(s.Zones) && s.Beyond != nil {
		return *s.Beyond
	}
	return s.Zones[min(zone, len(s.Zones)-1)].Degree
}

// Reach returns the outermost radius.
func (s *Set) Reach() float64 {
	if len(s.Zones) == 0 {
		return 0
	}
	return s.Zones[len(s.Zones)-1].Radius
}

// Margin returns how far past the outermost ring an object stays in view, in a set
// with no Beyond. This keeps an object at the edge from flickering.
func (s *Set) Margin() float64 {
	if s.Cell != (deadreckon.Vec{}) {
		return 1
	}
	return s.Reach() / 20
}

// Place converts a position to the units that the set's radii are in.
func (s *Set) Place(p deadreckon.Vec) deadreckon.Vec { return s.cells(p, math.Floor) }

// Space converts a world's shape to the units that the set's radii are in.
func (s *Set) Space(world deadreckon.Space) deadreckon.Space {
	return deadreckon.Space{Size: s.cells(world.Size, math.Ceil), Wrap: world.Wrap}
}

func (s *Set) cells(p deadreckon.Vec, whole func(float64) float64) deadreckon.Vec {
	if s.Cell == (deadreckon.Vec{}) {
		return p
	}
	in := deadreckon.Vec{X: whole(p.X / s.Cell.X), Y: whole(p.Y / s.Cell.Y)}
	if s.Cell.Z > 0 {
		in.Z = whole(p.Z / s.Cell.Z)
	}
	return in
}

// Distance measures an offset by the metric.
func (m Metric) Distance(d deadreckon.Vec) float64 {
	if m == Round {
		return d.Len()
	}
	return max(math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z))
}

// ZoneAt returns the zone that a pivot gives at that distance from it, inside its view cone.
func (s *Set) ZoneAt(pivot *Pivot, distance float64) int {
	for i := range s.Zones {
		if distance <= s.Zones[i].Radius+pivot.Widen {
			return max(i, min(pivot.FirstZone, len(s.Zones)-1))
		}
	}
	return len(s.Zones)
}

// ZoneOf returns the strictest zone that any of the pivots gives a position. Each pivot's At must be set.
func (s *Set) ZoneOf(world deadreckon.Space, pivots []Pivot, place deadreckon.Vec) int {
	space := s.Space(world)
	at := s.Place(place)
	zone := len(s.Zones)
	for i := 0; i < len(pivots) && zone > 0; i++ {
		pivot := &pivots[i]
		if !s.Uses(pivot.Name) {
			continue
		}
		distance := s.Metric.Distance(space.Delta(s.Place(pivot.At), at))
		if s.Behind > 1 && !pivot.faces(world.Delta(pivot.At, place)) {
			zone = min(zone, s.zoneBehind(pivot, distance))
		} else {
			zone = min(zone, s.ZoneAt(pivot, distance))
		}
	}
	return zone
}
