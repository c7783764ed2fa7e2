package shooter

import (
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// FieldOfView is the angle across the screen, in radians.
const FieldOfView = 1.5

// zones returns the game's φ: how exact each replica must be, by its distance in tiles.
func zones() phi.Phi {
	return phi.Phi{{
		Kinds: vfcnet.Names(Fighters, Pickups, Shots, Chimes), Metric: phi.Round,
		Zones: []phi.Zone{
			phi.Ring(6, 0, 0, 0, 3), // radius, θ, σ, ν, estimation points
			phi.Ring(13, 0.12, phi.Any, 0.1, 3),
			phi.Ring(Range, 0.3, phi.Any, 0.25, 2),
		},
		Beyond: phi.Outside(1, phi.Any, 0.5, 2),
		Behind: 3, // Outside the view cone, everything counts as three times farther away.
	}, {
		Kinds: vfcnet.Names(Packs), Beyond: phi.Outside(0, 0, 0, 0),
	}}
}
