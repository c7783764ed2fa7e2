package engine

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// insetLife is how long, in seconds, insets are trusted. A phone turned end for
// end moves its notch, and keeps its size.
const insetLife = 0.5

// safeArea follows the part of the window that no notch or system bar covers.
// Scenes see that part as the whole screen.
type safeArea struct {
	geom.Rect          // in window pixels
	window    geom.Vec // the size that it was found for
	stale     float64  // the uptime at which to look again
}

func (s *safeArea) follow(window geom.Vec, uptime float64) {
	if window == s.window && uptime < s.stale {
		return
	}
	near, far := safeInsets()
	size := window.Sub(near).Sub(far)
	*s = safeArea{geom.Rect{X: near.X, Y: near.Y, W: max(size.X, 1), H: max(size.Y, 1)}, window, uptime + insetLife}
}

func (s *safeArea) corner() geom.Vec { return geom.V(s.X, s.Y) }

// drawMargins covers what lies round a screen of that size in logical units.
func (s *safeArea) drawMargins(c *gfx.Canvas, screen geom.Vec) {
	if geom.V(s.W, s.H) == s.window {
		return
	}
	whole := geom.Rect{W: screen.X, H: screen.Y}.Inset(-screen.Len())
	c.Rect(geom.Rect{X: whole.X, Y: whole.Y, W: whole.W, H: -whole.Y}, gfx.Ground)
	c.Rect(geom.Rect{X: whole.X, Y: screen.Y, W: whole.W, H: -whole.Y}, gfx.Ground)
	c.Rect(geom.Rect{X: whole.X, W: -whole.X, H: screen.Y}, gfx.Ground)
	c.Rect(geom.Rect{X: screen.X, W: -whole.X, H: screen.Y}, gfx.Ground)
}
