package gfx

import "github.com/vfc-arcade/arcade/engine/geom"

// Lens says how a game's view shows its world, so that the network lab can draw
// over it. With the zero value the lab has only its panel.
type Lens struct {
	Camera *Camera
	// Scale is how many of the camera's units make one world unit. Zero means 1.
	Scale float64
	// Turned is whether the camera shows the world rotated a quarter turn clockwise.
	Turned bool
	// Window is the part of the screen that shows the world, if that is not all of it.
	Window geom.Rect
	// Backdrop, if it is set, draws what never moves, such as walls, under the chart
	// of the whole world, which fills the frame. It is called once for each size.
	Backdrop func(c *Canvas, frame geom.Rect)
}
