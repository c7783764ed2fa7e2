package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
)

// minimapRate is how often the minimap's land is drawn afresh, in a second.
const minimapRate = 2

// minimap draws the whole map in a corner of the screen.
type minimap struct {
	*scene
	land    *land
	fog     *fog
	actors  *actorSet
	orders  *commander
	markers *markers
	notices *notices

	terrain gfx.Layer // the terrain, as last drawn
}

func (mm *minimap) draw(c *gfx.Canvas) {
	frame := mm.Layout().Instrument
	scale := frame.W / mm.camera.side
	onMinimap := func(at geom.Vec) geom.Vec { return geom.V(frame.X, frame.Y).Add(at.Mul(scale)) }
	c.Cached(&mm.terrain, int(mm.Clock*minimapRate), frame, func() {
		c.Rect(frame.Inset(-2), gfx.Ground)
		c.Wash(mm.land.side, mm.land.side, func(x, y int) (geom.Vec, gfx.Color) {
			color := gfx.RGB(0x16305c).Mix(cliffGlow, oneIf(mm.land.height(x, y) > contours[0].height))
			return onMinimap(middleOf(x, y)), gfx.Ground.Mix(color, 0.15+0.85*mm.fog.target[indexOf(x, y, mm.land.side)])
		})
		for i, t := range mm.intel.Map.Crystals {
			if mm.intel.Ore[i] > 0 {
				c.Rect(geom.Centred(onMinimap(middleOf(t.X, t.Y)), 1.5, 1.5), oreColor.Fade(0.7))
			}
		}
	})
	c.Clip(frame, func() {
		for _, a := range mm.actors.all {
			side := max(2, 2*a.radius()*scale) + 2*oneIf(a.kind == rts.Headquarters)
			c.Rect(geom.Centred(onMinimap(a.at), side, side), mm.Color(a.owner).Fade(1-0.45*oneIf(a.remembered)))
		}
		for _, w := range mm.orders.route {
			c.Ring(onMinimap(w.at), 3, gfx.Pen{Color: w.color, Width: 1.2})
		}
		for _, p := range mm.notices.pings {
			left := math.Mod(p.until-mm.Clock, 1)
			c.Ring(onMinimap(p.at), 3+11*left, gfx.Pen{Color: gfx.Red.Fade(1 - 0.6*left), Width: 2})
		}
		for _, p := range mm.markers.pins {
			mm.markers.drawOnMinimap(c, p, onMinimap(p.at))
		}
		seen := mm.camera.View()
		ui.Frame(c, geom.Centred(onMinimap(seen.Centre()), seen.W*scale, seen.H*scale), 0, gfx.Color{}, gfx.Ink.Fade(0.7))
	})
	ui.Frame(c, frame, 0, gfx.Color{}, gfx.Cyan.Fade(0.45))
	c.Note("minimap", "middle", frame.Centre(), false)
	c.Note("minimap", "camera", onMinimap(mm.camera.Centre), false)
}
