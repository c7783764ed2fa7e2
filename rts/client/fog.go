package client

import (
	"math"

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

// fog is the light on each tile, blurred and eased so that its edge is soft.
type fog struct {
	side                 int
	sharp, target, shown []float64
}

func newFog(side int) *fog {
	return &fog{side, make([]float64, side*side), make([]float64, side*side), make([]float64, side*side)}
}

func (f *fog) relight(intel *rts.Intel) {
	for i := range f.sharp {
		t := terrain.Tile{X: i % f.side, Y: i / f.side}
		f.sharp[i] = max(unexploredLight, exploredLight*oneIf(intel.Explored(t)), oneIf(intel.Lit(t)))
	}
	sharp := func(x, y int) float64 { return f.sharp[indexOf(x, y, f.side)] }
	for i := range f.target {
		f.target[i] = blur(i%f.side, i/f.side, 1, sharp)
	}
}

func (f *fog) drift(dt float64) {
	share := 1 - math.Exp(-dt/fogLag)
	for i, target := range f.target {
		f.shown[i] += (target - f.shown[i]) * share
	}
}

func (f *fog) draw(c *gfx.Canvas, p patch) {
	c.Wash(p.columns, p.rows, func(column, row int) (geom.Vec, gfx.Color) {
		x, y := p.x+column, p.y+row
		return middleOf(x, y), gfx.Ground.Fade(1 - f.shown[indexOf(x, y, f.side)]*max(0, 1-beyond(x, y, f.side)/4))
	})
}
