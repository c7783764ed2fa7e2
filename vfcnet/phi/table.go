package phi

import "math"

// Any is no bound, for [Ring] and [Outside].
const Any = math.MaxFloat64

// Ring returns a zone as a row of the 2007 paper's table: its radius, then θ in
// seconds, σ in writes and ν, and last its estimation points.
func Ring(radius, time, sequence, value float64, estimationPoints int) Zone {
	return Zone{radius, *Outside(time, sequence, value, estimationPoints)}
}

// Outside is [Ring] for [Set.Beyond], which has no radius.
func Outside(time, sequence, value float64, estimationPoints int) *Degree {
	bound := func(limit float64) Bound {
		if limit >= Any {
			return Bound{}
		}
		return Max(limit)
	}
	return &Degree{bound(time), bound(sequence), bound(value), estimationPoints}
}
