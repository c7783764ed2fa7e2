package wire

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Set is a phi.Set.
type Set struct {
	Kinds, Pivots  []string
	Metric         int
	Cell           [3]float64
	Zones          []Zone
	Beyond         *Degree
	Tighten, Relax float64
	Behind         float64 `wire:"optional"`
}

// Zone is a phi.Zone.
type Zone struct {
	Radius float64
	Degree Degree
}

// Degree is a phi.Degree, with nil for no bound.
type Degree struct {
	Time, Sequence, Value *float64
	EstimationPoints      int
}

// Pivot is a phi.Pivot.
type Pivot struct {
	Name      string
	Object    int64
	At        [3]float64
	Widen     float64
	FirstZone int
	// Only a Report has the cone.
	Heading, FieldOfView float64 `wire:"optional"`
}

// FromVec returns a point as the wire has it.
func FromVec(v deadreckon.Vec) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }

// MaxInteger is the largest number that a message may hold.
const MaxInteger = 1 << 53

// Carries reports whether a message may hold the point.
func Carries(v deadreckon.Vec) bool {
	return math.Abs(v.X) <= MaxInteger && math.Abs(v.Y) <= MaxInteger && math.Abs(v.Z) <= MaxInteger
}

// ToVec undoes FromVec.
func ToVec(v [3]float64) deadreckon.Vec { return deadreckon.Vec{X: v[0], Y: v[1], Z: v[2]} }

// FromPivots returns pivots as the wire has them, without their cones.
func FromPivots(pivots []phi.Pivot) []Pivot {
	return each(pivots, func(p phi.Pivot) Pivot {
		return Pivot{Name: p.Name, Object: int64(p.Object), At: FromVec(p.At), Widen: p.Widen, FirstZone: p.FirstZone}
	})
}

// FromPivotsWithCones is FromPivots with the cones.
func FromPivotsWithCones(pivots []phi.Pivot) []Pivot {
	all := FromPivots(pivots)
	for i, p := range pivots {
		if p.HasCone() {
			all[i].Heading = math.Remainder(p.Heading, 2*math.Pi)
			all[i].FieldOfView = p.FieldOfView
		}
	}
	return all
}

// ToPivots undoes FromPivots.
func ToPivots(pivots []Pivot) []phi.Pivot {
	return each(pivots, func(p Pivot) phi.Pivot {
		return phi.Pivot{
			Name: p.Name, Object: uint64(p.Object), At: ToVec(p.At), Widen: p.Widen, FirstZone: p.FirstZone,
			Heading: p.Heading, FieldOfView: p.FieldOfView,
		}
	})
}

// FromPhi returns a φ as the wire has it.
func FromPhi(sets phi.Phi) []Set {
	return each(sets, func(s phi.Set) Set {
		set := Set{Kinds: s.Kinds, Pivots: s.Pivots, Metric: int(s.Metric), Cell: FromVec(s.Cell), Tighten: s.Tighten, Relax: s.Relax}
		set.Behind = s.Behind
		set.Zones = each(s.Zones, func(z phi.Zone) Zone { return Zone{z.Radius, fromDegree(z.Degree)} })
		if s.Beyond != nil {
			set.Beyond = new(fromDegree(*s.Beyond))
		}
		return set
	})
}

// ToPhi undoes FromPhi. The result is unchecked.
func ToPhi(sets []Set) phi.Phi {
	return each(sets, func(s Set) phi.Set {
		set := phi.Set{
			Kinds:   s.Kinds,
			Pivots:  s.Pivots,
			Metric:  phi.Metric(s.Metric),
			Cell:    ToVec(s.Cell),
			Tighten: s.Tighten,
			Relax:   s.Relax,
			Behind:  s.Behind,
		}
		set.Zones = each(s.Zones, func(z Zone) phi.Zone { return phi.Zone{Radius: z.Radius, Degree: toDegree(z.Degree)} })
		if s.Beyond != nil {
			set.Beyond = new(toDegree(*s.Beyond))
		}
		return set
	})
}

func fromDegree(d phi.Degree) Degree {
	limit := func(b phi.Bound) *float64 {
		if math.IsInf(b.Limit(), 1) {
			return nil
		}
		return new(b.Limit())
	}
	return Degree{limit(d.Time), limit(d.Sequence), limit(d.Value), d.EstimationPoints}
}

func toDegree(d Degree) phi.Degree {
	bound := func(limit *float64) phi.Bound {
		if limit == nil {
			return phi.Bound{}
		}
		return phi.Max(*limit)
	}
	return phi.Degree{Time: bound(d.Time), Sequence: bound(d.Sequence), Value: bound(d.Value), EstimationPoints: d.EstimationPoints}
}

func each[A, B any](from []A, convert func(A) B) []B {
	to := make([]B, len(from))
	for i, a := range from {
		to[i] = convert(a)
	}
	return to
}
