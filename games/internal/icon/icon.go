// Package icon draws the arcade's icon, a ship inside two zones, at any size. Its shapes are those of wasm/page/icon.svg.
package icon

import (
	"image"
	"image/color"
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// side is the icon's width in the units of its shapes, whose origin is its centre.
const side = 64

var (
	ground = color.RGBA{R: 0x04, G: 0x05, B: 0x0d, A: 0xff}
	cyan   = color.RGBA{R: 0x2e, G: 0xe6, B: 0xff, A: 0xff}
	white  = color.RGBA{R: 0xea, G: 0xf4, B: 0xff, A: 0xff}
	ship   = []geom.Vec{{X: 0, Y: -14}, {X: 10, Y: 10}, {X: 0, Y: 5}, {X: -10, Y: 10}}
)

// Images returns a square picture for each size, in pixels.
func Images(sizes ...int) (images []image.Image) {
	for _, size := range sizes {
		picture := image.NewRGBA(image.Rect(0, 0, size, size))
		pixel := side / float64(size)
		for y := range size {
			for x := range size {
				point := geom.V((float64(x)+0.5)*pixel-side/2, (float64(y)+0.5)*pixel-side/2)
				picture.SetRGBA(x, y, colorAt(point, pixel))
			}
		}
		images = append(images, picture)
	}
	return images
}

// colorAt returns the colour of the pixel, of the given width, whose centre is at a point.
func colorAt(point geom.Vec, pixel float64) color.RGBA {
	const outerRadius, innerRadius, dashes, dashLength = 30.5, 22, 24, 3
	// cover is the share of the pixel inside a shape whose edge is that far away. The distance is negative inside.
	cover := func(distance float64) float64 { return geom.Clamp(0.5-distance/pixel, 0, 1) }
	radius := point.Len()
	fromDash := math.Abs(math.Remainder(math.Atan2(point.Y, point.X), 2*math.Pi/dashes)) * outerRadius

	c := blend(color.RGBA{}, ground, cover(radius-outerRadius))
	c = blend(c, cyan, 0.35*cover(max(math.Abs(radius-outerRadius)-0.75, fromDash-dashLength/2.0)))
	c = blend(c, cyan, 0.6*cover(math.Abs(radius-innerRadius)-1))
	return blend(c, white, cover(distanceToShip(point)-1.5))
}

func distanceToShip(point geom.Vec) float64 {
	nearest := math.Inf(1)
	for i, from := range ship {
		edge := ship[(i+1)%len(ship)].Sub(from)
		offset := point.Sub(from)
		along := geom.Clamp(offset.Dot(edge)/edge.Dot(edge), 0, 1)
		nearest = min(nearest, offset.Sub(edge.Mul(along)).Len())
	}
	return nearest
}

func blend(under, over color.RGBA, opacity float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a)*(1-opacity) + float64(b)*opacity)) }
	return color.RGBA{R: mix(under.R, over.R), G: mix(under.G, over.G), B: mix(under.B, over.B), A: mix(under.A, over.A)}
}
