package phi

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// MaxZones and MaxEstimationPoints limit the zones of a set and the estimation points of a degree.
const (
	MaxZones            = 250
	MaxEstimationPoints = 1000
)

// Check returns the first error in a φ for a game with those kinds. The error names
// the set, the zone (counted from 1) and the field.
func (p Phi) Check(kinds []string) error {
	var seen []string
	for i := range p {
		set := &p[i]
		if len(set.Kinds) == 0 {
			return fmt.Errorf("φ set %d names no kinds", i+1)
		}
		for _, kind := range set.Kinds {
			if !slices.Contains(kinds, kind) {
				return fmt.Errorf("φ names the kind %q, which is not one of %s", kind, strings.Join(kinds, ", "))
			}
			if slices.Contains(seen, kind) {
				return fmt.Errorf("φ has the kind %q twice", kind)
			}
			seen = append(seen, kind)
		}
		if err := set.check(); err != nil {
			return set.wrapError(err)
		}
	}
	for _, kind := range kinds {
		if !slices.Contains(seen, kind) {
			return fmt.Errorf("φ has no set for the kind %q", kind)
		}
	}
	return nil
}

// SetOf returns the index of the set that holds a kind, or -1.
func (p Phi) SetOf(kind string) int {
	return slices.IndexFunc(p, func(s Set) bool { return slices.Contains(s.Kinds, kind) })
}

func (s *Set) wrapError(err error) error {
	return fmt.Errorf("φ for %s: %w", strings.Join(s.Kinds, ", "), err)
}

func (s *Set) check() error {
	switch {
	case s.Metric != Square && s.Metric != Round:
		return errors.New("metric is neither square nor round")
	case s.Cell != (deadreckon.Vec{}) && !(s.Cell.X > 0 && s.Cell.Y > 0 && s.Cell.Z >= 0):
		return errors.New("cell needs a width and a height above 0")
	case len(s.Zones) == 0 && s.Beyond == nil:
		return errors.New("it has no zones and hides what is beyond, so nothing would ever be seen")
	case !(s.Tighten >= 0 && s.Tighten <= 1):
		return fmt.Errorf("tighten is %v; it must be from 0 to 1", s.Tighten)
	case s.Relax != 0 && !(s.Relax >= 1 && s.Relax <= math.MaxInt32):
		return fmt.Errorf("relax is %v; it must be finite and at least 1", s.Relax)
	case s.Behind != 0 && !(s.Behind >= 1 && s.Behind <= math.MaxInt32):
		return fmt.Errorf("behind is %v; it must be finite and at least 1", s.Behind)
	case len(s.Zones) > MaxZones:
		return fmt.Errorf("it has %d zones; the most is %d", len(s.Zones), MaxZones)
	}
	inner := Exact(0)
	for i, zone := range s.Zones {
		if !(zone.Radius >= 0) || math.IsInf(zone.Radius, 1) {
			return fmt.Errorf("zone %d: radius is %v; it must be finite and at least 0", i+1, zone.Radius)
		}
		if i > 0 && zone.Radius <= s.Zones[i-1].Radius {
			return fmt.Errorf("zone %d: radius %v is not larger than the %v of the zone inside it", i+1, zone.Radius, s.Zones[i-1].Radius)
		}
		if err := zone.check(inner); err != nil {
			return fmt.Errorf("zone %d: %w", i+1, err)
		}
		inner = zone.Degree
	}
	if s.Beyond != nil {
		if err := s.Beyond.check(inner); err != nil {
			return fmt.Errorf("beyond: %w", err)
		}
	}
	return nil
}

func (d Degree) limits() [3]float64 {
	return [3]float64{d.Time.Limit(), d.Sequence.Limit(), d.Value.Limit()}
}

func (d Degree) check(inner Degree) error {
	limits := d.limits()
	inside := inner.limits()
	if slices.Contains(inside[:], 0) {
		inside = [3]float64{} // one bound of 0 sends every change, whatever the others are
	}
	for i, field := range [3]string{"time", "sequence", "value"} {
		switch {
		case !(limits[i] >= 0):
			return fmt.Errorf("%s is %v; it must be at least 0", field, limits[i])
		case limits[i] < inside[i] && math.IsInf(inside[i], 1):
			return fmt.Errorf("%s is %v, but unbounded in the zone inside it; no bound may tighten outwards", field, limits[i])
		case limits[i] < inside[i]:
			return fmt.Errorf("%s is %v, but %v in the zone inside it; no bound may tighten outwards", field, limits[i], inside[i])
		}
	}
	if d.EstimationPoints < 0 || d.EstimationPoints > MaxEstimationPoints {
		return fmt.Errorf("estimationPoints is %d; it must be from 0 to %d", d.EstimationPoints, MaxEstimationPoints)
	}
	return nil
}

// Limits are what a server lets a client ask for in a φ of its own.
type Limits struct {
	// Zones is the most zones in a set.
	Zones int
	// Reach is the largest outer radius, as a multiple of the game's.
	Reach float64
}

// Adopt returns the game's φ with the zones and degrees that a client asked
// for. Each set asked for replaces the game's set that holds its first kind;
// that set's kinds, pivots, metric and cell stay the game's. So does Behind, if the client leaves it 0.
func (p Phi) Adopt(asked Phi, limits Limits) (Phi, error) {
	own := slices.Clone(p)
	for _, want := range asked {
		i := -1
		if len(want.Kinds) > 0 {
			i = p.SetOf(want.Kinds[0])
		}
		if i < 0 {
			return nil, fmt.Errorf("φ names the kinds %q, which the game does not have", want.Kinds)
		}
		set := &own[i]
		set.Zones = want.Zones
		set.Beyond = want.Beyond
		set.Behind = cmp.Or(want.Behind, set.Behind)
		err := set.check()
		switch farthest := p[i].Reach() * limits.Reach; {
		case err != nil:
		case len(set.Zones) > limits.Zones:
			err = fmt.Errorf("it has %d zones; this server allows %d", len(set.Zones), limits.Zones)
		case p[i].Beyond == nil && set.Beyond != nil:
			err = errors.New("beyond: this game hides what is there")
		case p[i].Beyond == nil && set.Reach() > farthest:
			err = fmt.Errorf("zone %d: radius is %v; this server allows %v", len(set.Zones), set.Reach(), farthest)
		}
		if err != nil {
			return nil, set.wrapError(err)
		}
	}
	return own, nil
}
