// Command generate draws the arena's PNG files. Run it with `go generate` in examples/arena.
package main

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"log"
	"math"
	"os"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// vec is a point, a direction, or a colour whose parts go from 0 to 1.
type vec = deadreckon.Vec

func v(x, y, z float64) vec { return vec{X: x, Y: y, Z: z} }

func mix(a, b vec, share float64) vec { return a.Add(b.Sub(a).Scale(clamp(share))) }

func clamp(x float64) float64 { return max(0, min(1, x)) }

// noise returns a number from 0 to 1 that depends only on the whole parts of x and y.
func noise(x, y float64) float64 {
	n := uint32(int(x))*374761393 + uint32(int(y))*668265263
	n = (n ^ n>>13) * 1274126177
	return float64((n^n>>16)&0xffff) / 0xffff
}

// picture gives the colour and the opacity at a point, in pixels.
type picture func(x, y float64) (vec, float64)

// row puts pictures of one width side by side.
func row(width float64, cells ...picture) picture {
	return func(x, y float64) (vec, float64) { return cells[int(x/width)](math.Mod(x, width), y) }
}

// save writes a picture, with four samples for each pixel.
func save(name string, width, height int, p picture) {
	out := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		var sum vec
		var opacity float64
		for sample := range 4 {
			c, a := p(float64(i%width)+0.25+float64(sample%2)/2, float64(i/width)+0.25+float64(sample/2)/2)
			sum = sum.Add(v(clamp(c.X), clamp(c.Y), clamp(c.Z)).Scale(clamp(a)))
			opacity += clamp(a)
		}
		if opacity > 0 {
			sum = sum.Scale(255 / opacity)
			out.SetNRGBA(i%width, i/width, color.NRGBA{uint8(sum.X), uint8(sum.Y), uint8(sum.Z), uint8(opacity * 255 / 4)})
		}
	}
	var file bytes.Buffer
	if err := png.Encode(&file, out); err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(name, file.Bytes(), 0o644); err != nil {
		log.Fatal(err)
	}
}

func main() {
	save("art/walls.png", 5*64, 96, row(64, floor, panels, vents, screens, reactor))
	save("art/sky.png", skyWidth, skyHeight, sky)
	var cells []picture
	for i := range 8 {
		cells = append(cells, sprite(drone, float64(i)*math.Pi/4))
	}
	cells = append(
		cells,
		sprite(medkit, 0.4),
		sprite(shield, 0.3),
		sprite(rapid, 0.3),
		sprite(coin, 0.4),
		sprite(wreck, 0.7),
		spark,
		bubble,
	)
	save("art/sprites.png", len(cells)*cell, cell, row(cell, cells...))
	save("art/gun.png", gunWidth, gunHeight, heldGun)
}
