package gfx

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// Pen is how a line is drawn.
type Pen struct {
	Color Color
	Width float64
	Blur  float64 // how far the edges fade; at least a pixel
}

// Rect fills a rectangle, to whole pixels.
func (c *Canvas) Rect(r geom.Rect, tint Color) { c.Gradient(r, tint, tint) }

// Gradient fills a rectangle, to whole pixels, from one colour at the left to
// another at the right.
func (c *Canvas) Gradient(r geom.Rect, left, right Color) {
	from := c.pixel(geom.V(r.X, r.Y))
	to := c.pixel(geom.V(r.X+r.W, r.Y+r.H))
	x0 := math.Round(from.X)
	y0 := math.Round(from.Y)
	x1 := math.Round(to.X)
	y1 := math.Round(to.Y)
	i := c.cover((x1 - x0) * (y1 - y0))
	c.vertex(geom.V(x0, y0), solid, left)
	c.vertex(geom.V(x1, y0), solid, right)
	c.vertex(geom.V(x1, y1), solid, right)
	c.vertex(geom.V(x0, y1), solid, left)
	c.quad(i, i+1, i+2, i+3)
}

// Fill fills a convex path. Its edge is not smoothed: stroke it too.
func (c *Canvas) Fill(path Path, tint Color) {
	if len(path) < 3 {
		return
	}
	diagonal := path[len(path)/2].Sub(path[0]).Mul(c.scale)
	first := c.cover(math.Abs(diagonal.X * diagonal.Y))
	for i, p := range path {
		c.vertex(c.pixel(p), solid, tint)
		if i >= 2 {
			c.indices = append(c.indices, first, first+uint32(i)-1, first+uint32(i))
		}
	}
}

// Wash paints a mesh of colours that blend into each other, such as a fog. node
// gives the place and colour of each of its columns × rows corners.
func (c *Canvas) Wash(columns, rows int, node func(column, row int) (geom.Vec, Color)) {
	c.wash(flat, columns, rows, node)
}

func (c *Canvas) wash(s sampling, columns, rows int, node func(column, row int) (geom.Vec, Color)) {
	first := c.use(s)
	stride := uint32(columns)
	for row := range rows {
		for column := range columns {
			at, tint := node(column, row)
			c.vertex(c.pixel(at), solid, tint)
			if i := first + uint32(row*columns+column); row > 0 && column > 0 {
				c.quad(i, i-1, i-1-stride, i-stride)
			}
		}
	}
}

// Hairline draws a line a pixel or so wide, from one colour to another.
func (c *Canvas) Hairline(from, to geom.Vec, start, end Color) {
	side := to.Sub(from).Unit().Perp().Mul(max(1.1, c.scale))
	i := c.use(smooth)
	for n, p := range [2]geom.Vec{c.pixel(from), c.pixel(to)} {
		c.vertex(p.Sub(side), solid, Color{})
		c.vertex(p, solid, [2]Color{start, end}[n])
		c.vertex(p.Add(side), solid, Color{})
	}
	c.quad(i, i+1, i+4, i+3)
	c.quad(i+1, i+2, i+5, i+4)
}

// Stroke draws a path whose corners are no sharper than right angles.
func (c *Canvas) Stroke(path Path, pen Pen) {
	last := len(path) - 1
	for i, p := range path {
		before := path[max(i-1, 0)]
		after := path[min(i+1, last)]
		if last > 1 && path[0] == path[last] && (i == 0 || i == last) {
			before, after = path[last-1], path[1]
		}
		in := p.Sub(before).Unit()
		out := after.Sub(p).Unit()
		mitre := in.Add(out).Mul(1 / max(0.5, 1+in.Dot(out)))
		c.crossSection(p, mitre.Perp(), pen, i > 0)
	}
}

// Ring draws a circle.
func (c *Canvas) Ring(centre geom.Vec, radius float64, pen Pen) {
	c.Arc(centre, radius, 0, 2*math.Pi, pen)
}

// Arc draws part of a circle, from an angle through a sweep.
func (c *Canvas) Arc(centre geom.Vec, radius, from, sweep float64, pen Pen) {
	// This many chords stay within a fifth of a pixel of the circle.
	steps := 2 + int(math.Abs(sweep)*math.Sqrt(max(0, radius*c.scale))*0.8)
	for i := range steps + 1 {
		outward := geom.Polar(1, from+sweep*float64(i)/float64(steps))
		c.crossSection(centre.Add(outward.Mul(radius)), outward, pen, i > 0)
	}
}

// crossSection adds four vertices across a line, clear at the outside, and
// joins them to the four before.
func (c *Canvas) crossSection(at, normal geom.Vec, pen Pen, join bool) {
	core := max(0, pen.Width*c.scale-1) / 2
	edge := core + max(1, pen.Blur*c.scale)
	p := c.pixel(at)
	i := c.use(smooth)
	c.vertex(p.Sub(normal.Mul(edge)), solid, Color{})
	c.vertex(p.Sub(normal.Mul(core)), solid, pen.Color)
	c.vertex(p.Add(normal.Mul(core)), solid, pen.Color)
	c.vertex(p.Add(normal.Mul(edge)), solid, Color{})
	if join {
		for k := i; k < i+3; k++ {
			c.quad(k-4, k-3, k+1, k)
		}
	}
}
