package client

import (
	"fmt"
	"strconv"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

var bonusLabel = "×" + strconv.Itoa(pacman.BonusFactor)

// hud draws everything that lies over the world.
type hud struct {
	*scene
	pacs    *pacSet
	food    *food
	notices *notices

	mapPinned bool // a tap has opened the large map
}

// toggleMap opens the large map on a tap on the small one, and closes it on any tap.
func (h *hud) toggleMap() {
	if at, tapped := ui.Tap(&h.Input); tapped && !h.Covered {
		h.mapPinned = !h.mapPinned && h.Layout().Instrument.Contains(at)
	}
}

func (h *hud) draw(c *gfx.Canvas, area geom.Rect) {
	if h.own == nil {
		return
	}
	layout := h.Layout()
	window := h.camera.window
	h.DrawClock(c, h.board.Ends)
	bonus := geom.V(window.X+4, layout.Status.Y)
	power := geom.V(window.X+window.W-96, layout.Status.Y)
	if h.Screen.Y > h.Screen.X {
		bonus = layout.Status.Add(geom.V(-46, 33))
		power = layout.Status.Add(geom.V(-46, 64))
	}
	h.drawBonus(c, bonus)
	if left := h.Until(h.own.Power); left > 0 {
		color := h.own.color.Fade(h.Warning(left))
		drawTimer(c, power, powerShare(left), color, "POWER", fmt.Sprintf("%.1f s", left))
		c.Shape(pellet, gfx.Pose{At: power.Add(geom.V(timerRadius, 0)), Scale: 0.45}, color)
	}
	h.drawMap(c, layout.Instrument)
	switch {
	case h.mapPinned || h.Controls.Held(showMap):
		h.drawLargeMap(c, layout.Field)
	case h.own.Dead():
		c.Rect(window, gfx.Ground.Fade(min(0.6, h.own.age)))
		h.DrawBanner(c, h.Respawn(h.own.Returns, h.notices.lastDeath), geom.V(window.Centre().X, window.Y+0.3*window.H))
	}
	if strength := h.notices.banner.Strength(); strength > 0 {
		at := geom.V(window.Centre().X, min(area.Y+area.H-12, window.Y+window.H+24))
		c.Text(h.notices.banner.Title, at, gfx.Heading.In(h.notices.banner.Color.Fade(strength)).Aligned(gfx.Centre))
	}
}

// drawBonus draws the bonus room's name and time, and points to it.
func (h *hud) drawBonus(c *gfx.Canvas, at geom.Vec) {
	seconds := h.SecondsLeft(h.board.BonusEnds)
	share := float64(seconds*vfcnet.TicksPerSecond) / float64(pacman.BonusTime)
	drawTimer(c, at, share, gfx.Gold, "BONUS "+bonusLabel, fmt.Sprintf("%s · %d s", roomName(h.board.Bonus), seconds))
	pose := gfx.Pose{At: at.Add(geom.V(timerRadius, 0))}
	if h.camera.room == h.board.Bonus {
		pose.Scale = 0.3 + 0.2*h.Pulse(1.5)
		c.Shape(disc, pose, gfx.Gold)
		return
	}
	pose.Angle = h.wayTo(h.board.Bonus.Centre()).Angle()
	c.Shape(engine.Pointer, pose, gfx.Gold)
}

const timerRadius = 12.0

// drawTimer draws a gauge and two lines beside it, rightwards from a point.
func drawTimer(c *gfx.Canvas, at geom.Vec, share float64, color gfx.Color, title, line string) {
	engine.DrawGauge(c, at.Add(geom.V(timerRadius, 0)), timerRadius, share, gfx.Pen{Color: color, Width: 2.5})
	c.Text(title, at.Add(geom.V(2*timerRadius+7, -8)), gfx.Caption.In(color))
	c.Text(line, at.Add(geom.V(2*timerRadius+7, 7)), gfx.Small)
}
