package engine

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Game is a game with a face: what the runtime needs to run it, and what a
// [Match] needs to show and steer it.
type Game struct {
	Rules  *vfcnet.Game
	Keymap input.Keymap
	// NewView is called for each start and rematch.
	NewView func(*Stage) View
}

// Stage is what a game's view works with, from a start to its results.
type Stage struct {
	*App
	// World holds the replicas, and takes the inputs.
	World *vfcnet.View
	// Controls follows the game's keymap. Nothing is held while a panel is open.
	Controls *input.Handler
	// Feed shows the latest news.
	Feed Feed
}

// View shows one stage of a game, and steers the player's part in it.
type View interface {
	// Update is called once a frame, after the world's, with the seconds since the last.
	Update(dt float64)
	// Draw covers the screen with the world.
	Draw(c *gfx.Canvas)
	// DrawHUD draws the game's own instruments within an area, whose bottom is
	// clear of hints and thumbs. The match keeps the right for the scores, and
	// the left below [InstrumentSize] for the feed.
	DrawHUD(c *gfx.Canvas, area geom.Rect)
}

// SeatColor returns a player's colour.
func SeatColor(seat vfcnet.Seat) gfx.Color { return gfx.PlayerColor(int(seat) - 1) }

// Flat returns a world's vector as seen from above.
func Flat(v vfcnet.Vec) geom.Vec { return geom.V(v.X, v.Y) }
