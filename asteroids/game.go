// Package asteroids is the rules, the φ and the bot of multiplayer Asteroids.
// Package client draws and steers it.
//
// A world unit is one pixel of a 1280×720 window. Fields that hold a time are in
// the world's ticks, so that nothing is written merely because time passes.
package asteroids

import (
	"math"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Mode is the game's option, and Waves its choice for co-operative play.
const (
	Mode  = "mode"
	Waves = "coop"
)

const (
	freeForAll   = "ffa" // the default choice of Mode
	defaultSeats = 16
	defaultSide  = 5120 // world units, for up to defaultSeats
	countdown    = 3 * time.Second
	second       = vfcnet.TicksPerSecond
)

// Game returns the game's definition.
func Game() *vfcnet.Game {
	return &vfcnet.Game{
		Name: "asteroids", Title: "Asteroids",
		Seats: defaultSeats, MaxSeats: 4096, SoloBots: 5,
		Countdown: countdown,
		Options: []vfcnet.Option{{Name: Mode, Title: "Mode", Choices: []vfcnet.Choice{
			{Name: freeForAll, Title: "Free-for-all"}, {Name: Waves, Title: "Co-operative waves"},
		}}},
		Kinds: []vfcnet.Declaration{
			Ships, Shots, Rocks, Planets, Moons, Mines, Saucers, Pickups, Boards,
			Blasts, Kills, Collections, WaveNews,
		},
		Input:    Input,
		Seamless: seamless(),
		Layout:   layout,
		NewRules: newRules,
		NewBot:   newBot,
	}
}

func layout(setup vfcnet.Setup) vfcnet.Layout {
	// Each seat has the same room, however many there are.
	side := 256 * math.Round(defaultSide/256*math.Sqrt(max(1, float64(setup.Seats)/defaultSeats)))
	space := deadreckon.Space{Size: vfcnet.Vec{X: side, Y: side}, Wrap: true}
	return vfcnet.Layout{
		Space:     space,
		Precision: 1.0 / 8, // under half a pixel of a 4K window
		Phi:       consistency(setup),
		Snap:      250,
		Sync:      synchronization(),
		Avatar:    vfcnet.Steer(Ships, Input, func(s *ship, in Controls, tick int) { fly(space, s, in, tick) }),
	}
}
