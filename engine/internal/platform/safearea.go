// Package platform holds what differs between a native window and a browser's canvas:
// the drawing surface, and the part of it that a phone's notch or bars cover.
package platform

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// insetRefresh is the seconds between two readings of the insets. A phone that is
// turned upside down moves its notch without changing the window's size.
const insetRefresh = 0.5

// SafeArea tracks the part of the window that no notch or system bar covers.
// Scenes see that part as the whole screen.
type SafeArea struct {
	area      geom.Rect // in window pixels
	window    geom.Vec  // the window's size when area was measured
	refreshAt float64   // the uptime at which to measure again
}

// Update measures the area again if the window's size has changed or the last measurement is old.
func (s *SafeArea) Update(window geom.Vec, uptime float64) {
	if window == s.window && uptime < s.refreshAt {
		return
	}
	topLeft, bottomRight := safeInsets()
	size := window.Sub(topLeft).Sub(bottomRight)
	s.area = geom.Rect{X: topLeft.X, Y: topLeft.Y, W: max(size.X, 1), H: max(size.Y, 1)}
	s.window = window
	s.refreshAt = uptime + insetRefresh
}

// Corner returns the area's top left, in window pixels.
func (s *SafeArea) Corner() geom.Vec { return geom.V(s.area.X, s.area.Y) }

// Size returns the area's size, in window pixels.
func (s *SafeArea) Size() geom.Vec { return geom.V(s.area.W, s.area.H) }

// DrawMargins paints over everything outside the safe area, whose size in logical units is screen.
func (s *SafeArea) DrawMargins(c *gfx.Canvas, screen geom.Vec) {
	if s.Size() == s.window {
		return
	}
	whole := geom.Rect{W: screen.X, H: screen.Y}.Inset(-screen.Len())
	c.Rect(geom.Rect{X: whole.X, Y: whole.Y, W: whole.W, H: -whole.Y}, gfx.Ground)
	c.Rect(geom.Rect{X: whole.X, Y: screen.Y, W: whole.W, H: -whole.Y}, gfx.Ground)
	c.Rect(geom.Rect{X: whole.X, W: -whole.X, H: screen.Y}, gfx.Ground)
	c.Rect(geom.Rect{X: screen.X, W: -whole.X, H: screen.Y}, gfx.Ground)
}
