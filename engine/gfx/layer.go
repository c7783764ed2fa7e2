package gfx

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// Layer keeps an opaque picture that is costly to draw and seldom changes. The
// zero value is empty.
type Layer struct {
	image *ebiten.Image
	key   int
}

// Cached shows a layer over an area, to whole pixels. It calls draw to fill the
// area only if the key, or the area's size on screen, has changed since the last call.
func (c *Canvas) Cached(layer *Layer, key int, area geom.Rect, draw func()) {
	c.flush()
	if c.screen.Bounds().Empty() { // nothing shows, so nothing is worth keeping
		draw()
		return
	}
	corner := c.pixel(geom.V(area.X, area.Y))
	size := image.Pt(max(1, int(math.Ceil(area.W*c.scale))), max(1, int(math.Ceil(area.H*c.scale))))
	if layer.image == nil || layer.image.Bounds().Size() != size || layer.key != key {
		if layer.image != nil {
			layer.image.Deallocate()
		}
		layer.image = ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
		layer.key = key
		screen, origin := c.screen, c.origin
		c.screen = layer.image
		c.origin = origin.Sub(corner)
		draw()
		c.flush()
		c.screen = screen
		c.origin = origin
	}
	options := ebiten.DrawRectShaderOptions{Blend: ebiten.BlendCopy}
	options.Images[0] = layer.image
	options.GeoM.Translate(math.Round(corner.X), math.Round(corner.Y))
	c.calls++
	c.screen.DrawRectShader(size.X, size.Y, c.shader(verbatim), &options)
}

// Clip calls draw, and keeps only what falls within an area.
func (c *Canvas) Clip(area geom.Rect, draw func()) {
	c.flush()
	whole := func(at geom.Vec) image.Point {
		p := c.pixel(at)
		return image.Pt(int(math.Round(p.X)), int(math.Round(p.Y)))
	}
	screen := c.screen
	bounds := image.Rectangle{Min: whole(geom.V(area.X, area.Y)), Max: whole(geom.V(area.X+area.W, area.Y+area.H))}
	c.screen = screen.SubImage(bounds).(*ebiten.Image)
	draw()
	c.flush()
	c.screen = screen
}
