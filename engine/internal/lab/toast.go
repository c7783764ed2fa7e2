package lab

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// toastTime is the seconds for which a toast stays, besides the time to read it.
const toastTime = 6.0

// toast is a passing message that says how the player's last request went.
type toast struct {
	text     string
	color    gfx.Color
	timeLeft float64 // seconds
}

func (t *toast) show(text string, color gfx.Color) {
	const charactersPerSecond = 20
	*t = toast{text: text, color: color, timeLeft: toastTime + float64(len(text))/charactersPerSecond}
}

func (t *toast) clear()             { *t = toast{} }
func (t *toast) advance(dt float64) { t.timeLeft -= dt }

// draw draws the toast over the game's field, where it hides none of the lab's controls.
func (t *toast) draw(c *gfx.Canvas, field geom.Rect) {
	strength := min(1, 3*t.timeLeft)
	if strength <= 0 {
		return
	}
	const padding = 10
	label := ui.Label{Text: t.text, Style: gfx.Small.In(t.color.Fade(strength))}
	width := min(560, field.W-4*padding)
	r := geom.Centred(geom.V(field.W/2, field.H*0.7), width, label.Height(c, geom.V(width, field.H)))
	ui.Frame(c, r.Inset(-padding), 9, gfx.Slate.Fade(0.95*strength), label.Style.Color)
	label.Draw(c, r)
}
