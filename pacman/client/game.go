// Package client draws and steers Pac-Man.
package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/pacman"
)

// Game returns Pac-Man, ready for [engine.NewMatch].
func Game() engine.Game {
	return engine.Game{Rules: pacman.Game(), Keymap: keymap, Docked: true, NewView: newView}
}
