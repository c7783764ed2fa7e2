package wire

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Aim sets the view cone of a pivot. A client sends it only while its φ has a set with Behind.
type Aim struct {
	// Pivot is 0 for the avatar's, or else counts from 1 among those that a client may place.
	Pivot int
	// Heading and FieldOfView are in degrees. A FieldOfView of 0 takes back what the client has set.
	Heading, FieldOfView int
}

const (
	degree     = math.Pi / 180
	fullCircle = 360
)

// AimOf returns a pivot's cone in whole degrees. It rounds outwards, so the result contains the cone.
func AimOf(p phi.Pivot) Aim {
	switch {
	case p.HasCone():
		heading := math.Round(math.Remainder(p.Heading, 2*math.Pi) / degree)
		return Aim{Heading: int(heading), FieldOfView: min(int(math.Ceil(p.FieldOfView/degree))+1, fullCircle)}
	case p.FieldOfView > 0:
		return Aim{FieldOfView: fullCircle}
	}
	return Aim{}
}

// Cone returns the heading and the field of view in radians.
func (a Aim) Cone() (heading, fieldOfView float64) {
	return float64(a.Heading%fullCircle) * degree, float64(max(0, min(a.FieldOfView, fullCircle))) / fullCircle * 2 * math.Pi
}
