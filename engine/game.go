package engine

import (
	"time"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Game is a playable game: the rules that the networking runtime runs, and the
// controls and the view with which a [Match] presents them.
type Game struct {
	Rules  *vfcnet.Game
	Keymap input.Keymap
	// Docked keeps the HUD beside the world rather than over it: see [Layout].
	Docked bool
	// Console, if it is set, gives the height of the game's own controls at the
	// bottom of a screen. Hints stay above them.
	Console func(screen geom.Vec) float64
	// Card is how the launcher presents the game.
	Card Card
	// NewView is called for each start and rematch.
	NewView func(*Stage) View
}

// Card is a game's place in the launcher, where bots play it as a preview. All of it is optional.
type Card struct {
	Blurb string
	Color gfx.Color
	// Across is the width, in logical units, of the screen that the preview's view is given.
	Across float64
	// Shape, when set, is that screen's aspect ratio, width over height. The preview then shows its middle.
	Shape float64
	// ExtraBots is how many bots the preview has in addition to those of a solo game.
	ExtraBots int
	// HeadStart is how much of the start of a match the preview fast-forwards through.
	HeadStart time.Duration
}

// View draws one world of a game, and turns the player's controls into inputs.
type View interface {
	// Update is called once a frame, after the world's, with the seconds since the last.
	Update(dt float64)
	// Draw covers the screen with the world.
	Draw(c *gfx.Canvas)
	// DrawHUD draws the game's own HUD within an area, whose bottom is clear of
	// the hints and the touch controls. [Stage.Layout] says where the rest belongs.
	DrawHUD(c *gfx.Canvas, area geom.Rect)
}

// Canceller is a [View] in which Escape first cancels an action in progress, such as placing
// a building. The menu opens only if there is none.
type Canceller interface {
	// Cancel cancels the action in progress, and reports whether there was one.
	Cancel() bool
}

// Inspected is a [View] over which the network lab draws its zones and marks. Any
// other view gets only the lab's panel and its chart of the world.
type Inspected interface {
	// Lens is called in each frame, before Draw.
	Lens() gfx.Lens
}

// Flat returns a world's vector as seen from above.
func Flat(v vfcnet.Vec) geom.Vec { return geom.V(v.X, v.Y) }
