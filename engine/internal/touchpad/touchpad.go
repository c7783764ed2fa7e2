// Package touchpad draws the on-screen stick and buttons of a touch screen.
package touchpad

import (
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// Draw draws the pad's buttons, and its stick if the game has one.
func Draw(c *gfx.Canvas, pad *input.TouchPad, withStick bool) {
	if withStick {
		c.Ring(pad.Base, input.StickRadius, gfx.Pen{Color: gfx.Dim.Fade(0.4), Width: 1.5})
		drawDisc(c, pad.Knob, ui.ButtonHeight/2, pad.Steering)
	}
	for _, button := range pad.Buttons {
		drawDisc(c, button.At, button.Radius, button.Held)
		style := gfx.Caption.In(gfx.Ink).Aligned(gfx.Centre)
		c.Text(c.Shorten(strings.ToUpper(button.Name), style, 2*button.Radius), button.At, style)
		c.Note("button", button.Name, button.At, button.Held)
	}
}

func drawDisc(c *gfx.Canvas, at geom.Vec, radius float64, held bool) {
	strength := 0.45
	if held {
		strength = 1
	}
	c.Ring(at, radius/2, gfx.Pen{Color: gfx.Cyan.Fade(0.22 * strength), Width: radius})
	c.Ring(at, radius, gfx.Pen{Color: gfx.Cyan.Fade(strength), Width: 1.5})
}
