package gfx

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
)

const (
	cloudDepth = 0.12 // how fast the nebula moves, as a share of the camera's speed
	cloudCell  = 40.0 // between the nodes of the nebula's mesh, in world units
)

// starLayers run from far to near. Each has one star in each cell.
var starLayers = [...]struct{ depth, cell, radius, light float64 }{
	{0.16, 62, 2.2, 0.4},
	{0.3, 125, 3.0, 0.65},
	{0.5, 270, 4.2, 0.9},
}

var starColors = [...]Color{Ink, Ink, Dim, Cyan.Mix(Ink, 0.5), Gold.Mix(Ink, 0.4), Violet.Mix(Ink, 0.4)}

// Sky covers the screen with an endless nebula and stars, which scroll with parallax
// as the camera moves. The clock, in seconds, makes the stars twinkle.
func (c *Canvas) Sky(camera *Camera, seconds float64) {
	far := *camera
	far.Centre = camera.Centre.Mul(cloudDepth)
	far.Shake = geom.Vec{}
	c.Through(&far, func() {
		x0, y0, columns, rows := Cells(far.View(), cloudCell)
		c.wash(backdrop, columns+1, rows+1, func(column, row int) (geom.Vec, Color) {
			at := geom.V(float64(x0+column), float64(y0+row)).Mul(cloudCell)
			return at, c.clouds.colorAt(x0+column, y0+row)
		})
	})
	for n, layer := range starLayers {
		far.Centre = camera.Centre.Mul(layer.depth)
		c.Through(&far, func() {
			x0, y0, columns, rows := Cells(far.View().Inset(-layer.radius*4), layer.cell)
			for i := range columns * rows {
				x, y := x0+i%columns, y0+i/columns
				at := geom.V(float64(x)+hash01(x, y, 4*n), float64(y)+hash01(x, y, 4*n+1)).Mul(layer.cell)
				size := hash01(x, y, 4*n+2)
				phase := hash01(x, y, 4*n+3)
				light := layer.light * (0.45 + 0.55*size) * (0.8 + 0.2*math.Sin(seconds*(1+2*phase)+40*phase))
				c.Spark(at, geom.Vec{}, layer.radius*(0.7+0.5*size), starColors[int(phase*997)%len(starColors)].Fade(light))
			}
		})
	}
}

// Cells returns the block of a grid's square cells that covers a rectangle.
func Cells(r geom.Rect, size float64) (x0, y0, columns, rows int) {
	x0 = int(math.Floor(r.X / size))
	y0 = int(math.Floor(r.Y / size))
	return x0, y0, int(math.Ceil((r.X+r.W)/size)) - x0, int(math.Ceil((r.Y+r.H)/size)) - y0
}

// cloudSide is how many nodes across are cached: more than a screen shows.
const cloudSide = 64

// clouds caches the nebula's colours, each in the slot that its node wraps round to.
type clouds [cloudSide][cloudSide]struct {
	x, y  int
	color Color
}

func (c *clouds) colorAt(x, y int) Color {
	slot := &c[y&(cloudSide-1)][x&(cloudSide-1)]
	if slot.x != x || slot.y != y || slot.color.A == 0 {
		slot.x = x
		slot.y = y
		slot.color = nebula(geom.V(float64(x), float64(y)).Mul(cloudCell))
	}
	return slot.color
}

func nebula(at geom.Vec) Color {
	// Each layer is turned or bent by another, which hides the noise's square grid.
	turned := at.Mul(0.8).Add(at.Perp().Mul(0.6))
	drift := Noise(at.Mul(1.0/260), 20)
	bend := geom.V(drift, -drift)
	coarse := Noise(turned.Mul(1.0/430).Add(bend), 21)
	medium := Noise(turned.Mul(1.0/170).Sub(bend.Mul(1.5)), 22)
	fine := Noise(at.Mul(1.0/80).Add(bend), 24)
	density := 0.58*coarse + 0.3*medium + 0.12*fine
	density = max(0, density-0.25) / 0.75
	hue := RGB(0x0a4680).Mix(RGB(0x5c1280), ease(geom.Clamp(2.2*Noise(at.Mul(1.0/620), 23)-0.6, 0, 1)))
	return Ground.Mix(hue, 0.04+0.85*density*density)
}

// Noise returns smooth noise from 0 to 1, whose features are about a unit wide.
// Each seed gives another pattern.
func Noise(at geom.Vec, seed int) float64 {
	fx := math.Floor(at.X)
	fy := math.Floor(at.Y)
	x := int(fx)
	y := int(fy)
	u := ease(at.X - fx)
	v := ease(at.Y - fy)
	top := hash01(x, y, seed)*(1-u) + hash01(x+1, y, seed)*u
	bottom := hash01(x, y+1, seed)*(1-u) + hash01(x+1, y+1, seed)*u
	return top*(1-v) + bottom*v
}

func ease(t float64) float64 { return t * t * (3 - 2*t) }

// hash01 hashes a cell and a seed to a number from 0 up to 1.
func hash01(x, y, seed int) float64 {
	h := uint32(x)*0x9e3779b1 + uint32(y)*0x7feb352d + uint32(seed)*0x846ca68b
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>13) * 0x297a2d39
	return float64((h^h>>16)>>8) / (1 << 24)
}
