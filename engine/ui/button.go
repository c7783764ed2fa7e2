package ui

import (
	"math"
	"strconv"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

const (
	// ButtonHeight is the smallest size of anything that a finger must hit.
	ButtonHeight = 44.0
	// TargetSize is the smallest area that responds to a finger, margins included. It is still
	// 44 pixels when a browser's bars leave a phone's screen only 305 pixels high.
	TargetSize  = ButtonHeight + buttonGap
	buttonGap   = 8.0
	buttonCut   = 9.0
	textPadding = 14.0
	sliderSteps = 10
)

var chevron = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-2.5, -5, 2.5, 0, -2.5, 5)}, Width: 1.6, Glow: 1}.Shape()

// Button is one choice in a menu.
type Button struct {
	Label string
	Value string    // a setting's present value, shown at the right
	Color gfx.Color // of the value, or of the label if there is none; optional
	Do    func()

	adjust func(step int)
	level  *float64
}

// Stepper returns a button that steps through values: by -1 for left or its left
// arrow, and by 1 for right or when it is chosen.
func Stepper(label, value string, adjust func(step int)) Button {
	return Button{Label: label, Value: value, Do: func() { adjust(1) }, adjust: adjust}
}

// Slider returns a stepper that sets a level from 0 to 1, in tenths.
func Slider(label string, level float64, set func(float64)) Button {
	b := Stepper(label, strconv.Itoa(int(math.Round(100*level)))+"%", func(step int) {
		set(geom.Clamp(math.Round(level*sliderSteps)+float64(step), 0, sliderSteps) / sliderSteps)
	})
	b.level = &level
	return b
}

// valueArea returns the part of a stepper that holds its value and arrows.
func valueArea(r geom.Rect) geom.Rect {
	width := min(0.6*r.W, 210)
	return geom.Rect{X: r.X + r.W - width, Y: r.Y, W: width, H: r.H}
}

// tap runs the button, which is in r, for a click or a tap.
func (b Button) tap(r geom.Rect, at geom.Vec) {
	if d := valueArea(r); b.adjust != nil && d.Contains(at) && at.X < d.X+TargetSize {
		b.adjust(-1)
	} else {
		b.Do()
	}
}

// Draw draws the button by itself, outside a menu.
func (b Button) Draw(c *gfx.Canvas, r geom.Rect, focused bool) {
	style := gfx.Body
	middle := r.Centre()
	cut := min(buttonCut, r.W/6)
	style.Bold = focused
	if r.W < 290 && r.W > 2*ButtonHeight && b.Value != "" {
		style.Size = gfx.Small.Size
	}
	c.Fill(chamfer(r, cut), gfx.Slate.Fade(0.85))
	if focused {
		Frame(c, r, cut, gfx.Cyan.Fade(0.16), gfx.Cyan)
		c.Stroke(chamfer(r, cut), gfx.Pen{Color: gfx.Cyan.Light().Fade(0.22), Blur: 7})
	} else {
		Frame(c, r, cut, gfx.Blue.Fade(0.06), gfx.Dim.Fade(0.35))
	}
	c.Note("button", b.Label, b.middle(r), focused)
	tinted := style.In(b.Color)
	if b.Color == (gfx.Color{}) {
		tinted = style
		if b.Value != "" {
			tinted.Color = gfx.Cyan
		}
	}
	start := geom.V(r.X+textPadding, middle.Y)
	switch {
	case b.adjust != nil:
		c.Text(c.Shorten(b.Label, style, valueArea(r).X-start.X+6), start, style)
		b.drawValue(c, valueArea(r), tinted)
	case b.Value == "":
		if c.Width(b.Label, style) > r.W-8 {
			tinted.Size = gfx.Small.Size
		}
		if c.Width(b.Label, tinted) > r.W-6 {
			tinted.Size = gfx.Caption.Size
		}
		c.Text(c.Shorten(b.Label, tinted, r.W-6), middle, tinted.Aligned(gfx.Centre))
	default:
		room := r.W - 3*textPadding
		label := c.Shorten(b.Label, style, max(room/2, room-c.Width(b.Value, style)))
		c.Text(label, start, style)
		c.Text(c.Shorten(b.Value, style, room-c.Width(label, style)), geom.V(r.X+r.W-textPadding, middle.Y), tinted.Aligned(gfx.Right))
	}
}

// middle returns the place at which a tap does what choosing the button does.
func (b Button) middle(r geom.Rect) geom.Vec {
	if b.adjust != nil {
		return valueArea(r).Centre()
	}
	return r.Centre()
}

func (b Button) drawValue(c *gfx.Canvas, r geom.Rect, style gfx.Style) {
	const inset = 16
	middle := r.Centre()
	c.Shape(chevron, gfx.Pose{At: geom.V(r.X+inset, middle.Y), Angle: math.Pi}, gfx.Dim)
	c.Shape(chevron, gfx.Pose{At: geom.V(r.X+r.W-inset, middle.Y)}, gfx.Dim)
	room := r.W - 3*inset
	if b.level != nil {
		Progress{To: *b.level, Color: style.Color}.Draw(c, geom.Centred(middle.Add(geom.V(0, 11)), room-inset, 4))
		middle.Y -= 4
	}
	if c.Width(b.Value, style) > room {
		style.Size = 13
	}
	c.Text(c.Shorten(b.Value, style, room), middle, style.Aligned(gfx.Centre))
}
