package ui

import (
	"math"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
)

const (
	capHeight = 22.0 // of a key cap
	promptGap = 18.0
	promptRow = capHeight + 6
)

var (
	arrow       = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-5, 0, 5, 0), gfx.Line(1, -4, 5, 0, 1, 4)}, Width: 1.5, Glow: 1}.Shape()
	arrowAngles = map[string]float64{"→": 0, "↓": math.Pi / 2, "←": math.Pi, "↑": -math.Pi / 2}
	capStyle    = gfx.Style{Size: 12, Bold: true, Align: gfx.Centre}
)

// Prompts shows control hints: the device's name, and under it key caps with what they do.
type Prompts struct {
	Device   input.Device
	Prompts  []input.Prompt
	Strength float64 // 1 is fully visible
	Backed   bool    // darken what is behind each row
}

// Height implements Widget.
func (p Prompts) Height(c *gfx.Canvas, room geom.Vec) float64 {
	return gfx.Caption.LineHeight() + float64(len(p.rows(c, room.X)))*promptRow
}

// Draw implements Widget.
func (p Prompts) Draw(c *gfx.Canvas, r geom.Rect) {
	caption := gfx.Caption.In(gfx.Cyan.Fade(p.Strength)).Aligned(gfx.Centre)
	c.Text(strings.ToUpper(p.Device.String()), geom.V(r.Centre().X, r.Y+caption.Size/2), caption)
	y := r.Y + caption.LineHeight() + promptRow/2
	for _, row := range p.rows(c, r.W) {
		x := r.Centre().X - promptsWidth(c, row)/2
		if p.Backed {
			c.Rect(geom.Centred(geom.V(r.Centre().X, y), promptsWidth(c, row)+12, promptRow), gfx.Ground.Fade(0.85*p.Strength))
		}
		for _, prompt := range row {
			for _, control := range prompt.Controls {
				p.drawCap(c, control, geom.Rect{X: x, Y: y - capHeight/2, W: capWidth(c, control), H: capHeight})
				x += capWidth(c, control) + 4
			}
			c.Text(prompt.Name, geom.V(x+3, y), gfx.Small.In(gfx.Ink.Fade(p.Strength)))
			x += 3 + c.Width(prompt.Name, gfx.Small) + promptGap
		}
		y += promptRow
	}
}

func (p Prompts) drawCap(c *gfx.Canvas, control string, r geom.Rect) {
	ink := gfx.Ink.Fade(p.Strength)
	Frame(c, r, 4, gfx.Slate.Fade(0.9*p.Strength), gfx.Dim.Fade(0.8*p.Strength))
	if angle, ok := arrowAngles[control]; ok {
		c.Shape(arrow, gfx.Pose{At: r.Centre(), Angle: angle}, ink)
	} else {
		c.Text(control, r.Centre(), capStyle.In(ink))
	}
}

func (p Prompts) rows(c *gfx.Canvas, width float64) [][]input.Prompt {
	var rows [][]input.Prompt
	for rest := p.Prompts; len(rest) > 0; {
		count := len(rest)
		for count > 1 && promptsWidth(c, rest[:count]) > width {
			count--
		}
		rows = append(rows, rest[:count])
		rest = rest[count:]
	}
	return rows
}

func promptsWidth(c *gfx.Canvas, prompts []input.Prompt) float64 {
	width := -promptGap
	for _, prompt := range prompts {
		for _, control := range prompt.Controls {
			width += capWidth(c, control) + 4
		}
		width += 3 + c.Width(prompt.Name, gfx.Small) + promptGap
	}
	return width
}

func capWidth(c *gfx.Canvas, control string) float64 {
	return max(capHeight, c.Width(control, capStyle)+12)
}
