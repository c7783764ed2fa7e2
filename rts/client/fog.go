package client

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/terrain"
)

// How much of the land the fog lets through.
const (
	unexploredLight = 0.3
	exploredLight   = 0.56
	fogLag          = 0.18 // seconds
)

// fog is the fog of war as it is drawn: the light on each tile, blurred and eased so that its edge is soft.
type fog struct {
	side                 int
	sharp, target, shown []float64
}

func newFog(side int) *fog {
	dark := []float64{unexploredLight}
	return &fog{
		side:   side,
		sharp:  slices.Repeat(dark, side*side),
		target: slices.Repeat(dark, side*side),
		shown:  make([]float64, side*side),
	}
}

func (f *fog) relight(intel *rts.Intel) {
	for y := range f.side {
		for x := range f.side {
			t, light := terrain.Tile{X: x, Y: y}, unexploredLight
			if intel.Lit(t) {
				light = 1
			} else if intel.Explored(t) {
				light = exploredLight
			}
			if light != f.sharp[y*f.side+x] {
				f.sharp[y*f.side+x] = light
				f.soften(x, y)
			}
		}
	}
}

// soften blurs the light again around a tile that has changed.
func (f *fog) soften(x, y int) {
	sharp := func(x, y int) float64 { return f.sharp[indexOf(x, y, f.side)] }
	for row := max(0, y-1); row <= min(y+1, f.side-1); row++ {
		for column := max(0, x-1); column <= min(x+1, f.side-1); column++ {
			f.target[row*f.side+column] = blur(column, row, 1, sharp)
		}
	}
}

func (f *fog) ease(dt float64) {
	share := 1 - math.Exp(-dt/fogLag)
	for i, target := range f.target {
		f.shown[i] += (target - f.shown[i]) * share
	}
}

func (f *fog) draw(c *gfx.Canvas, p patch) {
	c.Wash(p.columns, p.rows, func(column, row int) (geom.Vec, gfx.Color) {
		x, y := p.x+column, p.y+row
		return middleOf(x, y), gfx.Ground.Fade(1 - f.shown[indexOf(x, y, f.side)]*max(0, 1-tilesOutside(x, y, f.side)/4))
	})
}
