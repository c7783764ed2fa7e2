package gfx

import (
	"bytes"
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// sprite is a place in the atlas, in texels.
type sprite = geom.Rect

// solidSide is the side of the atlas's first sprite, which is a plain colour.
const solidSide = 4

// solid is the texel in the middle of that sprite.
var solid = geom.V(1+solidSide/2, 1+solidSide/2)

// shelf is a row of sprites of about one height.
type shelf struct{ y, height, used int }

// atlas is the texture that holds every sprite. When it is full it starts
// again, which also drops what was drawn for an earlier size of window.
type atlas struct {
	image   *ebiten.Image
	side    int
	shelves []shelf
	shapes  map[shapeKey]sprite
	glyphs  map[glyphKey]glyph
}

// prepare makes the atlas large enough for a screen whose longer side is given.
func (a *atlas) prepare(screenSide int) {
	side := 2048
	if screenSide > 1600 {
		side = 4096
	}
	if side <= a.side {
		return
	}
	if a.image != nil {
		a.image.Deallocate()
	}
	a.side = side
	a.image = ebiten.NewImageWithOptions(image.Rect(0, 0, side, side), &ebiten.NewImageOptions{Unmanaged: true})
	a.reset()
}

func (a *atlas) reset() {
	a.shelves = nil
	a.shapes = map[shapeKey]sprite{}
	a.glyphs = map[glyphKey]glyph{}
	size := image.Pt(solidSide, solidSide)
	at, _ := a.reserve(size)
	a.write(at, size, bytes.Repeat([]byte{255, 0, 0, 255}, solidSide*solidSide))
}

func (a *atlas) write(at, size image.Point, texels []byte) {
	a.image.SubImage(image.Rectangle{at, at.Add(size)}).(*ebiten.Image).WritePixels(texels)
}

// reserve finds room for a sprite, with a clear texel all round it.
func (a *atlas) reserve(size image.Point) (at image.Point, ok bool) {
	w := size.X + 2
	h := size.Y + 2
	bottom := 0
	for i := range a.shelves {
		s := &a.shelves[i]
		if h <= s.height && 2*h > s.height && s.used+w <= a.side {
			s.used += w
			return image.Pt(s.used-w+1, s.y+1), true
		}
		bottom = s.y + s.height
	}
	h += h / 8
	if bottom+h > a.side {
		return image.Point{}, false
	}
	a.shelves = append(a.shelves, shelf{y: bottom, height: h, used: w})
	return image.Pt(1, bottom+1), true
}

// store copies texels to the atlas.
func (c *Canvas) store(texels *image.RGBA) sprite {
	if texels.Rect.Empty() { // It is too small to cover a texel.
		return sprite{}
	}
	size := texels.Rect.Size()
	at, ok := c.atlas.reserve(size)
	if !ok {
		c.flush()
		c.atlas.image.Clear()
		c.atlas.reset()
		at, _ = c.atlas.reserve(size) // No sprite is larger than an empty atlas.
	}
	c.atlas.write(at, size, texels.Pix)
	return sprite{X: float64(at.X), Y: float64(at.Y), W: float64(size.X), H: float64(size.Y)}
}
