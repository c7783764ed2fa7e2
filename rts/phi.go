package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// MaxViewRadius is the farthest, in tiles, that a screen's corner may be from its middle.
const MaxViewRadius = 28

const (
	cameraPivot = "camera"
	// cameraThreshold is how far the camera moves before the server is told.
	cameraThreshold = 2
	// screenError is ν on screen, in tiles.
	screenError = 0.25
)

// Look tells the server where the camera is, and how far its screen's corners
// are from there. Call it every frame.
func Look(v *vfcnet.View, centre vfcnet.Vec, radius float64) {
	v.SetPivot(cameraPivot, vfcnet.Vec{X: math.Round(centre.X), Y: math.Round(centre.Y)}, math.Ceil(radius), cameraThreshold)
}

// consistency has round rings. The camera's are widened by the screen's radius, so
// the first holds the view at any zoom, with room for the threshold and for a
// building's size. A unit's pivot starts at the second, which holds all that its
// members can see. Beyond is what only allies see, for the minimap.
func consistency() phi.Phi {
	return phi.Phi{
		{
			Kinds: []string{Units.Name(), Buildings.Name(), Crystals.Name()}, Metric: phi.Round,
			Zones: []phi.Zone{
				{Radius: cameraThreshold + 3, Degree: phi.Degree{Time: phi.Max(4), Value: phi.Max(screenError), EstimationPoints: 1}},
				{Radius: farthestSight + 1, Degree: phi.Degree{Time: phi.Max(8), Value: phi.Max(1.5), EstimationPoints: 1}},
			},
			Beyond: &phi.Degree{Time: phi.Max(12), Value: phi.Max(4), EstimationPoints: 1},
		},
		{Kinds: []string{Schedules.Name(), Treasuries.Name()}, Beyond: new(phi.Exact(0))},
	}
}

// unitDivergence is distance. What a unit is doing counts on screen only, and so
// does a wound, until it is a quarter of the unit's health.
func unitDivergence(distance float64, replica, primary *Unit) float64 {
	if replica.Aim != primary.Aim || replica.Laden != primary.Laden {
		distance = max(distance, screenError)
	}
	return max(distance, woundDivergence(primary.Type, replica.Health, primary.Health))
}

func buildingDivergence(distance float64, replica, primary *Building) float64 {
	if replica.Done != primary.Done {
		return math.Inf(1)
	}
	if replica.Aim != primary.Aim {
		distance = max(distance, screenError)
	}
	return max(distance, woundDivergence(primary.Type, replica.Health, primary.Health))
}

func woundDivergence(t Type, replica, primary int) float64 {
	if replica == primary {
		return 0
	}
	return max(screenError, 6*math.Abs(float64(replica-primary))/float64(t.Stats().Health))
}
