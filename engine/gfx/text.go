package gfx

import (
	"math"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// Align says which part of a line of text is at its anchor.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Style is how text is set.
type Style struct {
	Size     float64
	Bold     bool
	Tracking float64 // extra space between characters, as a share of the size
	Halo     bool    // it glows
	Color    Color
	Align    Align
}

// The type scale of the whole suite.
var (
	Caption = Style{Size: 11, Bold: true, Tracking: 0.12, Color: Dim}
	Small   = Style{Size: 14, Color: Ink}
	Body    = Style{Size: 17, Color: Ink}
	Heading = Style{Size: 24, Bold: true, Tracking: 0.06, Halo: true, Color: Cyan}
	Title   = Style{Size: 38, Bold: true, Tracking: 0.14, Halo: true, Color: Cyan}
	Giant   = Style{Size: 110, Bold: true, Halo: true, Color: Cyan}
)

// In returns the style in another colour.
func (s Style) In(color Color) Style {
	s.Color = color
	return s
}

// Aligned returns the style with another alignment.
func (s Style) Aligned(align Align) Style {
	s.Align = align
	return s
}

// LineHeight returns the distance between two lines.
func (s Style) LineHeight() float64 { return math.Round(s.Size * 1.35) }

// Text draws one line, with the middle of its capitals at the anchor's height.
func (c *Canvas) Text(text string, anchor geom.Vec, style Style) {
	if text == "" {
		return
	}
	width := c.Width(text, style)
	start := anchor.Sub(geom.V(width*float64(style.Align)/2, 0))
	c.Note("text", text, start.Add(geom.V(width/2, 0)), false)
	if style.Halo {
		c.glyphs(text, start, style, true)
		style.Color = style.Color.Mix(Ink.Fade(float64(style.Color.A)), 0.6)
	}
	c.glyphs(text, start, style, false)
}

func (c *Canvas) glyphs(text string, start geom.Vec, style Style, halo bool) {
	size := style.Size * c.scale
	key := glyphKey{face: c.fonts.of(style), size: min(maxGlyphSize, int(math.Round(size))), halo: halo}
	if key.size <= 0 {
		return
	}
	pen := c.pixel(start)
	pen = geom.V(math.Round(pen.X), math.Round(pen.Y+size*capHeight/2))
	for _, char := range text {
		key.char = char
		x := math.Floor(pen.X)
		if key.size < 24 {
			key.phase = int((pen.X - x) * subpixelPhases)
		}
		if g := c.glyph(key); g.sprite.W > 0 {
			corner := geom.V(x, pen.Y).Add(g.offset)
			c.drawSprite(g.sprite, corner, geom.V(g.sprite.W, 0), geom.V(0, g.sprite.H), style.Color)
		}
		pen.X += (key.face.advance(key.char) + style.Tracking) * size
	}
}

// Width measures one line.
func (c *Canvas) Width(text string, style Style) float64 {
	face := c.fonts.of(style)
	width := -style.Tracking
	for _, char := range text {
		width += face.advance(char) + style.Tracking
	}
	return max(0, width*style.Size)
}

// Shorten returns the text, cut with an ellipsis if it is wider than width.
func (c *Canvas) Shorten(text string, style Style, width float64) string {
	if c.Width(text, style) <= width {
		return text
	}
	return text[:c.fittingBytes(text, style, width-c.Width("…", style))] + "…"
}

// Wrap breaks text into lines no wider than width, between words where it can.
func (c *Canvas) Wrap(text string, style Style, width float64) []string {
	var lines []string
	for text != "" {
		end := c.fittingBytes(text, style, width)
		if end < len(text) {
			if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 {
				end = space
			}
		}
		lines = append(lines, text[:end])
		text = strings.TrimLeft(text[end:], " ")
	}
	return lines
}

// fittingBytes returns how many bytes of text fit a width: whole characters, and at
// least one.
func (c *Canvas) fittingBytes(text string, style Style, width float64) int {
	face := c.fonts.of(style)
	for i, char := range text {
		width -= (face.advance(char) + style.Tracking) * style.Size
		if width < 0 && i > 0 {
			return wholeCharacters(text, i)
		}
	}
	return len(text)
}

// wholeCharacters moves a cut back to the boundary of a grapheme cluster, so that no letter loses its marks.
func wholeCharacters(text string, cut int) (end int) {
	for state := -1; ; {
		var character string
		character, _, _, state = uniseg.FirstGraphemeClusterInString(text[end:], state)
		if end > 0 && end+len(character) > cut || character == "" {
			return end
		}
		end += len(character)
	}
}
