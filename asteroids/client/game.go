// Package client draws and steers Asteroids.
package client

import (
	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
)

// Game returns Asteroids, ready for [engine.NewMatch].
func Game() engine.Game {
	return engine.Game{Rules: asteroids.Game(), Keymap: keymap, NewView: newView}
}
