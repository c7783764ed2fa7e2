package lab

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// maxStallsHeight is the most room that drawStalls is given.
const maxStallsHeight = 150.0

var (
	stallColor = gfx.Red
	laneColor  = gfx.Green
)

// drawStalls draws the path in use, the loss and the stalled share, above a graph of the stalls.
func drawStalls(c *gfx.Canvas, r geom.Rect, m *monitor) {
	stats := m.client.Stats()
	pathStyle := strong
	if stats.Lane == vfcnet.LaneOpen {
		pathStyle.Color = laneColor
	}
	head := carve.Top(&r, 14, 2)
	c.Text(netstatus.Path(stats.Lane), leftOf(head), pathStyle)
	figures := netstatus.Percent(stats.Loss) + " loss · " + netstatus.Percent(m.stalls.Share()) + " stalled"
	c.Text(figures, rightOf(head), strong.Aligned(gfx.Right))
	if r.H >= 28 {
		c.Text(c.Shorten(netstatus.LaneReason(stats.Lane), fine, r.W), leftOf(carve.Top(&r, 14, 2)), fine)
	}
	if r.H >= 50 {
		legend := carve.Bottom(&r, 14, 2)
		c.Text("Bars: stalls", leftOf(legend), fine.In(stallColor))
		c.Text("Shaded: datagrams in use", rightOf(legend), fine.In(laneColor).Aligned(gfx.Right))
	}
	m.history.plotStalls(c, r)
}

// plotStalls draws a bar for each sample, as tall as the share of it that was stalled. It shades those with an open lane.
func (h *history) plotStalls(c *gfx.Canvas, r geom.Rect) {
	c.Rect(r, plotColor)
	width := r.W / maxSamples
	for i, s := range h.samples {
		column := geom.Rect{X: r.X + width*float64(maxSamples-len(h.samples)+i), Y: r.Y, W: width, H: r.H}
		if s.laneOpen {
			c.Rect(column, laneColor.Fade(0.16))
		}
		if s.stalled > 0 {
			c.Rect(carve.Bottom(&column, max(2, r.H*s.stalled), 0), stallColor)
		}
	}
}
