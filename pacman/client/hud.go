package client

import (
	"fmt"
	"strconv"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

var bonusLabel = "×" + strconv.Itoa(pacman.BonusFactor)

// DrawHUD implements engine.View.
func (v *view) DrawHUD(c *gfx.Canvas, area geom.Rect) {
	if v.own == nil {
		return
	}
	layout := v.Layout()
	window := v.lens.window
	v.DrawClock(c, v.board.Ends)
	bonus := geom.V(window.X+4, layout.Status.Y)
	power := geom.V(window.X+window.W-96, layout.Status.Y)
	if v.Screen.Y > v.Screen.X {
		bonus = layout.Status.Add(geom.V(-46, 33))
		power = layout.Status.Add(geom.V(-46, 64))
	}
	v.drawBonus(c, bonus)
	if left := v.Until(v.own.Power); left > 0 {
		color := v.own.color.Fade(v.Warning(left))
		drawTimer(c, power, powerShare(left), color, "POWER", fmt.Sprintf("%.1f s", left))
		c.Shape(pellet, gfx.Pose{At: power.Add(geom.V(timerRadius, 0)), Scale: 0.45}, color)
	}
	v.drawMap(c, layout.Instrument)
	switch {
	case v.mapPinned || v.Controls.Held(showMap):
		v.drawLargeMap(c, layout.Field)
	case v.own.Dead():
		c.Rect(window, gfx.Ground.Fade(min(0.6, v.own.age)))
		v.DrawBanner(c, v.Respawn(v.own.Returns, v.fate), geom.V(window.Centre().X, window.Y+0.3*window.H))
	}
	if strength := v.banner.Strength(); strength > 0 {
		at := geom.V(window.Centre().X, min(area.Y+area.H-12, window.Y+window.H+24))
		c.Text(v.banner.Title, at, gfx.Heading.In(v.banner.Color.Fade(strength)).Aligned(gfx.Centre))
	}
}

// drawBonus draws the bonus room's name and time, and points to it.
func (v *view) drawBonus(c *gfx.Canvas, at geom.Vec) {
	seconds := v.SecondsLeft(v.board.BonusEnds)
	share := float64(seconds*vfcnet.TicksPerSecond) / float64(pacman.BonusTime)
	drawTimer(c, at, share, gfx.Gold, "BONUS "+bonusLabel, fmt.Sprintf("%s · %d s", roomName(v.board.Bonus), seconds))
	pose := gfx.Pose{At: at.Add(geom.V(timerRadius, 0))}
	if v.lens.room == v.board.Bonus {
		pose.Scale = 0.3 + 0.2*v.Pulse(1.5)
		c.Shape(disc, pose, gfx.Gold)
		return
	}
	pose.Angle = v.wayTo(v.board.Bonus.Centre()).Angle()
	c.Shape(engine.Pointer, pose, gfx.Gold)
}

const timerRadius = 12.0

// drawTimer draws a gauge and two lines beside it, rightwards from a point.
func drawTimer(c *gfx.Canvas, at geom.Vec, share float64, color gfx.Color, title, line string) {
	engine.DrawGauge(c, at.Add(geom.V(timerRadius, 0)), timerRadius, share, gfx.Pen{Color: color, Width: 2.5})
	c.Text(title, at.Add(geom.V(2*timerRadius+7, -8)), gfx.Caption.In(color))
	c.Text(line, at.Add(geom.V(2*timerRadius+7, 7)), gfx.Small)
}
