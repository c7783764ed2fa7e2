package gfx

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// These shaders read only within one cell of a sheet, so that its neighbours never show at its edges.
// custom.xy is the place within the cell, and custom.zw is the cell's size. They use no uniform that
// depends on the cell, so Ebitengine can merge the draw calls of a sheet's sub-images.
const (
	findCell = `first := floor(src-custom.xy+0.5) + 0.5
		last := floor(custom.zw+0.5) - 1
		`
	nearestFragment = findCell + "return tint * imageSrc0UnsafeAt(first+clamp(floor(custom.xy), vec2(0), last))"
	linearFragment  = findCell + `p := clamp(custom.xy-0.5, vec2(0), last)
		f := fract(p)
		a := first + floor(p)
		b := first + min(floor(p)+1, last)
		return tint * mix(
			mix(imageSrc0UnsafeAt(a), imageSrc0UnsafeAt(vec2(b.x, a.y)), f.x),
			mix(imageSrc0UnsafeAt(vec2(a.x, b.y)), imageSrc0UnsafeAt(b), f.x), f.y)`
)

// usePicture starts a new batch, unless the current one reads the same image in the same way.
func (c *Canvas) usePicture(picture *ebiten.Image, linear bool) {
	s, fragment := pictureNearest, nearestFragment
	if linear {
		s, fragment = pictureLinear, linearFragment
	}
	if c.shaders[s] == nil {
		c.shaders[s] = compileShader(fragment)
	}
	c.use(s)
	if picture != c.picture {
		c.flush()
		c.picture = picture
	}
}

// pictureCorner is a pixel of the screen, and the place within a cell that it shows.
type pictureCorner struct{ pixel, within geom.Vec }

// pictureQuad draws a cell of the batch's image. The corners are in order round its edge.
func (c *Canvas) pictureQuad(cell image.Rectangle, corners [4]pictureCorner, tint Color) {
	i := uint32(len(c.vertices))
	for _, corner := range corners {
		c.vertices = append(c.vertices, ebiten.Vertex{
			DstX: float32(corner.pixel.X), DstY: float32(corner.pixel.Y),
			SrcX: float32(float64(cell.Min.X) + corner.within.X), SrcY: float32(float64(cell.Min.Y) + corner.within.Y),
			ColorR: tint.R, ColorG: tint.G, ColorB: tint.B, ColorA: tint.A,
			Custom0: float32(corner.within.X), Custom1: float32(corner.within.Y),
			Custom2: float32(cell.Dx()), Custom3: float32(cell.Dy()),
		})
	}
	c.quad(i, i+1, i+2, i+3)
}
