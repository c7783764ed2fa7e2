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
	"github.com/vfc-arcade/arcade/vfcnet"
)

const statusWidth = 88.0

// DrawHUD implements engine.View.
func (v *view) DrawHUD(c *gfx.Canvas, area geom.Rect) {
	if v.pointer.grip == boxing {
		ui.Frame(c, v.pointer.box(), 0, gfx.Green.Fade(0.08), gfx.Green.Fade(0.8))
		if v.Input.Device == input.Touch { // It shows round the finger that the press has become a box.
			c.Ring(v.pointer.at, 34, gfx.Pen{Color: gfx.Green.Fade(0.7), Width: 2})
		}
	}
	v.drawMinimap(c)
	v.drawStatus(c)
	hovered := -1
	if v.Input.Device != input.Touch {
		hovered = v.buttonAt(v.pointer.at)
	}
	for i, b := range v.buttons {
		v.drawButton(c, b, i == hovered)
	}
	v.drawStrip(c, hovered)
	v.drawAdvice(c, area)
	v.DrawBanner(c, v.banner, geom.V(v.Screen.X/2, 0.33*v.Screen.Y))
	if v.Input.Device == input.Gamepad {
		c.Shape(cursorSign, gfx.Pose{At: v.pointer.at}, gfx.Ink)
	}
}

// drawStatus draws the ore, the units and the time to overtime, beside the minimap.
func (v *view) drawStatus(c *gfx.Canvas) {
	const pitch = 26.0
	chart := v.Layout().Instrument
	treasury := v.intel.Treasury
	panel := geom.Rect{X: chart.X + chart.W + 4, Y: chart.Y, W: statusWidth, H: 3*pitch + 6}
	ui.Frame(c, panel, 6, gfx.Slate.Fade(0.85), gfx.Cyan.Fade(0.2))
	icon := func(row float64) geom.Vec { return geom.V(panel.X+15, panel.Y+3+(row+0.5)*pitch) }
	write := func(row float64, text string, style gfx.Style) { c.Text(text, icon(row).Add(geom.V(14, 0)), style) }

	c.Shape(crystal, gfx.Pose{At: icon(0), Scale: 0.55}, oreColor)
	write(0, strconv.Itoa(treasury.Ore), gfx.Style{Size: 18, Bold: true, Color: oreColor})
	drawIcon(c, rts.Trooper, icon(1), 10, v.Color(v.Seat))
	write(1, fmt.Sprintf("%d/%d", treasury.Units, rts.MaxUnits), gfx.Small.In(gfx.Ink.Mix(gfx.Red, oneIf(treasury.Units >= rts.MaxUnits))))
	if v.overtime {
		c.Text("OVERTIME", geom.V(panel.Centre().X, icon(2).Y), gfx.Caption.In(gfx.Red.Fade(v.Warning(0))).Aligned(gfx.Centre))
		return
	}
	left := v.SecondsLeft(rts.Overtime)
	engine.DrawGauge(c, icon(2), 7, float64(left*vfcnet.TicksPerSecond)/float64(rts.Overtime), gfx.Pen{Color: gfx.Dim, Width: 2})
	write(2, fmt.Sprintf("%d:%02d", left/60, left%60), gfx.Small.In(gfx.Dim))
}

// advice returns the one line that matters most: defeat, a refusal, what a command waits for, or a lesson.
func (v *view) advice() (string, gfx.Color) {
	holdUp := v.holdUp()
	marking := v.markerAdvice()
	switch {
	case v.defeated && !v.World.Client().Spectating():
		return "You are out. Watch the rest, or leave from the menu", gfx.Gold
	case v.toastLeft > 0:
		return v.toast, gfx.Red.Mix(gfx.Ink, 0.25)
	case holdUp != "":
		return holdUp, gfx.Gold
	case v.aim.verb == rts.Build && v.aim.shown && v.Input.Device == input.Touch:
		return "Tap the outline to build there", gfx.Ink
	case v.aim.verb != rts.Stop:
		return map[rts.Verb]string{rts.Build: "Choose a site", rts.AttackMove: "Choose a target or a place", rts.Rally: "Choose where new units go"}[v.aim.verb], gfx.Ink
	case marking != "":
		return marking, gfx.Ink
	case v.lesson < len(lessons):
		return lessons[v.lesson].text, gfx.Gold
	}
	return "", gfx.Color{}
}

func (v *view) drawAdvice(c *gfx.Canvas, area geom.Rect) {
	text, color := v.advice()
	if text == "" {
		return
	}
	label := ui.Label{Text: text, Style: gfx.Body.In(color)}
	if ui.Compact(v.Screen) {
		label.Style = gfx.Small.In(color)
	}
	wide := v.Screen.X > v.Screen.Y && !stacked(v.Screen) // Then there is room between the status and the scores.
	if chart := v.Layout().Instrument; wide {
		area = geom.Centred(area.Centre(), area.W-2*(chart.W+statusWidth+14), area.H)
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
