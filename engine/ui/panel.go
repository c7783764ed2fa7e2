// Package ui is a small set of widgets that work by mouse, keyboard, gamepad and
// touch. Widgets are plain values that a scene describes afresh in each frame;
// only a Menu and a Field keep state.
package ui

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// Widget is one row of a panel.
type Widget interface {
	// Height returns the height that it wants, given the most room it could have.
	Height(c *gfx.Canvas, room geom.Vec) float64
	Draw(c *gfx.Canvas, r geom.Rect)
}

// shrinker is a widget that can do with less height than it wants.
type shrinker interface {
	shrink(c *gfx.Canvas, room geom.Vec) float64
}

// Compact reports whether a screen is as small as a phone's.
func Compact(screen geom.Vec) bool { return min(screen.X, screen.Y) < 520 }

// Panel is a column of widgets in a frame, in the middle of the screen. When it
// is too tall, a Table in it gives up rows, and then a Menu scrolls.
type Panel struct {
	Width   float64 // less on a narrow screen
	Accent  gfx.Color
	Widgets []Widget

	atTop bool // at the top instead, clear of a phone's keyboard
}

// Draw dims the screen and draws the panel over it.
func (p Panel) Draw(c *gfx.Canvas, screen geom.Vec) {
	frame, rows := p.layOut(c, screen)
	c.Rect(geom.Rect{W: screen.X + 1, H: screen.Y + 1}, gfx.Ground.Fade(0.45))
	Frame(c, frame, 16, gfx.Slate.Fade(0.96), p.Accent.Fade(0.5))
	c.Stroke(chamfer(frame, 16), gfx.Pen{Color: p.Accent.Light().Fade(0.12), Blur: 14})
	for i, widget := range p.Widgets {
		widget.Draw(c, rows[i])
	}
}

func (p Panel) layOut(c *gfx.Canvas, screen geom.Vec) (frame geom.Rect, rows []geom.Rect) {
	const margin = 10
	padding, gap := 28.0, 18.0
	if Compact(screen) {
		padding, gap = 16, 9
	}
	room := geom.V(min(p.Width, screen.X-2*margin)-2*padding, screen.Y-2*margin-2*padding)
	rows = make([]geom.Rect, len(p.Widgets))
	total := -gap
	for i, widget := range p.Widgets {
		rows[i].H = widget.Height(c, room)
		total += rows[i].H + gap
	}
	for i, widget := range p.Widgets {
		if widget, ok := widget.(shrinker); ok && total > room.Y {
			shorter := widget.shrink(c, geom.V(room.X, rows[i].H-(total-room.Y)))
			total -= rows[i].H - shorter
			rows[i].H = shorter
		}
	}
	inside := geom.Centred(screen.Mul(0.5), room.X, total)
	if p.atTop {
		inside.Y = margin + padding
	}
	y := inside.Y
	for i := range rows {
		rows[i] = geom.Rect{X: inside.X, Y: y, W: room.X, H: rows[i].H}
		y += rows[i].H + gap
	}
	return inside.Inset(-padding), rows
}

// Frame draws a box with two corners cut off: the outline of every widget.
func Frame(c *gfx.Canvas, r geom.Rect, cut float64, fill, edge gfx.Color) {
	outline := chamfer(r, cut)
	c.Fill(outline, fill)
	c.Stroke(outline, gfx.Pen{Color: edge, Width: 1.2})
}

func chamfer(r geom.Rect, cut float64) gfx.Path {
	right, bottom := r.X+r.W, r.Y+r.H
	return gfx.Line(r.X+cut, r.Y, right, r.Y, right, bottom-cut, right-cut, bottom, r.X, bottom, r.X, r.Y+cut, r.X+cut, r.Y)
}
