package lab

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// borderGap is how far inside its partition an outline is drawn over the game.
// Each side of a border can then have its own colour.
const borderGap = 3.0

var (
	homeColor    = gfx.Cyan
	foreignColor = gfx.Violet.Mix(gfx.Ink, 0.3)
	partMark     = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-5, -5, 5, -5, 5, 5, -5, 5, -5, -5)}, Width: 1.1, Glow: 0.5}.Shape()
)

// paintPartitions outlines each node's share of a seamless world.
func (p painter) paintPartitions() {
	for _, part := range p.report.Partitions {
		size := part.High.Sub(part.Low)
		color := foreignColor
		kind := "partition"
		if part.Home {
			color = homeColor
			kind = "home"
		}
		span := p.offset(size)
		p.eachPlace(part.Low.Add(size.Scale(0.5)), func(centre geom.Vec) {
			r := geom.Centred(centre, math.Abs(span.X), math.Abs(span.Y))
			if p.onChart {
				p.chartPartition(r, part, color)
				p.canvas.Note(kind, part.Node, centre, false)
			} else {
				p.outline(p.hideWrapEdges(r.Inset(borderGap), span), 2, color.Fade(0.6))
			}
		})
	}
}

// hideWrapEdges stretches a partition past the window along each axis on which it spans
// the whole world. It meets only itself there, so there is no border to draw.
func (p painter) hideWrapEdges(r geom.Rect, span geom.Vec) geom.Rect {
	space := p.world.Space()
	around := p.Window.Inset(-2 * borderGap)
	world := p.offset(space.Size)
	if space.Wrap && math.Abs(span.X-world.X) < 1 {
		r.X = around.X
		r.W = around.W
	}
	if space.Wrap && math.Abs(span.Y-world.Y) < 1 {
		r.Y = around.Y
		r.H = around.H
	}
	return r
}

// eachPlace calls draw with the middle of a partition on screen. In a world that
// wraps around, a large partition can be seen on both sides of the camera.
func (p painter) eachPlace(middle vfcnet.Vec, draw func(at geom.Vec)) {
	space := p.world.Space()
	laps := 0.0
	if !p.onChart && space.Wrap {
		laps = 1
	}
	for x := -laps; x <= laps; x++ {
		for y := -laps; y <= laps; y++ {
			draw(p.place(middle).Add(p.offset(vfcnet.Vec{X: x * space.Size.X, Y: y * space.Size.Y})))
		}
	}
}

func (p painter) chartPartition(r geom.Rect, part vfcnet.Partition, color gfx.Color) {
	if part.Home {
		p.canvas.Rect(r, color.Fade(0.1))
	}
	p.outline(r.Inset(0.5), 1, color.Fade(0.7))
	if p.canvas.Width(part.Node, fine)+10 < r.W && r.H > 2*legendRow {
		p.canvas.Text(part.Node, geom.V(r.X+5, r.Y+legendRow*0.6), fine.In(color))
	}
}

// outline draws those of a rectangle's sides that are in the window.
func (p painter) outline(r geom.Rect, width float64, color gfx.Color) {
	for _, side := range [...]geom.Rect{
		{X: r.X, Y: r.Y, W: r.W, H: width}, {X: r.X, Y: r.Y + r.H - width, W: r.W, H: width},
		{X: r.X, Y: r.Y, W: width, H: r.H}, {X: r.X + r.W - width, Y: r.Y, W: width, H: r.H},
	} {
		w := p.Window
		left := max(side.X, w.X)
		top := max(side.Y, w.Y)
		right := min(side.X+side.W, w.X+w.W)
		bottom := min(side.Y+side.H, w.Y+w.H)
		if left < right && top < bottom {
			p.canvas.Rect(geom.Rect{X: left, Y: top, W: right - left, H: bottom - top}, color)
		}
	}
}
