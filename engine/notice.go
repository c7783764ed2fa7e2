package engine

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// noticeTime is the seconds for which a notice is shown. It fades during the last one.
const noticeTime = 10.0

// notice is an error message that is shown at the top of whichever scene is open.
type notice struct {
	text string
	left float64 // seconds
}

// Notify shows the player an error for some seconds, over every scene.
func (a *App) Notify(fault error) { a.notice = notice{text: vfcnet.Sentence(fault), left: noticeTime} }

func (n notice) draw(c *gfx.Canvas, screen geom.Vec) {
	if n.left <= 0 {
		return
	}
	const padding = 12
	strength := min(1, n.left)
	label := ui.Label{Text: n.text, Style: gfx.Small.In(gfx.Gold.Fade(strength))}
	width := min(640, screen.X-4*padding)
	r := geom.Rect{X: (screen.X - width) / 2, Y: 2 * padding, W: width, H: label.Height(c, geom.V(width, screen.Y))}
	ui.Frame(c, r.Inset(-padding), 9, gfx.Slate.Fade(strength), gfx.Gold.Fade(strength))
	label.Draw(c, r)
}
