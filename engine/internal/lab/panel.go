package lab

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// messageTime is how long a message stays, in seconds.
const messageTime = 6.0

var (
	panelColor = gfx.RGB(0x070b1a)
	fine       = gfx.Style{Size: 12, Color: gfx.Dim}
	strong     = gfx.Style{Size: 12, Bold: true, Color: gfx.Ink}
	cross      = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-5, -5, 5, 5), gfx.Line(-5, 5, 5, -5)}, Width: 1.6, Glow: 1}.Shape()
)

// message says how the player's last request went.
type message struct {
	text  string
	color gfx.Color
	until float64 // on the lab's clock
}

func (l *Lab) tell(text string, color gfx.Color) {
	l.message = message{text, color, l.clock + messageTime + float64(len(text))/20}
}

// DrawPanel draws an open lab's panel, after the game and its HUD.
func (l *Lab) DrawPanel(c *gfx.Canvas, screen geom.Vec, lens gfx.Lens) {
	if !l.open {
		return
	}
	p := layOut(screen)
	if l.enlarged && l.report != nil {
		c.Rect(p.field, gfx.Ground)
		l.drawWorld(c, p.field.Inset(p.gap+2), lens)
	}
	c.Rect(geom.Rect{X: p.panel.X, Y: p.panel.Y, W: p.panel.W + 1, H: p.panel.H + 1}, panelColor)
	l.drawTabs(c, &p)
	if l.report == nil {
		ui.Label{Text: "Asking the server…", Style: gfx.Small.In(gfx.Dim)}.Draw(c, carve.Top(&p.body, 40, 0))
		ui.Busy(l.clock).Draw(c, carve.Top(&p.body, 4, 0))
		return
	}
	if l.focused {
		hint := "Q, E: pages · Esc: back to the game"
		if l.device == input.Gamepad {
			hint = "LB, RB: pages · B: back to the game"
		}
		c.Text(hint, carve.Bottom(&p.body, 10, 6).Centre(), fine.In(gfx.Cyan).Aligned(gfx.Centre))
	}
	l.drawPage(c, &p, lens)
	l.drawMessage(c, &p)
}

func (l *Lab) drawTabs(c *gfx.Canvas, p *plan) {
	bar := geom.Rect{X: p.panel.X, Y: p.panel.Y, W: p.panel.W, H: p.tabs[0].H}
	c.Rect(bar, gfx.Slate)
	c.Rect(carve.Bottom(&bar, 1, 0), gfx.Dim.Fade(0.25))
	edge := geom.Rect{X: p.panel.X, Y: p.panel.Y, W: 1, H: p.panel.H}
	if p.panel.X == 0 {
		edge.W = p.panel.W
		edge.H = 1
	}
	c.Rect(edge, gfx.Cyan.Fade(0.5))
	for i, name := range pageNames {
		tab := p.tabs[i]
		style := gfx.Style{Size: min(15, p.tabs[i].W/3.7), Bold: true, Color: gfx.Dim, Align: gfx.Centre}
		if page(i) == l.page {
			style.Color = gfx.Cyan
			c.Rect(tab, gfx.Cyan.Fade(0.1))
			c.Rect(geom.Rect{X: tab.X, Y: tab.Y + tab.H - 2, W: tab.W, H: 2}, gfx.Cyan)
		}
		c.Text(name, tab.Centre(), style)
		c.Note("button", name, tab.Centre(), page(i) == l.page)
	}
	c.Shape(cross, gfx.Pose{At: p.tabs[pages].Centre()}, gfx.Dim)
	c.Note("button", "Close the lab", p.tabs[pages].Centre(), false)
}

func (l *Lab) drawPage(c *gfx.Canvas, p *plan, lens gfx.Lens) {
	body := p.body
	l.menu.Buttons = l.buttons()
	l.menu.Columns = 1
	if p.roomy {
		l.drawBytes(c, carve.Top(&body, body.H*0.19, p.gap))
	}
	switch l.page {
	case worldPage:
		l.drawWorldPage(c, body, p, lens)
	case graphsPage:
		if !p.roomy {
			l.drawBytes(c, carve.Top(&body, body.H*0.33, p.gap))
		}
		l.drawGraphs(c, body, p)
	case tunePage:
		l.drawMenu(c, &body, p)
		if body.H > 150 {
			l.drawErrors(c, body)
		}
	case zonesPage:
		if p.roomy {
			l.drawTable(c, carve.Top(&body, 104, p.gap))
		}
		l.drawMenu(c, &body, p)
	default:
		l.drawTour(c, body, p, lens)
	}
}

// withheld says why the player lacks the truth or the controls.
func (l *Lab) withheld() string {
	if l.seamless() {
		return "An open world is not tuned in play. For the truth and the controls, open the lab in solo play."
	}
	return "The truth and the controls are for solo play, or a match whose leader has chosen “Allow the lab” under Options."
}

// drawMenu takes room for the page's buttons from the top of an area, and says why any are missing.
func (l *Lab) drawMenu(c *gfx.Canvas, body *geom.Rect, p *plan) {
	l.menu.Draw(c, carve.Top(body, min(body.H, float64(len(l.menu.Buttons))*ui.TargetSize-8), p.gap))
	if !l.controls() {
		paragraph(c, body, l.withheld(), fine)
		body.H = 0
	}
}

func (l *Lab) drawWorldPage(c *gfx.Canvas, body geom.Rect, p *plan, lens gfx.Lens) {
	switch {
	case l.enlarged:
		l.menu.Draw(c, carve.Bottom(&body, ui.ButtonHeight, p.gap))
		l.drawGraphs(c, body, p)
	case body.W > 1.3*body.H: // The key and the button go beside the chart.
		chart := carve.Left(&body, body.W-116, p.gap)
		l.menu.Draw(c, carve.Bottom(&body, ui.ButtonHeight, p.gap))
		l.drawChart(c, fit(chart, l.world.Space().Size), lens)
		l.drawKey(c, body)
	default:
		l.menu.Draw(c, carve.Bottom(&body, ui.ButtonHeight, p.gap))
		size := l.world.Space().Size
		if height := body.W*size.Y/size.X + 48; body.H-height > 130 {
			l.drawWorld(c, carve.Top(&body, height, p.gap), lens)
			l.drawErrors(c, body)
		} else {
			l.drawWorld(c, body, lens)
		}
	}
}

func (l *Lab) drawMessage(c *gfx.Canvas, p *plan) {
	strength := min(1, 3*(l.message.until-l.clock))
	if strength <= 0 {
		return
	}
	// It lies over the game, so that it hides none of the controls.
	const padding = 10
	label := ui.Label{Text: l.message.text, Style: gfx.Small.In(l.message.color.Fade(strength))}
	width := min(560, p.field.W-4*padding)
	r := geom.Centred(geom.V(p.field.W/2, p.field.H*0.7), width, label.Height(c, geom.V(width, p.field.H)))
	ui.Frame(c, r.Inset(-padding), 9, gfx.Slate.Fade(0.95*strength), label.Style.Color)
	label.Draw(c, r)
}

// paragraph takes room for wrapped text from the top of an area.
func paragraph(c *gfx.Canvas, area *geom.Rect, text string, style gfx.Style) {
	for _, line := range c.Wrap(text, style, area.W) {
		c.Text(line, leftOf(carve.Top(area, style.LineHeight(), 0)), style)
	}
}
