package wasm

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/cmplx"
)

// The icon has the shapes of page/icon.svg: a ship inside two zones. A point is a complex number, in that
// file's units, measured from its centre.
const (
	// iconSpan is the picture's width. It leaves the margin that a phone may cut off to give an icon its shape.
	iconSpan    = 80
	outerRadius = 30.5
	innerRadius = 22
	outerDashes = 24
	dashShare   = 3.0 / 8
)

var (
	iconShip   = []complex128{-14i, 10 + 10i, 5i, -10 + 10i}
	iconGround = color.RGBA{R: 0x04, G: 0x05, B: 0x0d, A: 0xff}
	iconCyan   = color.RGBA{R: 0x2e, G: 0xe6, B: 0xff, A: 0xff}
	iconWhite  = color.RGBA{R: 0xea, G: 0xf4, B: 0xff, A: 0xff}
)

// iconPNG draws the icon as a square of that many pixels, since a phone's home screen may take no SVG.
func iconPNG(size int) ([]byte, error) {
	picture := image.NewRGBA(image.Rect(0, 0, size, size))
	pixel := iconSpan / float64(size)
	coordinate := func(index int) float64 { return (float64(index)+0.5)*pixel - iconSpan/2 }
	for y := range size {
		for x := range size {
			picture.SetRGBA(x, y, iconColour(complex(coordinate(x), coordinate(y)), pixel))
		}
	}
	var encoded bytes.Buffer
	err := png.Encode(&encoded, picture)
	return encoded.Bytes(), err
}

// iconColour returns the colour of a pixel of that width.
func iconColour(point complex128, pixel float64) color.RGBA {
	// stroke returns the share of the pixel that a line covers, given the distance to its middle.
	stroke := func(distance, width float64) float64 { return max(0, min(1, (width/2-math.Abs(distance))/pixel+0.5)) }
	radius, angle := cmplx.Polar(point)
	const dashPeriod = 2 * math.Pi * outerRadius / outerDashes
	dash := stroke(math.Remainder(angle*outerRadius, dashPeriod), dashShare*dashPeriod)

	colour := blend(iconGround, iconCyan, 0.35*dash*stroke(radius-outerRadius, 1.5))
	colour = blend(colour, iconCyan, 0.6*stroke(radius-innerRadius, 2))
	return blend(colour, iconWhite, stroke(distanceToOutline(point, iconShip), 3))
}

func distanceToOutline(point complex128, corners []complex128) float64 {
	nearest := math.Inf(1)
	for i, from := range corners {
		side := corners[(i+1)%len(corners)] - from
		along := max(0, min(1, real((point-from)/side)))
		nearest = min(nearest, cmplx.Abs(point-from-complex(along, 0)*side))
	}
	return nearest
}

func blend(under, over color.RGBA, opacity float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a)*(1-opacity) + float64(b)*opacity)) }
	return color.RGBA{R: mix(under.R, over.R), G: mix(under.G, over.G), B: mix(under.B, over.B), A: 0xff}
}
