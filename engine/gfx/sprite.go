package gfx

import (
	"cmp"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// Sprite is a picture of the game's own. At scale 1, each of its pixels is one unit of the canvas.
type Sprite struct {
	// Image may be a sub-image of a sheet. The sheet needs no padding.
	Image *ebiten.Image
	// Origin is the point that is put at the pose's place, in pixels from the image's top left.
	// The sprite turns, grows and flips about it.
	Origin geom.Vec
	// FlipX mirrors left and right, and FlipY top and bottom, before the sprite is turned.
	FlipX, FlipY bool
	// Linear blends neighbouring pixels. Otherwise the nearest is shown, as pixel art needs.
	Linear bool
}

// Draw draws the sprite over what the canvas has drawn so far. Its colours are multiplied by the tint:
// [White] keeps them, and White.Fade makes it translucent.
func (s Sprite) Draw(c *Canvas, pose Pose, tint Color) {
	if s.Image == nil {
		panic("gfx: the Sprite has no Image")
	}
	cell := s.Image.Bounds()
	if cell.Empty() {
		return
	}
	across := geom.Polar(cmp.Or(pose.Scale, 1), pose.Angle)
	down := across.Perp()
	if s.FlipX {
		across = across.Mul(-1)
	}
	if s.FlipY {
		down = down.Mul(-1)
	}
	corner := func(x, y int) pictureCorner {
		within := geom.V(float64(x), float64(y))
		offset := within.Sub(s.Origin)
		return pictureCorner{pixel: c.pixel(pose.At.Add(across.Mul(offset.X)).Add(down.Mul(offset.Y))), within: within}
	}
	c.count(4)
	c.usePicture(s.Image, s.Linear)
	c.pictureQuad(cell, [4]pictureCorner{corner(0, 0), corner(cell.Dx(), 0), corner(cell.Dx(), cell.Dy()), corner(0, cell.Dy())}, tint)
}
