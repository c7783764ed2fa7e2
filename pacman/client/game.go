// Package client draws and steers Pac-Man.
package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
)

// Game returns Pac-Man, ready for [engine.NewMatch].
func Game() engine.Game {
	return engine.Game{
		Rules:   pacman.Game(),
		Keymap:  keymap,
		Docked:  true,
		NewView: newView,
		Card: engine.Card{
			Blurb:  "Race through a maze of rooms",
			Color:  gfx.Gold,
			Across: 660,
			Shape:  pacman.RoomWidth / float64(pacman.RoomHeight),
		},
	}
}
