// Package client draws and steers Asteroids.
package client

import (
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// Game returns Asteroids, ready for [engine.NewMatch].
func Game() engine.Game {
	return engine.Game{
		Rules: asteroids.Game(), Keymap: keymap, NewView: newView,
		Card: engine.Card{Blurb: "Dogfight among the rocks", Color: gfx.Cyan, Across: 460, ExtraBots: 6, HeadStart: 3 * time.Second},
	}
}
