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

// hud draws everything that lies over the world.
type hud struct {
	*scene
	ships   *shipSet
	notices *notices
}

func (h *hud) draw(c *gfx.Canvas, area geom.Rect) {
	for board := range asteroids.Boards.Replicas(h.World) {
		h.drawStatus(c, h.Layout().Status, board.State)
	}
	if h.own == nil {
		return
	}
	h.drawPointers(c)
	h.drawRadar(c, h.Layout().Instrument)
	if !h.own.Dead {
		h.drawGauges(c, geom.V(area.Centre().X, area.Y+area.H))
	}
	h.drawBanner(c)
}

// drawStatus draws the clock, or the wave and the team's lives.
func (h *hud) drawStatus(c *gfx.Canvas, at geom.Vec, board asteroids.Board) {
	heading := gfx.Heading.Aligned(gfx.Centre)
	caption := gfx.Caption.Aligned(gfx.Centre)
	below := at.Add(geom.V(0, 23))
	if board.Ends == 0 && board.Lives == 0 && board.Wave == 0 {
		c.Text("OPEN WORLD", at, heading)
		c.Text("FREE-FOR-ALL", below, caption)
		return
	}
	if h.World.Setup().Options[asteroids.Mode] != asteroids.Waves {
		h.DrawClock(c, board.Ends)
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
func (h *hud) drawGauges(c *gfx.Canvas, foot geom.Vec) {
	type gauge struct {
		power
		share float64
	}
	charge := 1 - h.Until(h.own.Jumped+asteroids.JumpGap)/(float64(asteroids.JumpGap)*vfcnet.TickSeconds)
	gauges := []gauge{{power{"HYPERSPACE", jumpIcon, gfx.Violet.Mix(gfx.Ink, 0.25)}, min(1, charge)}}
	if charge < 1 {
		gauges[0].color = gfx.Dim.Fade(0.7)
	}
	for p, ends := range [...]int{asteroids.Shield: h.own.Shield, asteroids.Spread: h.own.Spread, asteroids.Rapid: h.own.Rapid} {
		if left := h.Until(ends); left > 0 {
			g := gauge{powers[p], min(1, left/(float64(asteroids.PowerTime)*vfcnet.TickSeconds))}
			g.color = g.color.Fade(h.Warning(left))
			gauges = append(gauges, g)
		}
	}
	pitch, lift := 92.0, 44.0
	if ui.Compact(h.Screen) {
		pitch, lift = 42, 18
	}
	for i, g := range gauges {
		at := foot.Add(geom.V(pitch*(float64(i)-float64(len(gauges)-1)/2), -lift))
		engine.DrawGauge(c, at, 15, g.share, gfx.Pen{Color: g.color, Width: 2.5})
		c.Shape(g.icon, gfx.Pose{At: at}, g.color)
		if !ui.Compact(h.Screen) {
			c.Text(g.name, at.Add(geom.V(0, 27)), gfx.Caption.In(g.color).Aligned(gfx.Centre))
		}
	}
}

func (h *hud) drawBanner(c *gfx.Canvas) {
	b := h.notices.banner
	if h.own.Dead {
		b = engine.Banner{Title: "NO LIVES LEFT", Line: "You return when the team clears this wave", Color: gfx.Red, Left: 1}
		if h.own.Returns != 0 {
			b = h.Respawn(h.own.Returns, h.notices.lastDeath)
		}
	}
	h.DrawBanner(c, b, geom.V(h.Screen.X/2, min(h.Screen.Y*0.3, h.Screen.Y/2-88)))
}
