package client

import (
	"fmt"
	"math"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	bannerTime = 2.6 // seconds
	hurryTime  = 15  // the last seconds of a free-for-all, in which the clock is red
)

// banner is an announcement across the screen.
type banner struct {
	title, line string
	color       gfx.Color
	left        float64 // seconds
}

// DrawHUD implements engine.View.
func (v *view) DrawHUD(c *gfx.Canvas, area geom.Rect) {
	for board := range asteroids.Boards.Replicas(v.World) {
		v.drawStatus(c, geom.V(area.Centre().X, area.Y+16), board.State)
	}
	if v.own == nil {
		return
	}
	v.drawPointers(c)
	size := engine.InstrumentSize(v.Screen)
	v.drawRadar(c, geom.Rect{X: area.X, Y: area.Y, W: size, H: size})
	if !v.own.Dead {
		v.drawGauges(c, geom.V(area.Centre().X, area.Y+area.H))
	}
	v.drawBanner(c)
}

// drawStatus draws the clock, or the wave and the team's lives.
func (v *view) drawStatus(c *gfx.Canvas, at geom.Vec, board asteroids.Board) {
	heading, caption := gfx.Heading.Aligned(gfx.Centre), gfx.Caption.Aligned(gfx.Centre)
	below := at.Add(geom.V(0, 23))
	if v.World.Setup().Options[asteroids.Mode] != asteroids.Waves {
		seconds := int(math.Ceil(max(0, v.until(board.Ends)-v.World.Countdown().Seconds()-0.01)))
		if seconds <= hurryTime {
			heading.Color = gfx.Red
		}
		c.Text(fmt.Sprintf("%d:%02d", seconds/60, seconds%60), at, heading)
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
	charge := 1 - v.until(v.own.Jumped+asteroids.JumpGap)/(float64(asteroids.JumpGap)*vfcnet.TickSeconds)
	gauges := []gauge{{power{"HYPERSPACE", jumpIcon, gfx.Violet.Mix(gfx.Ink, 0.25)}, min(1, charge)}}
	if charge < 1 {
		gauges[0].color = gfx.Dim.Fade(0.7)
	}
	for p, ends := range [...]int{asteroids.Shield: v.own.Shield, asteroids.Spread: v.own.Spread, asteroids.Rapid: v.own.Rapid} {
		if left := v.until(ends); left > 0 {
			g := gauge{powers[p], min(1, left/(float64(asteroids.PowerTime)*vfcnet.TickSeconds))}
			g.color = g.color.Fade(v.warning(left))
			gauges = append(gauges, g)
		}
	}
	pitch, lift := 92.0, 44.0
	if ui.Compact(v.Screen) {
		pitch, lift = 42, 18
	}
	for i, g := range gauges {
		at := foot.Add(geom.V(pitch*(float64(i)-float64(len(gauges)-1)/2), -lift))
		c.Ring(at, 15, gfx.Pen{Color: g.color.Fade(0.2), Width: 2.5})
		c.Arc(at, 15, -math.Pi/2, 2*math.Pi*max(0, g.share), gfx.Pen{Color: g.color, Width: 2.5})
		c.Shape(g.icon, gfx.Pose{At: at}, g.color)
		if !ui.Compact(v.Screen) {
			c.Text(g.name, at.Add(geom.V(0, 27)), gfx.Caption.In(g.color).Aligned(gfx.Centre))
		}
	}
}

func (v *view) drawBanner(c *gfx.Canvas) {
	b, title := v.banner, gfx.Title
	if ui.Compact(v.Screen) {
		title = gfx.Heading
	}
	if v.own.Dead {
		b = banner{title: "NO LIVES LEFT", line: "You return when the team clears this wave", color: gfx.Red, left: 1}
		if v.own.Returns != 0 {
			b.title, b.line = fmt.Sprintf("BACK IN %.0f", max(1, math.Ceil(v.until(v.own.Returns)))), v.fate
		}
	}
	strength := min(1, 2*b.left, 6*(bannerTime-b.left))
	if strength <= 0 {
		return
	}
	at := geom.V(v.Screen.X/2, min(v.Screen.Y*0.3, v.Screen.Y/2-88))
	c.Text(b.title, at, title.In(b.color.Fade(strength)).Aligned(gfx.Centre))
	line := gfx.Small.In(gfx.Ink.Fade(strength)).Aligned(gfx.Centre)
	c.Text(c.Shorten(b.line, line, v.Screen.X-16), at.Add(geom.V(0, title.Size*0.6+12)), line)
}
