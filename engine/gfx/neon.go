package gfx

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// Path is points joined by straight lines.
type Path []geom.Vec

// Line returns the path through the points x0, y0, x1, y1 and so on.
func Line(xy ...float64) Path {
	path := make(Path, len(xy)/2)
	for i := range path {
		path[i] = geom.V(xy[2*i], xy[2*i+1])
	}
	return path
}

// Regular returns a closed regular polygon with a corner to the right. With many
// sides it is a circle.
func Regular(sides int, radius float64) Path {
	path := make(Path, sides)
	for i := range path {
		path[i] = geom.Polar(radius, 2*math.Pi*float64(i)/float64(sides))
	}
	return path.Closed()
}

// Closed returns the path with a line back to its start.
func (p Path) Closed() Path { return append(p[:len(p):len(p)], p[0]) }

// Mirrored returns the closed outline whose one half is the path and whose
// other is its reflection in the x axis.
func (p Path) Mirrored() Path {
	whole := append(Path{}, p...)
	for i := len(p) - 1; i >= 0; i-- {
		whole = append(whole, geom.V(p[i].X, -p[i].Y))
	}
	return whole.Closed()
}

// Distance returns how far a point is from the path.
func (p Path) Distance(from geom.Vec) float64 {
	nearest := math.Inf(1)
	for i := 1; i < len(p); i++ {
		edge := p[i].Sub(p[i-1])
		offset := from.Sub(p[i-1])
		if along := offset.Dot(edge); along >= edge.Dot(edge) {
			offset = offset.Sub(edge)
		} else if along > 0 {
			offset = offset.Sub(edge.Mul(along / edge.Dot(edge)))
		}
		if squared := offset.Dot(offset); squared < nearest {
			nearest = squared
		}
	}
	return math.Sqrt(nearest)
}

// Encloses reports whether a point is inside a closed path.
func (p Path) Encloses(point geom.Vec) bool {
	inside := false
	for i := 1; i < len(p); i++ {
		a, b := p[i-1], p[i]
		if (a.Y > point.Y) != (b.Y > point.Y) && point.X < a.X+(point.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

// Neon describes a shape made of glowing tubes.
type Neon struct {
	Body  Path   // a closed tube whose inside hides the background; optional
	Tubes []Path // further tubes
	Width float64
	Glow  float64 // how far the light reaches
	// Fill gives the tinted light at a point inside the body; optional.
	Fill func(p geom.Vec) float64
}

// Shape returns the shape that n describes.
func (n Neon) Shape() *Shape {
	reach := 0.0
	for _, paths := range [][]Path{{n.Body}, n.Tubes} {
		for _, path := range paths {
			for _, p := range path {
				reach = max(reach, math.Abs(p.X), math.Abs(p.Y))
			}
		}
	}
	return &Shape{Radius: reach + n.Width + n.Glow, Paint: n.paint}
}

func (n Neon) paint(p geom.Vec, pixel float64) Texel {
	distance := n.Body.Distance(p)
	for _, tube := range n.Tubes {
		distance = min(distance, tube.Distance(p))
	}
	near := max(0, 1-distance/(n.Glow+n.Width))
	tube := Cover(max(n.Width, pixel)/2-distance, pixel)
	t := Texel{
		Tinted: tube + near*near*(0.2+0.42*near*near*near),
		White:  0.62 * Cover(n.Width/4-distance, pixel),
	}
	if n.Body.Encloses(p) {
		t.Solid = 1
		if n.Fill != nil {
			t.Tinted += n.Fill(p)
		}
	}
	return t
}
