package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
)

// chartRate is how often the minimap's land is drawn afresh, in a second.
const chartRate = 2

func (v *view) fromChart(at geom.Vec) geom.Vec {
	chart := v.Layout().Instrument
	return at.Sub(geom.V(chart.X, chart.Y)).Mul(v.lens.side / chart.W)
}

func (v *view) drawMinimap(c *gfx.Canvas) {
	chart := v.Layout().Instrument
	scale := chart.W / v.lens.side
	onChart := func(at geom.Vec) geom.Vec { return geom.V(chart.X, chart.Y).Add(at.Mul(scale)) }
	c.Cached(&v.chart, int(v.Clock*chartRate), chart, func() {
		c.Rect(chart.Inset(-2), gfx.Ground)
		c.Wash(v.land.side, v.land.side, func(x, y int) (geom.Vec, gfx.Color) {
			color := gfx.RGB(0x16305c).Mix(cliffGlow, oneIf(v.land.height(x, y) > contours[0].height))
			return onChart(middleOf(x, y)), gfx.Ground.Mix(color, 0.15+0.85*v.fog.target[indexOf(x, y, v.land.side)])
		})
		for i, t := range v.intel.Map.Crystals {
			if v.intel.Ore[i] > 0 {
				c.Rect(geom.Centred(onChart(middleOf(t.X, t.Y)), 1.5, 1.5), oreColor.Fade(0.7))
			}
		}
	})
	c.Clip(chart, func() {
		for _, a := range v.cast.all {
			side := max(2, 2*a.reach()*scale) + 2*oneIf(a.kind == rts.Headquarters)
			c.Rect(geom.Centred(onChart(a.at), side, side), v.Color(a.owner).Fade(1-0.45*oneIf(a.remembered)))
		}
		for _, w := range v.route {
			c.Ring(onChart(w.at), 3, gfx.Pen{Color: w.color, Width: 1.2})
		}
		for _, p := range v.pings {
			left := math.Mod(p.until-v.Clock, 1)
			c.Ring(onChart(p.at), 3+11*left, gfx.Pen{Color: gfx.Red.Fade(1 - 0.6*left), Width: 2})
		}
		for _, p := range v.markers.pins {
			v.chartMarker(c, p, onChart(p.at))
		}
		seen := v.lens.View()
		ui.Frame(c, geom.Centred(onChart(seen.Centre()), seen.W*scale, seen.H*scale), 0, gfx.Color{}, gfx.Ink.Fade(0.7))
	})
	ui.Frame(c, chart, 0, gfx.Color{}, gfx.Cyan.Fade(0.45))
	c.Note("minimap", "middle", chart.Centre(), false)
	c.Note("minimap", "camera", onChart(v.lens.Centre), false)
}
