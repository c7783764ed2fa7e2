// Package pacman is the rules, the φ and the bot of a maze chase across 8×8
// rooms. Package client draws and steers it.
//
// Every position is a whole number of world units, so a client predicts its
// avatar exactly. Fields that hold a time are in the world's ticks.
package pacman

import (
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	countdown = 3 * time.Second
	second    = vfcnet.TicksPerSecond
)

// Game returns the game's definition.
func Game() *vfcnet.Game {
	return &vfcnet.Game{
		Name: "pacman", Title: "Pac-Man",
		Seats: 8, SoloBots: 3,
		Countdown: countdown,
		Options: []vfcnet.Option{
			{
				Name:    "strength",
				Title:   "Computer",
				Choices: []vfcnet.Choice{{Name: "easy", Title: "Easy"}, {Name: "normal", Title: "Normal"}, {Name: "hard", Title: "Hard"}},
			},
		},
		Kinds:    []vfcnet.Declaration{Pacs, Ghosts, Rooms, Boards, Bites, Catches},
		Input:    Input,
		Layout:   layout,
		NewRules: newRules,
		NewBot:   newBot,
	}
}

var space = deadreckon.Space{Size: vfcnet.Vec{X: Side * RoomWidth, Y: Side * RoomHeight}, Wrap: true}

// The game's own prediction engines, in the order of the layout's.
const (
	pacEngine = vfcnet.Custom + iota
	ghostEngine
)

func layout(setup vfcnet.Setup) vfcnet.Layout {
	maze := NewMaze(setup.Seed)
	return vfcnet.Layout{
		Space:     space,
		Precision: 1,
		Phi:       consistency(),
		Engines:   []deadreckon.Engine{corridor{maze: maze}, corridor{maze: maze, ghost: true}},
		Snap:      4 * Tile,
		Sync:      synchronization(maze),
		Avatar:    vfcnet.Steer(Pacs, Input, maze.run),
	}
}
