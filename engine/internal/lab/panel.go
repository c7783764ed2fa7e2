package lab

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
)

var (
	panelColor = gfx.RGB(0x070b1a)
	fine       = gfx.Style{Size: 12, Color: gfx.Dim}
	strong     = gfx.Style{Size: 12, Bold: true, Color: gfx.Ink}
	cross      = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-5, -5, 5, 5), gfx.Line(-5, 5, 5, -5)}, Width: 1.6, Glow: 1}.Shape()
)

// DrawPanel draws an open lab's panel, after the game and its HUD.
func (l *Lab) DrawPanel(c *gfx.Canvas, screen geom.Vec, lens gfx.Lens) {
	if !l.open {
		return
	}
	areas := layOut(screen)
	if l.chart.enlarged && l.monitor.report != nil {
		c.Rect(areas.field, gfx.Ground)
		l.chart.drawWithLegend(c, areas.field.Inset(areas.gap+2), lens)
	}
	c.Rect(geom.Rect{X: areas.panel.X, Y: areas.panel.Y, W: areas.panel.W + 1, H: areas.panel.H + 1}, panelColor)
	drawTabs(c, &areas, l.pages.selected)
	if l.monitor.report == nil {
		ui.Label{Text: "Asking the server…", Style: gfx.Small.In(gfx.Dim)}.Draw(c, carve.Top(&areas.body, 40, 0))
		ui.Busy(l.monitor.clock).Draw(c, carve.Top(&areas.body, 4, 0))
		return
	}
	if l.focused {
		hint := "Q, E: pages · Esc: back to the game"
		if l.device == input.Gamepad {
			hint = "LB, RB: pages · B: back to the game"
		}
		c.Text(hint, carve.Bottom(&areas.body, 10, 6).Centre(), fine.In(gfx.Cyan).Aligned(gfx.Centre))
	}
	l.drawPage(c, &areas, lens)
	l.toast.draw(c, areas.field)
}

func drawTabs(c *gfx.Canvas, areas *layout, selected tab) {
	bar := geom.Rect{X: areas.panel.X, Y: areas.panel.Y, W: areas.panel.W, H: areas.tabs[0].H}
	c.Rect(bar, gfx.Slate)
	c.Rect(carve.Bottom(&bar, 1, 0), gfx.Dim.Fade(0.25))
	edge := geom.Rect{X: areas.panel.X, Y: areas.panel.Y, W: 1, H: areas.panel.H}
	if areas.panel.X == 0 {
		edge.W = areas.panel.W
		edge.H = 1
	}
	c.Rect(edge, gfx.Cyan.Fade(0.5))
	for i, name := range tabNames {
		area := areas.tabs[i]
		style := gfx.Style{Size: min(15, areas.tabs[i].W/3.7), Bold: true, Color: gfx.Dim, Align: gfx.Centre}
		if tab(i) == selected {
			style.Color = gfx.Cyan
			c.Rect(area, gfx.Cyan.Fade(0.1))
			c.Rect(geom.Rect{X: area.X, Y: area.Y + area.H - 2, W: area.W, H: 2}, gfx.Cyan)
		}
		c.Text(name, area.Centre(), style)
		c.Note("button", name, area.Centre(), tab(i) == selected)
	}
	c.Shape(cross, gfx.Pose{At: areas.tabs[tabCount].Centre()}, gfx.Dim)
	c.Note("button", "Close the lab", areas.tabs[tabCount].Centre(), false)
}

func (l *Lab) drawPage(c *gfx.Canvas, areas *layout, lens gfx.Lens) {
	body := areas.body
	menu := &l.pages.menu
	menu.Buttons = l.buttons()
	menu.Columns = 1
	if areas.roomy {
		l.monitor.graphs().drawBandwidth(c, carve.Top(&body, body.H*0.19, areas.gap))
	}
	l.pages.current().draw(c, body, pageFrame{menu: menu, lens: lens, gap: areas.gap, roomy: areas.roomy})
}

// paragraph draws wrapped text at the top of an area, and takes its room from the area.
func paragraph(c *gfx.Canvas, area *geom.Rect, text string, style gfx.Style) {
	for _, line := range c.Wrap(text, style, area.W) {
		c.Text(line, leftOf(carve.Top(area, style.LineHeight(), 0)), style)
	}
}
