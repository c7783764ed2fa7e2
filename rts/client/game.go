// Package client draws and steers the RTS.
//
// It draws in scene units, of which a tile has 32 each way.
package client

import (
	"time"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/rts"
)

// Game returns the RTS, ready for [engine.NewMatch].
func Game() engine.Game {
	return engine.Game{
		Rules: rts.Game(), Keymap: keymap, Console: consoleHeight, NewView: newView,
		Card: engine.Card{Blurb: "Mine, build and lead an army", Color: gfx.Pink, Across: 520, HeadStart: 100 * time.Second},
	}
}
