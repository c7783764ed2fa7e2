package asteroids

import "github.com/vfc-arcade/arcade/vfcnet"

// The kinds of object. A ship's and a shot's Owner is its player's seat; a
// saucer's shot has none.
var (
	Ships   = vfcnet.NewKind[Ship]("ship").Measured(shipDivergence)
	Shots   = vfcnet.NewKind[Shot]("shot")
	Rocks   = vfcnet.NewKind[Rock]("rock")
	Planets = vfcnet.NewKind[Planet]("planet")
	Moons   = vfcnet.NewKind[Satellite]("moon")
	Mines   = vfcnet.NewKind[Satellite]("mine")
	Saucers = vfcnet.NewKind[Saucer]("saucer").Measured(saucerDivergence)
	Pickups = vfcnet.NewKind[Pickup]("pickup")
	Boards  = vfcnet.NewKind[Board]("board")
)

// The events.
var (
	Blasts      = vfcnet.NewEvent[Blast]("blast")
	Kills       = vfcnet.NewCritical[Kill]("kill")
	Collections = vfcnet.NewCritical[Collection]("collection")
	WaveNews    = vfcnet.NewCritical[WaveChange]("wave")
)

// Input is what a player sends.
var Input = vfcnet.NewInput[Controls]()

// The radii of what has one size, in world units.
const (
	ShipRadius   = 14
	MoonRadius   = 22
	mineRadius   = 11
	saucerRadius = 20
	pickupRadius = 14
)

// Thing names what has blown up, or what has killed.
type Thing uint8

// The things.
const (
	SmallRock Thing = iota
	MediumRock
	LargeRock
	AShip
	ASaucer
	AMine
	APlanet // or a moon
	AShot   // a shot that has struck something and done it no harm, or not enough
	AWarp   // a ship leaving for hyperspace
)

// Blast is an explosion or a flash.
type Blast struct {
	Of Thing
	// By has earned the thing's [Points]. For a ship or a warp it is the ship's own seat.
	By vfcnet.Seat
}

// Kill is a ship's death, for the feed. Killer is set when By is AShip.
type Kill struct {
	Victim, Killer vfcnet.Seat
	By             Thing
}

// Collection tells a player that they have picked up a power.
type Collection struct{ Power Power }

// WaveChange says that a wave has begun, or has been cleared.
type WaveChange struct {
	Wave    int
	Cleared bool
}

// Board is the state of play. There is one, which everyone holds exactly.
type Board struct {
	// Ends is when a free-for-all ends, or 0 in a seamless world.
	Ends int
	// Wave counts from 1 to LastWave in co-operative play, and Left is how many of
	// its rocks and saucers remain. Lives are the spare ships, which all share.
	Wave, Left, Lives int
}

type (
	ship      = vfcnet.Object[Ship]
	shot      = vfcnet.Object[Shot]
	rock      = vfcnet.Object[Rock]
	planet    = vfcnet.Object[Planet]
	satellite = vfcnet.Object[Satellite]
	saucer    = vfcnet.Object[Saucer]
	pickup    = vfcnet.Object[Pickup]
)
