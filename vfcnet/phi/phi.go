// Package phi describes how consistent a client's view must be: the φ of
// Vector-Field Consistency, and the models that enforce it.
//
// Rings around a client's pivots divide the world into zones. Each zone has a
// degree, which bounds how far a replica there may fall behind its primary.
package phi

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// Phi is a game's whole consistency setting. Every kind of object, and every
// kind of thinned event, is in exactly one of its sets.
type Phi []Set

// Set gives the zones of some kinds.
type Set struct {
	// Kinds holds the names of the kinds.
	Kinds []string
	// Pivots names the pivots that the rings are drawn around; empty means all.
	Pivots []string
	Metric Metric
	// Cell, when not zero, divides the world into boxes of this size, such as
	// rooms. Distances and radii are then counted in boxes.
	Cell deadreckon.Vec
	// Zones go from the inside out.
	Zones []Zone
	// Beyond is the degree past the last zone. Nil hides what is there.
	Beyond *Degree
	// Behind gives weaker degrees to what is outside a pivot's view cone: it counts as this many times
	// farther away. So with 4, each ring has a quarter of its radius there. A cone hides nothing: without
	// Beyond, what the rings reach stays in the last zone. Behind is at least 1, and 0 stands for 1.
	Behind float64
	// Tighten multiplies the time and value bounds of an object that is in one of
	// the game's critical regions. It is at most 1, and 0 stands for 1.
	Tighten float64
	// Relax multiplies those bounds outside the critical regions, when a client's link is at its
	// worst. A better link gets a smaller factor. It is at least 1, and 0 stands for 1.
	Relax float64
}

// Metric is the shape of a set's rings.
type Metric int

// The metrics.
const (
	Square Metric = iota // Chebyshev distance: a radius is half a side
	Round                // Euclidean distance
)

// Zone is a ring. Its degree applies to the objects that are inside it and outside all smaller rings.
type Zone struct {
	Radius float64
	Degree
}

// Degree bounds a replica that differs from its primary. The replica is
// refreshed in the round in which it reaches any of the three bounds.
type Degree struct {
	// Time (θ) bounds the seconds since its last refresh.
	Time Bound
	// Sequence (σ) bounds the writes that it has missed.
	Sequence Bound
	// Value (ν) bounds its divergence: distance, unless its kind measures otherwise.
	// If it is the only bound and the kind has no measure, a changed field is sent at once.
	Value Bound
	// EstimationPoints is how many positions a client estimates between rounds.
	EstimationPoints int
}

// Exact returns the degree that sends every change.
func Exact(estimationPoints int) Degree {
	return Degree{Time: Max(0), Sequence: Max(0), Value: Max(0), EstimationPoints: estimationPoints}
}

// Bound is one limit of a degree. The zero value sets no limit.
type Bound struct {
	limit float64
	set   bool
}

// Max returns a bound at that limit. Max(0) sends every change.
func Max(limit float64) Bound { return Bound{limit, true} }

// Limit returns the limit, which is +Inf when none is set.
func (b Bound) Limit() float64 {
	if !b.set {
		return math.Inf(1)
	}
	return b.limit
}

// Pivot is a point that a client cares about.
type Pivot struct {
	Name string
	// Object, when not zero, is the object that the pivot follows. The pivot
	// has no effect while there is no such object.
	Object uint64
	// At is the position of a pivot that follows no object.
	At deadreckon.Vec
	// Widen is added to each radius.
	Widen float64
	// FirstZone is the strictest zone that this pivot gives.
	FirstZone int
	// Heading is the direction in which the pivot faces, in radians: 0 is along +X, and π/2 is along +Y.
	Heading float64
	// FieldOfView, when above 0, gives the pivot a view cone of that full angle around Heading, in radians.
	// The cone ignores Z. It affects only the sets that have [Set.Behind].
	FieldOfView float64
}
