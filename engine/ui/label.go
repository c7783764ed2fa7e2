package ui

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// Label is centred text that wraps.
type Label struct {
	Text  string
	Style gfx.Style
}

// Height implements Widget.
func (l Label) Height(c *gfx.Canvas, room geom.Vec) float64 {
	return float64(len(c.Wrap(l.Text, l.Style, room.X))) * l.Style.LineHeight()
}

// Draw implements Widget.
func (l Label) Draw(c *gfx.Canvas, r geom.Rect) {
	for i, line := range c.Wrap(l.Text, l.Style, r.W) {
		c.Text(line, geom.V(r.Centre().X, r.Y+(float64(i)+0.5)*l.Style.LineHeight()), l.Style.Aligned(gfx.Centre))
	}
}

// Progress is a bar, lit between two fractions of its length.
type Progress struct {
	From, To float64
	Color    gfx.Color
}

// Busy returns the bar for a wait of unknown length that has lasted the given seconds.
func Busy(seconds float64) Progress {
	head := math.Mod(seconds, 1.4)
	return Progress{From: head - 0.4, To: head, Color: gfx.Cyan}
}

// Height implements Widget.
func (Progress) Height(*gfx.Canvas, geom.Vec) float64 { return 4 }

// Draw implements Widget.
func (p Progress) Draw(c *gfx.Canvas, r geom.Rect) {
	from := geom.Clamp(p.From, 0, 1)
	to := geom.Clamp(p.To, 0, 1)
	c.Rect(r, p.Color.Fade(0.18))
	c.Gradient(geom.Rect{X: r.X + from*r.W, Y: r.Y, W: (to - from) * r.W, H: r.H}, p.Color.Fade(0.5), p.Color)
}
