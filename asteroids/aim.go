package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// turnBetween returns the shorter turn from one angle to another, in radians.
func turnBetween(from, to float64) float64 { return math.Remainder(to-from, 2*math.Pi) }

// lead returns where a shot of that speed meets a target at that offset and velocity.
func lead(offset, velocity vfcnet.Vec, speed float64) vfcnet.Vec {
	meet := offset
	for range 3 {
		meet = offset.Add(velocity.Scale(meet.Len() / speed))
	}
	return meet
}
