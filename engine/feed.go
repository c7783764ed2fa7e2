package engine

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

const (
	feedLineTime = 6.0 // seconds that a line stays
	maxFeedLines = 5
	maxSpanWidth = 96.0 // logical units
)

// Span is a few words in one colour.
type Span struct {
	Text  string
	Color gfx.Color
}

type feedLine struct {
	spans []Span
	age   float64
}

// Feed lists the latest events of a match, such as who shot whom.
type Feed struct{ lines []feedLine }

// Post adds a line at the top.
func (f *Feed) Post(spans ...Span) {
	f.lines = slices.Insert(f.lines[:min(len(f.lines), maxFeedLines-1)], 0, feedLine{spans: spans})
}

func (f *Feed) update(dt float64) {
	for i := range f.lines {
		f.lines[i].age += dt
	}
	f.lines = slices.DeleteFunc(f.lines, func(l feedLine) bool { return l.age >= feedLineTime })
}

// draw draws the lines that fit an area.
func (f *Feed) draw(c *gfx.Canvas, area geom.Rect, style gfx.Style) {
	corner := geom.V(area.X, area.Y)
	maxLines := int(area.H / (style.LineHeight() + 2))
	for i, line := range f.lines[:min(len(f.lines), maxLines)] {
		arriving := max(0, 1-line.age*5)
		strength := min(1-arriving, feedLineTime-line.age)
		at := corner.Add(geom.V(-20*arriving*arriving, (float64(i)+0.5)*(style.LineHeight()+2)))
		backing := geom.Rect{X: corner.X - 4, Y: at.Y - style.LineHeight()/2, W: 2 * maxSpanWidth, H: style.LineHeight()}
		c.Gradient(backing, gfx.Ground.Fade(0.75*strength), gfx.Color{})
		for _, span := range line.spans {
			room := area.X + area.W - at.X
			if room < 2*style.Size {
				break
			}
			text := c.Shorten(span.Text, style, min(room, maxSpanWidth))
			c.Text(text, at, style.In(span.Color.Fade(strength)))
			at.X += c.Width(text+" ", style)
		}
	}
}
