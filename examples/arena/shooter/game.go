// Package shooter holds the rules, φ and bot of the arena. It draws nothing, so it also runs where there is no display.
package shooter

import (
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Fighter is what everyone may know of a player, besides position and velocity.
type Fighter struct {
	Heading float64 `vfc:"step=0.01"`
	Health  int
	Fired   int // the tick of the last shot
	// Shield and Rapid are the ticks at which those effects end.
	Shield, Rapid int

	pack    vfcnet.ID // Unexported fields stay on the server.
	respawn int
}

// Pack is what only its owner knows.
type Pack struct {
	Credits int
	Items   []Item `vfc:"max=4"`
	Career  int    // the account's kills when the player connected
}

// Pickup is an item on the floor. After it is taken, it is away until the tick Back.
type Pickup struct {
	Item Item
	Back int
}

// Controls is a player's input.
type Controls struct {
	Forward, Right int8
	Heading        float64 `vfc:"step=0.001"`
	Fire           bool
}

// Shot is a shot from the event's position.
type Shot struct {
	By              vfcnet.Seat
	Heading, Length float64 `vfc:"step=0.01"`
}

// Hit is a shot that hurt or killed. Heading is the direction in which it flew.
type Hit struct {
	By, Victim vfcnet.Seat
	Heading    float64 `vfc:"step=0.1"`
}

// Score is kills to add to an account.
type Score struct {
	Account string
	Kills   int
}

// These are everything that crosses the network, and the result that leaves the match.
var (
	Fighters = vfcnet.NewKind[Fighter]("fighter")
	Packs    = vfcnet.NewKind[Pack]("pack")
	Pickups  = vfcnet.NewKind[Pickup]("pickup")
	Input    = vfcnet.NewInput[Controls]()
	Shots    = vfcnet.NewEvent[Shot]("shot")
	Chimes   = vfcnet.NewEvent[struct{}]("chime")
	Hits     = vfcnet.NewCritical[Hit]("hit")
	Kills    = vfcnet.NewCritical[Hit]("kill")
	Buy      = vfcnet.NewRequest[Order, struct{}]("buy")
	Use      = vfcnet.NewRequest[Order, struct{}]("use")
	Scores   = vfcnet.NewResult[Score]("score")
)

// Game returns the game, for a server, a client or a simulation.
func Game() *vfcnet.Game {
	return &vfcnet.Game{
		Name: "shooter", Title: "Arena", Seats: 16, MaxSeats: 64, SoloBots: 9,
		Kinds:    []vfcnet.Declaration{Fighters, Packs, Pickups, Shots, Chimes, Hits, Kills},
		Requests: []vfcnet.RequestDeclaration{Buy, Use},
		Input:    Input, Layout: layout, NewRules: newRules, NewBot: newBot,
	}
}

func layout(setup vfcnet.Setup) vfcnet.Layout {
	level := NewLevel(setup)
	return vfcnet.Layout{
		Space:     deadreckon.Space{Size: vfcnet.Vec{X: float64(level.Side), Y: float64(level.Side)}},
		Precision: 1.0 / 64,
		Phi:       zones(),
		Avatar:    vfcnet.Steer(Fighters, Input, level.move),
		// Others are shown as the last round had them, which lag compensation allows for. Only a very slow link extrapolates.
		Sync: vfcnet.Sync{Compensation: 400 * time.Millisecond, HeavyAbove: 350 * time.Millisecond},
	}
}
