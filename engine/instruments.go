package engine

import (
	"fmt"
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// BannerTime is how long an announcement stays, in seconds.
	BannerTime     = 2.6
	lowTimeSeconds = 15 // the last seconds of a match, in which the clock is red
)

// Pointer is an arrowhead that shows the direction to something. At angle 0 it points to the right.
var Pointer = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-3, -6, 3, 0, -3, 6)}, Width: 2, Glow: 6}.Shape()

// SecondsLeft returns the whole seconds of play until a tick. The opening countdown is not counted.
func (s *Stage) SecondsLeft(tick int) int {
	return int(math.Ceil(max(0, s.Until(tick)-s.World.Countdown().Seconds()-0.01)))
}

// DrawClock draws the time left in a match that ends at a tick.
func (s *Stage) DrawClock(c *gfx.Canvas, ends int) {
	style := gfx.Heading.Aligned(gfx.Centre)
	seconds := s.SecondsLeft(ends)
	if seconds <= lowTimeSeconds {
		style.Color = gfx.Red
	}
	c.Text(fmt.Sprintf("%d:%02d", seconds/60, seconds%60), s.Layout().Status, style)
}

// DrawName draws a player's name tag at a place on screen. The player's own stands out.
func (s *Stage) DrawName(c *gfx.Canvas, seat vfcnet.Seat, at geom.Vec) {
	style := gfx.Style{Size: 12, Color: s.Color(seat).Fade(0.9), Align: gfx.Centre}
	if seat == s.Seat {
		style.Bold = true
		style.Color = gfx.Ink
	}
	c.Text(c.Shorten(s.Name(seat), style, 120), at, style)
	c.Note("name", s.Name(seat), at, false)
}

// DrawGauge draws a ring that is lit for a share of the way round.
func DrawGauge(c *gfx.Canvas, at geom.Vec, radius, share float64, pen gfx.Pen) {
	c.Ring(at, radius, gfx.Pen{Color: pen.Color.Fade(0.2), Width: pen.Width})
	c.Arc(at, radius, -math.Pi/2, 2*math.Pi*geom.Clamp(share, 0, 1), pen)
}

// DrawShelter draws the turning arcs of a shield around a player who is protected until a tick.
func (s *Stage) DrawShelter(c *gfx.Canvas, at geom.Vec, radius float64, ends int, color gfx.Color) {
	if left := s.Until(ends); left > 0 {
		for i := range 3 {
			c.Arc(at, radius, 3*s.Clock+float64(i)*2*math.Pi/3, 1.5*min(1, left), gfx.Pen{Color: color.Fade(0.85), Width: 1.8})
		}
	}
}

// Banner is an announcement. It fades in and out as its owner counts Left down
// from [BannerTime].
type Banner struct {
	Title, Line string
	Color       gfx.Color
	Left        float64 // seconds
}

// Respawn returns the banner for a player who comes back at a tick, with a line that says what happened.
func (s *Stage) Respawn(returns int, fate string) Banner {
	return Banner{Title: fmt.Sprintf("BACK IN %d", max(1, s.SecondsLeft(returns))), Line: fate, Color: gfx.Red, Left: 1}
}

// Strength returns how visible the banner is, from 0 to 1.
func (b Banner) Strength() float64 { return max(0, min(1, 2*b.Left, 6*(BannerTime-b.Left))) }

// DrawBanner draws a banner with the middle of its title at a place on screen.
func (s *Stage) DrawBanner(c *gfx.Canvas, b Banner, at geom.Vec) {
	title := gfx.Title
	strength := b.Strength()
	if strength == 0 {
		return
	}
	if ui.Compact(s.Screen) {
		title = gfx.Heading
	}
	c.Text(b.Title, at, title.In(b.Color.Fade(strength)).Aligned(gfx.Centre))
	line := gfx.Small.In(gfx.Ink.Fade(strength)).Aligned(gfx.Centre)
	c.Text(c.Shorten(b.Line, line, s.Screen.X-16), at.Add(geom.V(0, title.Size*0.6+12)), line)
}
