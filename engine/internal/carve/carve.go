// Package carve lays a screen out by cutting strips off a rectangle.
package carve

import "github.com/vfc-arcade/arcade/engine/geom"

// Top cuts a strip of the given height, and then a gap, off the top of an area. It returns the strip.
func Top(r *geom.Rect, height, gap float64) geom.Rect {
	top := geom.Rect{X: r.X, Y: r.Y, W: r.W, H: height}
	r.Y += height + gap
	r.H -= height + gap
	return top
}

// Bottom is like Top, and cuts from the bottom.
func Bottom(r *geom.Rect, height, gap float64) geom.Rect {
	r.H -= height + gap
	return geom.Rect{X: r.X, Y: r.Y + r.H + gap, W: r.W, H: height}
}

// Left is like Top, and cuts from the left.
func Left(r *geom.Rect, width, gap float64) geom.Rect {
	left := geom.Rect{X: r.X, Y: r.Y, W: width, H: r.H}
	r.X += width + gap
	r.W -= width + gap
	return left
}
