package gfx

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// Camera looks at a world, which may wrap round.
type Camera struct {
	// Centre is the place in the middle of the screen. It is never wrapped, so
	// that backdrops scroll on smoothly across the world's seam.
	Centre geom.Vec
	Zoom   float64  // logical units in a world unit
	Screen geom.Vec // the screen's size, in logical units
	World  geom.Vec // the size of a world that wraps round; zero if it does not
	Shake  geom.Vec // moves the picture, in world units
}

// Fit sets the screen, and the zoom at which its longer side shows span world units.
func (c *Camera) Fit(screen geom.Vec, span float64) {
	c.Screen = screen
	c.Zoom = max(screen.X, screen.Y) / span
}

// Offset returns the shortest vector from the centre to a place.
func (c *Camera) Offset(to geom.Vec) geom.Vec {
	d := to.Sub(c.Centre)
	if c.World.X > 0 && c.World.Y > 0 {
		d.X -= c.World.X * math.Round(d.X/c.World.X)
		d.Y -= c.World.Y * math.Round(d.Y/c.World.Y)
	}
	return d
}

// Near returns the copy of a place that is nearest the centre: where to draw it.
func (c *Camera) Near(place geom.Vec) geom.Vec { return c.Centre.Add(c.Offset(place)) }

// Follow moves towards a target, closing about two thirds of the gap in lag seconds.
func (c *Camera) Follow(target geom.Vec, lag, dt float64) {
	c.Centre = c.Centre.Add(c.Offset(target).Mul(1 - math.Exp(-dt/lag)))
}

// View returns the part of the world that is on screen.
func (c *Camera) View() geom.Rect {
	return geom.Centred(c.Centre.Sub(c.Shake), c.Screen.X/c.Zoom, c.Screen.Y/c.Zoom)
}

// Sees reports whether anything within radius of a place may be on screen.
func (c *Camera) Sees(place geom.Vec, radius float64) bool {
	return c.View().Inset(-radius).Contains(c.Near(place))
}

// ToScreen returns where a place is shown, in logical units.
func (c *Camera) ToScreen(place geom.Vec) geom.Vec { return c.project(c.Near(place)) }

func (c *Camera) project(place geom.Vec) geom.Vec {
	return place.Sub(c.Centre).Add(c.Shake).Mul(c.Zoom).Add(c.Screen.Mul(0.5))
}
