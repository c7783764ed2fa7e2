package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
)

var (
	meaningSigns = [...]*gfx.Shape{
		rts.AttackHere: sign(gfx.Line(-8, 8, 8, -8), gfx.Line(8, 8, -8, -8), gfx.Line(-8, 2, -2, 8), gfx.Line(8, 2, 2, 8)),
		rts.DefendHere: sign(gfx.Line(0, -10, 8, -7, 7, 3, 0, 10, -7, 3, -8, -7).Closed()),
		rts.LookHere:   sign(gfx.Line(-11, 0, -6, -5, 0, -7, 6, -5, 11, 0, 6, 5, 0, 7, -6, 5).Closed(), gfx.Regular(10, 2)),
	}
	pinSign   = sign(moved(gfx.Regular(14, 6), 0, -5), gfx.Line(-4, 1, 0, 11, 4, 1))
	binSign   = sign(gfx.Line(-7, -6, -5, 10, 5, 10, 7, -6), gfx.Line(-10, -6, 10, -6), gfx.Line(-3, -10, 3, -10))
	shiftSign = sign(gfx.Line(-11, 0, 11, 0), gfx.Line(-6, -5, -11, 0, -6, 5), gfx.Line(6, -5, 11, 0, 6, 5))
)

// drawMarkers draws on the screen, over the fog.
func (v *view) drawMarkers(c *gfx.Canvas) {
	m := &v.markers
	for _, p := range m.pins {
		if v.lens.Sees(p.at, 3*pinHeight/v.lens.Zoom) {
			v.drawPin(c, p)
			v.drawPing(c, p, v.lens.ToScreen(p.at), 3*pinRadius)
			c.Note("marker", p.meaning.String(), v.head(p), false)
		}
	}
	if m.open && m.tool < moveTool && m.carried == nil && v.Input.Device != input.Touch && v.buttonAt(v.pointer.at) < 0 {
		v.drawPin(c, pin{owner: v.Seat, meaning: rts.Meaning(m.tool), at: v.toolPlace(geom.Vec{}), unsettled: true})
	}
}

func (v *view) drawPin(c *gfx.Canvas, p pin) {
	foot := v.lens.ToScreen(p.at)
	head := v.head(p)
	color := v.Color(p.owner).Fade(1 - 0.3*oneIf(p.unsettled))
	c.Ring(foot, 4, gfx.Pen{Color: color, Width: 1.5})
	c.Rect(geom.Rect{X: foot.X - 1, Y: head.Y + pinRadius, W: 2, H: pinHeight - pinRadius - 4}, color)
	ui.Frame(c, geom.Centred(head, 2*pinRadius, 2*pinRadius), 8, gfx.Slate.Fade(0.85), color)
	c.Shape(signOf(p.meaning), gfx.Pose{At: head}, color)
	c.Text(p.meaning.String()+" · "+v.Name(p.owner), head.Sub(geom.V(0, pinRadius+10)), gfx.Caption.In(color).Aligned(gfx.Centre))
}

func signOf(m rts.Meaning) *gfx.Shape { return meaningSigns[min(m, rts.LookHere)] }

// drawPing draws ripples of up to that radius round a marker that an ally has just put down.
func (v *view) drawPing(c *gfx.Canvas, p pin, at geom.Vec, radius float64) {
	if s, ok := v.markers.seen[p.id]; ok && v.Clock-s.when < pingTime {
		spread := math.Mod(v.Clock-s.when, 1)
		c.Ring(at, 4+radius*spread, gfx.Pen{Color: v.Color(p.owner).Fade(1 - spread), Width: 2})
	}
}

// chartMarker draws a marker at a point of the minimap.
func (v *view) chartMarker(c *gfx.Canvas, p pin, at geom.Vec) {
	ui.Frame(c, geom.Centred(at, 14, 14), 4, gfx.Ground.Fade(0.8), v.Color(p.owner).Fade(0.6))
	c.Shape(signOf(p.meaning), gfx.Pose{At: at, Scale: 0.5}, v.Color(p.owner))
	v.drawPing(c, p, at, pinRadius)
}
