package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
)

var (
	meaningIcons = [...]*gfx.Shape{
		rts.AttackHere: icon(gfx.Line(-8, 8, 8, -8), gfx.Line(8, 8, -8, -8), gfx.Line(-8, 2, -2, 8), gfx.Line(8, 2, 2, 8)),
		rts.DefendHere: icon(gfx.Line(0, -10, 8, -7, 7, 3, 0, 10, -7, 3, -8, -7).Closed()),
		rts.LookHere:   icon(gfx.Line(-11, 0, -6, -5, 0, -7, 6, -5, 11, 0, 6, 5, 0, 7, -6, 5).Closed(), gfx.Regular(10, 2)),
	}
	pinIcon   = icon(moved(gfx.Regular(14, 6), 0, -5), gfx.Line(-4, 1, 0, 11, 4, 1))
	binIcon   = icon(gfx.Line(-7, -6, -5, 10, 5, 10, 7, -6), gfx.Line(-10, -6, 10, -6), gfx.Line(-3, -10, 3, -10))
	shiftIcon = icon(gfx.Line(-11, 0, 11, 0), gfx.Line(-6, -5, -11, 0, -6, 5), gfx.Line(6, -5, 11, 0, 6, 5))
)

// draw draws on the screen, over the fog.
func (m *markers) draw(c *gfx.Canvas) {
	for _, p := range m.pins {
		if m.camera.Sees(p.at, 3*pinHeight/m.camera.Zoom) {
			m.drawPin(c, p)
			m.drawPing(c, p, m.camera.ToScreen(p.at), 3*pinRadius)
			c.Note("marker", p.meaning.String(), m.head(p), false)
		}
	}

}

func (m *markers) drawPin(c *gfx.Canvas, p pin) {
	foot := m.camera.ToScreen(p.at)
	head := m.head(p)
	color := m.Color(p.owner).Fade(1 - 0.3*oneIf(p.unconfirmed))
	c.Ring(foot, 4, gfx.Pen{Color: color, Width: 1.5})
	c.Rect(geom.Rect{X: foot.X - 1, Y: head.Y + pinRadius, W: 2, H: pinHeight - pinRadius - 4}, color)
	ui.Frame(c, geom.Centred(head, 2*pinRadius, 2*pinRadius), 8, gfx.Slate.Fade(0.85), color)
	c.Shape(signOf(p.meaning), gfx.Pose{At: head}, color)
	c.Text(p.meaning.String()+" · "+m.Name(p.owner), head.Sub(geom.V(0, pinRadius+10)), gfx.Caption.In(color).Aligned(gfx.Centre))
}

func signOf(m rts.Meaning) *gfx.Shape { return meaningIcons[min(m, rts.LookHere)] }

// drawPing draws ripples of up to that radius round a marker that an ally has just put down.
func (m *markers) drawPing(c *gfx.Canvas, p pin, at geom.Vec, radius float64) {
	if s, ok := m.seen[p.id]; ok && m.Clock-s.when < pingTime {
		spread := math.Mod(m.Clock-s.when, 1)
		c.Ring(at, 4+radius*spread, gfx.Pen{Color: m.Color(p.owner).Fade(1 - spread), Width: 2})
	}
}

// drawOnMinimap draws a marker at a point of the minimap.
func (m *markers) drawOnMinimap(c *gfx.Canvas, p pin, at geom.Vec) {
	ui.Frame(c, geom.Centred(at, 14, 14), 4, gfx.Ground.Fade(0.8), m.Color(p.owner).Fade(0.6))
	c.Shape(signOf(p.meaning), gfx.Pose{At: at, Scale: 0.5}, m.Color(p.owner))
	m.drawPing(c, p, at, pinRadius)
}
