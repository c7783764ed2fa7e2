package client

import (
	"fmt"
	"strconv"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/client/internal/pointer"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const statusWidth = 88.0

// targetingPrompts say what each pending command is waiting for.
var targetingPrompts = map[rts.Verb]string{
	rts.Build:      "Choose a site",
	rts.AttackMove: "Choose a target or a place",
	rts.Rally:      "Choose where new units go",
}

// hud draws everything that lies over the world.
type hud struct {
	*scene
	pointer *pointer.Tracker
	console *console
	orders  *commander
	markers *markers
	tools   *markerTools
	notices *notices

	minimap  *minimap
	strip    *infoStrip
	tutorial *tutorial
}

func (h *hud) draw(c *gfx.Canvas, area geom.Rect) {
	if h.pointer.Grip == pointer.Boxing {
		ui.Frame(c, h.pointer.Box(), 0, gfx.Green.Fade(0.08), gfx.Green.Fade(0.8))
		if h.Input.Device == input.Touch { // A ring around the finger shows that the press has become a box.
			c.Ring(h.pointer.At, 34, gfx.Pen{Color: gfx.Green.Fade(0.7), Width: 2})
		}
	}
	h.minimap.draw(c)
	h.drawStatus(c)
	hovered := -1
	if h.Input.Device != input.Touch {
		hovered = h.console.buttonAt(h.pointer.At)
	}
	for i, b := range h.console.buttons {
		h.console.drawButton(c, b, i == hovered)
	}
	if !h.tools.open {
		h.strip.draw(c, hovered)
	}
	h.drawAdvice(c, area)
	h.DrawBanner(c, h.notices.banner, geom.V(h.Screen.X/2, 0.33*h.Screen.Y))
	if h.Input.Device == input.Gamepad {
		c.Shape(cursorIcon, gfx.Pose{At: h.pointer.At}, gfx.Ink)
	}
}

// drawStatus draws the ore, the units and the time to overtime, beside the minimap.
func (h *hud) drawStatus(c *gfx.Canvas) {
	const pitch = 26.0
	mapBox := h.Layout().Instrument
	treasury := h.intel.Treasury
	panel := geom.Rect{X: mapBox.X + mapBox.W + 4, Y: mapBox.Y, W: statusWidth, H: 3*pitch + 6}
	ui.Frame(c, panel, 6, gfx.Slate.Fade(0.85), gfx.Cyan.Fade(0.2))
	icon := func(row float64) geom.Vec { return geom.V(panel.X+15, panel.Y+3+(row+0.5)*pitch) }
	write := func(row float64, text string, style gfx.Style) { c.Text(text, icon(row).Add(geom.V(14, 0)), style) }

	c.Shape(crystal, gfx.Pose{At: icon(0), Scale: 0.55}, oreColor)
	write(0, strconv.Itoa(treasury.Ore), gfx.Style{Size: 18, Bold: true, Color: oreColor})
	drawIcon(c, rts.Trooper, icon(1), 10, h.Color(h.Seat))
	write(1, fmt.Sprintf("%d/%d", treasury.Units, rts.MaxUnits), gfx.Small.In(gfx.Ink.Mix(gfx.Red, oneIf(treasury.Units >= rts.MaxUnits))))
	if h.notices.overtime {
		c.Text("OVERTIME", geom.V(panel.Centre().X, icon(2).Y), gfx.Caption.In(gfx.Red.Fade(h.Warning(0))).Aligned(gfx.Centre))
		return
	}
	left := h.SecondsLeft(rts.Overtime)
	engine.DrawGauge(c, icon(2), 7, float64(left*vfcnet.TicksPerSecond)/float64(rts.Overtime), gfx.Pen{Color: gfx.Dim, Width: 2})
	write(2, fmt.Sprintf("%d:%02d", left/60, left%60), gfx.Small.In(gfx.Dim))
}

// advice returns the one line that matters most: defeat, a refusal, what a command waits for, or a lesson. It may be
// empty.
func (h *hud) advice() (string, gfx.Color) {
	delay := h.markers.delayReason()
	marking := h.tools.advice()
	switch {
	case h.notices.defeated && !h.World.Client().Spectating():
		return "You are out. Watch the rest, or leave from the menu", gfx.Gold
	case h.notices.toastLeft > 0:
		return h.notices.toast, gfx.Red.Mix(gfx.Ink, 0.25)
	case delay != "":
		return delay, gfx.Gold
	case h.orders.pending.verb == rts.Build && h.orders.pending.shown && h.Input.Device == input.Touch:
		return "Tap the outline to build there", gfx.Ink
	case h.orders.targeting():
		return targetingPrompts[h.orders.pending.verb], gfx.Ink
	case marking != "":
		return marking, gfx.Ink
	}
	return h.tutorial.text(), gfx.Gold
}

func (h *hud) drawAdvice(c *gfx.Canvas, area geom.Rect) {
	text, color := h.advice()
	if text == "" {
		return
	}
	label := ui.Label{Text: text, Style: gfx.Body.In(color)}
	if ui.Compact(h.Screen) {
		label.Style = gfx.Small.In(color)
	}
	wide := h.Screen.X > h.Screen.Y && !stacked(h.Screen) // Then there is room between the status and the scores.
	if mapBox := h.Layout().Instrument; wide {
		area = geom.Centred(area.Centre(), area.W-2*(mapBox.W+statusWidth+14), area.H)
	}
	room := geom.V(min(area.W-20, c.Width(text, label.Style)+2), area.H)
	height := label.Height(c, room)
	box := geom.Centred(geom.V(area.Centre().X, area.Y+area.H-height/2-8), room.X, height)
	if wide {
		box.Y = area.Y + 4
	}
	ui.Frame(c, geom.Centred(box.Centre(), box.W+20, box.H+8), 6, gfx.Slate.Fade(0.85), color.Fade(0.3))
	label.Draw(c, box)
}
