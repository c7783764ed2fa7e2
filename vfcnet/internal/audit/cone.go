package audit

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// inCone reports whether a position is inside a pivot's view cone by more than a rounding error.
// Every position is inside for a pivot that has no cone.
func (w *World) inCone(pivot phi.Pivot, pos deadreckon.Vec) bool {
	isCone := pivot.FieldOfView > 0 && pivot.FieldOfView < 2*math.Pi && math.Abs(pivot.Heading) <= math.MaxFloat64
	if !isCone {
		return true
	}
	offset := [2]float64{pos.X - pivot.At.X, pos.Y - pivot.At.Y}
	for i, size := range [2]float64{w.Space.Size.X, w.Space.Size.Y} {
		if !w.Space.Wrap {
			break
		}
		offset[i] = math.Remainder(offset[i], size)
		if math.Abs(offset[i]) > size/2-tolerance { // Both ways round are as short, so it has no one direction.
			return false
		}
	}
	distance := math.Hypot(offset[0], offset[1])
	if distance < tolerance {
		return pos.X == pivot.At.X && pos.Y == pivot.At.Y
	}
	angle := math.Abs(math.Remainder(math.Atan2(offset[1], offset[0])-pivot.Heading, 2*math.Pi))
	return angle+tolerance+tolerance/distance <= pivot.FieldOfView/2
}
