// Package carve lays a screen out by cutting strips off a rectangle.
package carve

import "github.com/vfc-arcade/arcade/engine/geom"

// Top cuts a height and a gap off the top of an area, and returns the first.
func Top(r *geom.Rect, height, gap float64) geom.Rect {
	top := geom.Rect{X: r.X, Y: r.Y, W: r.W, H: height}
	r.Y = r.Y + height + gap
	r.H = r.H - height - gap
	return top
}

// Bottom is Top from the bottom.
func Bottom(r *geom.Rect, height, gap float64) geom.Rect {
	r.H -= height + gap
	return geom.Rect{X: r.X, Y: r.Y + r.H + gap, W: r.W, H: height}
}

// Left is Top from the left.
func Left(r *geom.Rect, width, gap float64) geom.Rect {
	left := geom.Rect{X: r.X, Y: r.Y, W: width, H: r.H}
	r.X = r.X + width + gap
	r.W = r.W - width - gap
	return left
}
