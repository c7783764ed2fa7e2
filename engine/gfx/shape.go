package gfx

import (
	"image"
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// maxSpriteSide is the side, in texels, past which a shape is stretched rather
// than rasterised finer.
const maxSpriteSide = 900

// Texel is how one point of a shape looks. Each part runs from 0 to 1.
type Texel struct {
	Tinted float64 // light in the colour that the shape is drawn with
	White  float64 // white light
	Solid  float64 // how much of the background it hides
}

// Shape is a picture that a canvas rasterises when it first draws it. Make
// each shape once, and keep it.
type Shape struct {
	// Radius is half the side of the square round the origin that holds it all.
	Radius float64
	// Paint gives the look of a point. pixel is a pixel's width, for smooth edges.
	Paint func(p geom.Vec, pixel float64) Texel
}

type shapeKey struct {
	shape *Shape
	side  int
}

// Pose places a shape.
type Pose struct {
	At    geom.Vec
	Angle float64
	Scale float64 // 0 means 1. Shapes are sharp up to about 1
}

// Shape draws a shape in a colour.
func (c *Canvas) Shape(shape *Shape, pose Pose, tint Color) {
	radius := shape.Radius
	if pose.Scale != 0 {
		radius *= pose.Scale
	}
	across := geom.Polar(radius, pose.Angle)
	c.stretch(shape, pose.At, across, across.Perp(), tint)
}

// stretch draws a shape with its half-axes along across and down.
func (c *Canvas) stretch(shape *Shape, at, across, down geom.Vec, tint Color) {
	// Sizes go in steps, so that dragging the window's edge makes few new sprites.
	halfSide := int(math.Ceil(shape.Radius * math.Ceil(c.scale*4) / 4))
	key := shapeKey{shape: shape, side: min(maxSpriteSide, 2*halfSide)}
	if key.side <= 0 { // A view with no room has a zoom of zero or less.
		return
	}
	from, ok := c.atlas.shapes[key]
	if !ok {
		from = c.store(shape.rasterise(key.side))
		c.atlas.shapes[key] = from
	}
	c.drawSprite(from, c.pixel(at.Sub(across).Sub(down)), across.Mul(2*c.scale), down.Mul(2*c.scale), tint)
}

func (s *Shape) rasterise(side int) *image.RGBA {
	texels := image.NewRGBA(image.Rect(0, 0, side, side))
	pixel := 2 * s.Radius / float64(side)
	level := func(v float64) uint8 { return uint8(geom.Clamp(v, 0, 1)*255 + 0.5) }
	for y := range side {
		for x := range side {
			t := s.Paint(geom.V((float64(x)+0.5)*pixel-s.Radius, (float64(y)+0.5)*pixel-s.Radius), pixel)
			out := texels.Pix[texels.PixOffset(x, y):]
			out[0] = level(t.Tinted)
			out[1] = level(t.White)
			out[3] = level(t.Solid)
		}
	}
	return texels
}

// Cover returns how much of a pixel is inside an edge, given how far inside its
// centre is.
func Cover(inside, pixel float64) float64 { return geom.Clamp(inside/pixel+0.5, 0, 1) }

var (
	haze = &Shape{Radius: 32, Paint: func(p geom.Vec, _ float64) Texel {
		near := max(0, 1-p.Len()/32)
		return Texel{Tinted: near * near * (0.4 + 0.6*near)}
	}}
	spark = &Shape{Radius: 12, Paint: func(p geom.Vec, _ float64) Texel {
		near := max(0, 1-p.Len()/12)
		return Texel{Tinted: 1.7 * near * near, White: 3.2 * (near - 0.68)}
	}}
)

// Glow draws a soft pool of light.
func (c *Canvas) Glow(at geom.Vec, radius float64, tint Color) {
	c.stretch(haze, at, geom.V(radius, 0), geom.V(0, radius), tint)
}

// Spark draws a point of light with a white core, lengthened by smear each way.
func (c *Canvas) Spark(at, smear geom.Vec, radius float64, tint Color) {
	along := geom.V(1, 0)
	if smear != (geom.Vec{}) {
		along = smear.Unit()
	}
	c.stretch(spark, at, along.Mul(radius).Add(smear), along.Perp().Mul(radius), tint)
}
