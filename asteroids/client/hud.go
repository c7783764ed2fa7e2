package client

import (
	"fmt"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// DrawHUD implements engine.View.
func (v *view) DrawHUD(c *gfx.Canvas, area geom.Rect) {
	for board := range asteroids.Boards.Replicas(v.World) {
		v.drawStatus(c, v.Layout().Status, board.State)
	}
	if v.own == nil {
		return
	}
	v.drawPointers(c)
	v.drawRadar(c, v.Layout().Instrument)
	if !v.own.Dead {
		v.drawGauges(c, geom.V(area.Centre().X, area.Y+area.H))
	}
	v.drawBanner(c)
}

// drawStatus draws the clock, or the wave and the team's lives.
func (v *view) drawStatus(c *gfx.Canvas, at geom.Vec, board asteroids.Board) {
	heading := gfx.Heading.Aligned(gfx.Centre)
	caption := gfx.Caption.Aligned(gfx.Centre)
	below := at.Add(geom.V(0, 23))
	if board.Ends == 0 && board.Lives == 0 && board.Wave == 0 {
		c.Text("OPEN WORLD", at, heading)
		c.Text("FREE-FOR-ALL", below, caption)
		return
	}
	if v.World.Setup().Options[asteroids.Mode] != asteroids.Waves {
		v.DrawClock(c, board.Ends)
		c.Text("FREE-FOR-ALL", below, caption)
		return
	}
	c.Text(fmt.Sprintf("WAVE %d", max(1, board.Wave)), at, heading.In(hotRockColor))
	if board.Lives == 0 {
		caption.Color = gfx.Red
	}
	c.Text(fmt.Sprintf("TARGETS %d · LIVES %d", board.Left, board.Lives), below, caption)
}

// drawGauges draws the hyperspace drive's charge and what is left of each power,
// in a row that stands on a point.
func (v *view) drawGauges(c *gfx.Canvas, foot geom.Vec) {
	type gauge struct {
		power
		share float64
	}
	charge := 1 - v.Until(v.own.Jumped+asteroids.JumpGap)/(float64(asteroids.JumpGap)*vfcnet.TickSeconds)
	gauges := []gauge{{power{"HYPERSPACE", jumpIcon, gfx.Violet.Mix(gfx.Ink, 0.25)}, min(1, charge)}}
	if charge < 1 {
		gauges[0].color = gfx.Dim.Fade(0.7)
	}
	for p, ends := range [...]int{asteroids.Shield: v.own.Shield, asteroids.Spread: v.own.Spread, asteroids.Rapid: v.own.Rapid} {
		if left := v.Until(ends); left > 0 {
			g := gauge{powers[p], min(1, left/(float64(asteroids.PowerTime)*vfcnet.TickSeconds))}
			g.color = g.color.Fade(v.Warning(left))
			gauges = append(gauges, g)
		}
	}
	pitch, lift := 92.0, 44.0
	if ui.Compact(v.Screen) {
		pitch, lift = 42, 18
	}
	for i, g := range gauges {
		at := foot.Add(geom.V(pitch*(float64(i)-float64(len(gauges)-1)/2), -lift))
		engine.DrawGauge(c, at, 15, g.share, gfx.Pen{Color: g.color, Width: 2.5})
		c.Shape(g.icon, gfx.Pose{At: at}, g.color)
		if !ui.Compact(v.Screen) {
			c.Text(g.name, at.Add(geom.V(0, 27)), gfx.Caption.In(g.color).Aligned(gfx.Centre))
		}
	}
}

func (v *view) drawBanner(c *gfx.Canvas) {
	b := v.banner
	if v.own.Dead {
		b = engine.Banner{Title: "NO LIVES LEFT", Line: "You return when the team clears this wave", Color: gfx.Red, Left: 1}
		if v.own.Returns != 0 {
			b = v.Respawn(v.own.Returns, v.fate)
		}
	}
	v.DrawBanner(c, b, geom.V(v.Screen.X/2, min(v.Screen.Y*0.3, v.Screen.Y/2-88)))
}
