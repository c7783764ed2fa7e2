package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The rings around a ship are squares of these half-sides. The first holds the
// screen, which reaches 640 from its middle, and the rim of what is just off it.
// The last covers 30% of the default world, and is the range of the radar.
const (
	ScreenRing = 720
	NearRing   = 1050
	RadarRing  = 1400
)

// screenError is ν on screen, in world units.
const screenError = 2

// maxSmallMatch is the most seats at which every client gets a rough position for every ship,
// so that a few players can find each other.
const maxSmallMatch = 32

// consistency returns the game's φ, its interest management.
func consistency(setup vfcnet.Setup) phi.Phi {
	zones := []phi.Zone{ // radius, θ, σ, ν, estimation points
		phi.Ring(ScreenRing, 1, phi.Any, screenError, 3),
		phi.Ring(NearRing, 2, phi.Any, 24, 1),
		phi.Ring(RadarRing, 4, phi.Any, 64, 1),
	}
	ships := phi.Set{Kinds: vfcnet.Names(Ships), Zones: zones, Tighten: 0.75, Relax: 6}
	if setup.Seats <= maxSmallMatch {
		ships.Beyond = phi.Outside(5, phi.Any, 300, 1)
	}
	return phi.Phi{
		ships,
		{Kinds: vfcnet.Names(Rocks, Planets, Moons, Mines, Saucers, Pickups), Zones: zones, Tighten: 0.75, Relax: 6},
		// Shots are not on the radar, and a blast is heard only a little way off.
		{Kinds: vfcnet.Names(Shots), Zones: zones[:1]},
		{Kinds: vfcnet.Names(Blasts), Zones: zones[:2]},
		{Kinds: vfcnet.Names(Boards), Beyond: new(phi.Exact(0))},
	}
}

// shipDivergence is how wrong a ship looks: the farther of its middle and its
// nose from where they should be. Flames and shields matter only on screen.
func shipDivergence(distance float64, replica, primary *Ship) float64 {
	if replica.Dead != primary.Dead {
		return math.Inf(1)
	}
	if replica.Thrust != primary.Thrust || replica.Shield != primary.Shield || replica.Safe != primary.Safe {
		distance = max(distance, screenError)
	}
	return max(distance, ShipRadius*math.Abs(turnBetween(replica.Angle(), primary.Angle())))
}

// saucerDivergence shows a hit on screen at once.
func saucerDivergence(distance float64, replica, primary *Saucer) float64 {
	if replica.Health != primary.Health {
		return max(distance, screenError)
	}
	return distance
}
