package client

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
)

const pacRadius = 20.0

// oval returns part of an ellipse, from one angle to another.
func oval(centre geom.Vec, width, height, from, to float64) (path gfx.Path) {
	const chords = 18
	for i := range chords + 1 {
		p := geom.Polar(1, from+(to-from)*float64(i)/chords)
		path = append(path, centre.Add(geom.V(p.X*width, p.Y*height)))
	}
	return path
}

func figure(body gfx.Path, fill float64, tubes ...gfx.Path) *gfx.Shape {
	return gfx.Neon{Body: body.Closed(), Tubes: tubes, Width: 2.6, Glow: 10, Fill: func(geom.Vec) float64 { return fill }}.Shape()
}

// pacFrames are a pac, from shut to agape: a finned fish with one tooth in each jaw, facing right.
var pacFrames = func() (frames [5]*gfx.Shape) {
	for i := range frames {
		gape := 0.06 + 0.2*float64(i)
		half := gfx.Path{{X: -3}, geom.Polar(11, gape), geom.Polar(15, max(0, gape-0.34)), geom.Polar(17, gape)}
		half = append(half, oval(geom.Vec{}, pacRadius, pacRadius, gape, 2.75)...)
		frames[i] = figure(append(half, gfx.Line(-27, 12-float64(i), -24, 0)...).Mirrored(), 0.62)
	}
	return frames
}()

// disc is a solid circle of radius 10.
var disc = &gfx.Shape{Radius: 12, Paint: func(p geom.Vec, pixel float64) gfx.Texel {
	cover := gfx.Cover(10-p.Len(), pixel)
	return gfx.Texel{Tinted: cover, Solid: cover}
}}

// ghostLook is how a temper is told apart.
type ghostLook struct {
	name   string
	color  gfx.Color
	frames [2]*gfx.Shape
	eyes   gfx.Path
	eye    float64 // radius
}

var ghostLooks = [...]ghostLook{
	pacman.Hound: {"Hound", gfx.Red, ghostFrames(func(k float64) gfx.Path {
		return gfx.Line(0, -12, 7, -12, 18, -24, 20, -4, 17, 8, 15+k, 21, 8, 13, 0, 21-k)
	}), gfx.Line(-8, -2, 8, -2), 5.2},
	pacman.Seer: {"Seer", gfx.RGB(0xc08bff), ghostFrames(func(k float64) gfx.Path {
		return slices.Concat(gfx.Line(0, -27, 5, -17), oval(geom.Vec{}, 18, 15, -0.9, 0.7), gfx.Line(11+k, 22, 5, 15, 0, 20+k))
	}), gfx.Line(0, -1), 9},
	pacman.Flanker: {"Flanker", gfx.RGB(0xa6f53c), ghostFrames(func(k float64) gfx.Path {
		return gfx.Line(0, -17, 8, -14, 12, -8, 25, -14+2*k, 22, 7+k, 15, 4, 11, 13, 5, 11, 0, 24)
	}), gfx.Line(-6, -3, 6, -3), 4.8},
	pacman.Lurker: {"Lurker", gfx.RGB(0xff7ae0), ghostFrames(func(k float64) gfx.Path {
		return append(oval(geom.V(0, 4), 23, 21, -math.Pi/2, 0), gfx.Line(15, 7, 17+k, 20, 10+k, 20, 8, 8, 3, 8, 3, 20-k, 0, 21-k)...)
	}), gfx.Line(-11, -2, 0, -7, 11, -2), 4.2},
}

func lookOf(temper pacman.Temper) *ghostLook { return &ghostLooks[int(temper)%len(ghostLooks)] }

// ghostFrames makes a ghost's two frames from its right half, top to bottom.
func ghostFrames(half func(flutter float64) gfx.Path) (frames [2]*gfx.Shape) {
	for i, flutter := range [...]float64{-2, 2} {
		body := half(flutter)
		for _, p := range slices.Backward(body) {
			body = append(body, geom.V(-p.X, p.Y))
		}
		frames[i] = figure(body, 0.24)
	}
	return frames
}

// fruit is the look of one of the rules' fruits.
type fruit struct {
	shape *gfx.Shape
	color gfx.Color
	leaf  geom.Vec
}

var (
	leaf = gfx.Neon{Body: gfx.Line(0, 0, 2, -6, 10, -8, 8, -2).Closed(), Width: 2, Glow: 5}.Shape()
	// fruits are a plum, a pear, a slice of melon and a star fruit.
	fruits = [pacman.Fruits]fruit{
		{figure(oval(geom.V(0, 3), 14, 15, 0, 2*math.Pi), 0.45, oval(geom.V(0, 3), 6, 14, -1.4, 1.1)), gfx.Violet, geom.V(0, -13)},
		{
			figure(append(oval(geom.V(0, 7), 14, 12, -0.8, math.Pi+0.8), oval(geom.V(0, -8), 6, 8, math.Pi, 2*math.Pi)...), 0.45),
			gfx.RGB(0xd6f050),
			geom.V(0, -16),
		},
		{figure(oval(geom.V(0, -6), 20, 21, 0, math.Pi), 0.45, oval(geom.V(0, -6), 13, 14, 0, math.Pi)), gfx.RGB(0xff5c7a), geom.V(4, -7)},
		{figure(star(5, 20, 10), 0.45, star(5, 6, 3).Closed()), gfx.Gold, geom.V(5, -11)},
	}
	pellet = figure(star(4, 15, 7), 0.9)
)

func star(points int, outer, inner float64) (path gfx.Path) {
	for i := range 2 * points {
		path = append(path, geom.Polar([2]float64{outer, inner}[i%2], math.Pi*(float64(i)/float64(points)-0.5)))
	}
	return path
}

var dotShape = &gfx.Shape{Radius: 9, Paint: func(p geom.Vec, pixel float64) gfx.Texel {
	core := gfx.Cover(3.6-p.Len(), pixel)
	halo := max(0, 1-p.Len()/9)
	return gfx.Texel{Tinted: core + 0.4*halo*halo}
}}
