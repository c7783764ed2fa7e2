package engine

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// noticeTime is the seconds for which a notice is shown, its last one fading.
const noticeTime = 10.0

// notice is a fault that is shown at the top of whichever scene is open.
type notice struct {
	text string
	left float64 // seconds
}

// Notify shows the player a fault for some seconds, over every scene.
func (a *App) Notify(fault error) { a.notice = notice{Sentence(fault), noticeTime} }

// Sentence words an error for a player, with a capital and a full stop.
func Sentence(fault error) string {
	text := fault.Error()
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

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
