package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/rts/internal/vision"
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
	v.Look(cameraPivot, vfcnet.Vec{X: math.Round(centre.X), Y: math.Round(centre.Y)}, math.Ceil(radius), cameraThreshold)
}

// consistency returns the game's φ, its interest management. The camera's rings are widened by the screen's radius,
// so the first ring holds the view at any zoom, with a margin for cameraThreshold and a building's size. A unit's
// pivot starts at the second ring, which holds all that its members can see. Beyond that is what only allies see, for
// the minimap.
func consistency() phi.Phi {
	return phi.Phi{
		{
			Kinds: vfcnet.Names(Units, Buildings, Crystals), Metric: phi.Round,
			Zones: []phi.Zone{ // radius, θ, σ, ν, estimation points
				phi.Ring(cameraThreshold+3, 4, phi.Any, screenError, 1),
				phi.Ring(vision.MaxSight+1, 8, phi.Any, 1.5, 1),
			},
			Beyond:  phi.Outside(12, phi.Any, 4, 1),
			Tighten: 0.8, Relax: 2,
		},
		{Kinds: vfcnet.Names(Schedules), Beyond: new(phi.Exact(0))},
		{Kinds: vfcnet.Names(Treasuries), Beyond: phi.Outside(1, phi.Any, float64(Worker.Stats().Cost), 0)},
		{Kinds: vfcnet.Names(Markers), Beyond: new(phi.Exact(0))},
	}
}

// unitDivergence is the error in a replica's position. A wrong aim or load counts only on screen.
func unitDivergence(distance float64, replica, primary *Unit) float64 {
	if replica.Aim.unlike(primary.Aim) || replica.Laden != primary.Laden {
		distance = max(distance, screenError)
	}
	return max(distance, healthDivergence(primary.Type, replica.Health, primary.Health))
}

// unlike reports whether two aims would look different: one is idle, or they are over 30° apart.
func (a Aim) unlike(b Aim) bool {
	return a != b && a.Vec().Dot(b.Vec()) <= a.Vec().Len()*b.Vec().Len()*math.Cos(math.Pi/6)
}

func buildingDivergence(distance float64, replica, primary *Building) float64 {
	if replica.Done != primary.Done {
		return math.Inf(1)
	}
	if replica.Aim.unlike(primary.Aim) {
		distance = max(distance, screenError)
	}
	return max(distance, healthDivergence(primary.Type, replica.Health, primary.Health))
}

// healthDivergence is the error in the length of a health bar. The first damage counts in every zone, because it makes
// the bar appear and raises the alarm.
func healthDivergence(t Type, replica, primary int) float64 {
	if full := t.Stats().Health; replica != full || primary == full {
		return 4 * math.Abs(float64(replica-primary)) / float64(full)
	}
	return math.Inf(1)
}

// treasuryDivergence is in ore. Spending shows at once, and income a few loads at a time.
func treasuryDivergence(_ float64, replica, primary *Treasury) float64 {
	if primary.Ore < replica.Ore || primary.Units != replica.Units {
		return math.Inf(1)
	}
	return float64(primary.Ore - replica.Ore)
}
