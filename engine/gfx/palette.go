package gfx

// Color is a colour with premultiplied alpha.
type Color struct{ R, G, B, A float32 }

// RGB returns the opaque colour 0xRRGGBB.
func RGB(hex uint32) Color {
	return Color{float32(hex>>16&255) / 255, float32(hex>>8&255) / 255, float32(hex&255) / 255, 1}
}

// Fade returns the colour at a share of its strength.
func (c Color) Fade(share float64) Color {
	k := float32(share)
	return Color{c.R * k, c.G * k, c.B * k, c.A * k}
}

// Light returns the colour for additive blending: it adds to what is behind it and hides nothing.
func (c Color) Light() Color { return Color{c.R, c.G, c.B, 0} }

// Mix returns the colour a share of the way to another.
func (c Color) Mix(to Color, share float64) Color {
	a := c.Fade(1 - share)
	b := to.Fade(share)
	return Color{a.R + b.R, a.G + b.G, a.B + b.B, a.A + b.A}
}

// White is the tint that leaves the colours of a [Sprite] or a [TileMap] as they are.
var White = Color{1, 1, 1, 1}

// The palette of the whole suite.
var (
	Ground = RGB(0x04050d) // behind everything
	Slate  = RGB(0x0a1022) // panels
	Ink    = RGB(0xeaf4ff) // text
	Dim    = RGB(0x8fa3c8) // lesser text
	Cyan   = RGB(0x2ee6ff) // focus and the interface's accent
	Blue   = RGB(0x4f7dff)
	Violet = RGB(0x9d6bff)
	Pink   = RGB(0xff4fd8)
	Red    = RGB(0xff4060) // danger
	Orange = RGB(0xff8a2b)
	Gold   = RGB(0xffd95a) // reward
	Green  = RGB(0x4dffa6)
)

// playerColors are the hues of Okabe and Ito's palette for colour-blind readers,
// brightened for a black ground.
var playerColors = [...]Color{
	RGB(0x56d4ff), RGB(0xffa114), RGB(0x14d9a0), RGB(0xff8ccf),
	RGB(0xfff45c), RGB(0x3d7bff), RGB(0xff5a1f), RGB(0xf2f2f2),
}

// PlayerColors is the number of players before colours repeat. Games tell later
// ones apart by shape and label.
const PlayerColors = len(playerColors)

// PlayerColor returns the colour that a match's member has, by its number.
func PlayerColor(number int) Color { return playerColors[uint(number)%uint(PlayerColors)] }
