package phi

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// HasCone reports whether the pivot has a view cone. Without one, it faces every direction.
func (p *Pivot) HasCone() bool {
	return p.FieldOfView > 0 && p.FieldOfView < 2*math.Pi && !math.IsNaN(p.Heading) && !math.IsInf(p.Heading, 0)
}

// faces reports whether an offset from the pivot is inside its view cone.
func (p *Pivot) faces(offset deadreckon.Vec) bool {
	if !p.HasCone() {
		return true
	}
	sin, cos := math.Sincos(p.Heading)
	return offset.X*cos+offset.Y*sin >= math.Hypot(offset.X, offset.Y)*math.Cos(p.FieldOfView/2)
}

// zoneBehind is [Set.ZoneAt] for a place outside the pivot's view cone.
func (s *Set) zoneBehind(pivot *Pivot, distance float64) int {
	ahead := s.ZoneAt(pivot, distance)
	zone := s.ZoneAt(pivot, (distance-pivot.Widen)*s.Behind+pivot.Widen)
	if s.Beyond == nil { // A cone hides nothing.
		zone = min(zone, len(s.Zones)-1)
	}
	return max(ahead, zone)
}
