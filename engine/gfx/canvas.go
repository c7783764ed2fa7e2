// Package gfx draws the suite's look: luminous shapes and text on a near-black
// ground.
//
// Shapes and glyphs are rasterised once, at the screen's real density, into one
// atlas. A frame is then a few batches of triangles, which keeps even software
// rendering playable.
//
// A game's own pictures are drawn with [Sprite] and [TileMap].
package gfx

import (
	"cmp"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/probe"
)

// largeArea is the area, in pixels, above which a plain colour is worth a batch of its own.
const largeArea = 200 * 200

// maxVertices limits a frame, and so the memory that absurd sizes or counts from a server can take.
// Drawing more panics, which ends the match.
const maxVertices = 1 << 20

// Density relates logical units to pixels.
type Density struct {
	Window float64 // window pixels in a logical unit
	Device float64 // device pixels in a window pixel
}

// Pixels returns the device pixels in a logical unit.
func (d Density) Pixels() float64 { return d.Window * d.Device }

// Canvas draws one frame at a time. Places are in logical units from the top
// left of the screen or, inside Through, in the units of a camera's world.
type Canvas struct {
	screen  *ebiten.Image
	density Density
	origin  geom.Vec // the pixel at which (0, 0) is drawn
	scale   float64  // pixels in a unit

	atlas    atlas
	fonts    fonts
	clouds   clouds
	shaders  [samplings]*ebiten.Shader
	sampling sampling
	picture  *ebiten.Image // the game's own image that the batch reads; nil for the atlas
	vertices []ebiten.Vertex
	indices  []uint32
	calls    int
	drawn    int // vertices in this frame
}

// NewCanvas returns a canvas that can measure text at once, and draw after Begin.
func NewCanvas() *Canvas {
	return &Canvas{fonts: loadFonts(), scale: 1, density: Density{Window: 1, Device: 1}}
}

// Begin starts a frame on the screen.
func (c *Canvas) Begin(screen *ebiten.Image, density Density) {
	c.screen = screen
	c.density = density
	c.calls = 0
	c.drawn = 0
	c.origin = geom.Vec{}
	c.scale = density.Pixels()
	c.atlas.prepare(max(screen.Bounds().Dx(), screen.Bounds().Dy()))
}

// Shift moves the top left of the frame to a place in window pixels.
func (c *Canvas) Shift(corner geom.Vec) { c.origin = corner.Mul(c.density.Device) }

// End finishes the frame.
func (c *Canvas) End() { c.flush() }

// Calls returns how many draw calls the frame has made, Present's included. It is for benchmarks.
func (c *Canvas) Calls() int { return c.calls + 1 }

// Present copies a finished frame to the window, pixel for pixel. Ebitengine's
// own copy blends, and blurs the frame when the density is not a whole number.
func (c *Canvas) Present(window ebiten.FinalScreen, frame *ebiten.Image) {
	options := ebiten.DrawRectShaderOptions{Blend: ebiten.BlendCopy}
	options.Images[0] = frame
	window.DrawRectShader(frame.Bounds().Dx(), frame.Bounds().Dy(), c.shader(verbatim), &options)
}

// Through calls draw with the canvas in the camera's world. Pass places through
// the camera's Near first.
func (c *Canvas) Through(camera *Camera, draw func()) {
	origin, scale := c.origin, c.scale
	c.origin = c.pixel(camera.project(geom.Vec{}))
	c.scale = scale * camera.Zoom
	draw()
	c.origin = origin
	c.scale = scale
}

// Note reports a widget or a text, at a place on the canvas, to test scripts (see package probe).
// It draws nothing.
func (c *Canvas) Note(kind, label string, at geom.Vec, focused bool) {
	if probe.Active() {
		p := c.pixel(at).Mul(1 / c.density.Device)
		probe.Note(probe.Item{Kind: kind, Label: label, X: p.X, Y: p.Y, Own: focused})
	}
}

func (c *Canvas) pixel(at geom.Vec) geom.Vec { return c.origin.Add(at.Mul(c.scale)) }

// use starts a new batch if the sampling differs from the current one. It returns the index of the next vertex.
func (c *Canvas) use(s sampling) uint32 {
	if s != c.sampling {
		c.flush()
		c.sampling = s
		c.picture = nil
	}
	return uint32(len(c.vertices))
}

// cover is like use, and picks the sampling for a plain colour that covers so many pixels.
func (c *Canvas) cover(pixels float64) uint32 {
	if pixels > largeArea {
		return c.use(flat)
	}
	return c.use(smooth)
}

// count adds vertices to the frame's total, and panics at maxVertices.
func (c *Canvas) count(vertices int) {
	before := c.drawn
	c.drawn += vertices
	if before < maxVertices && c.drawn >= maxVertices {
		c.vertices = nil
		c.indices = nil
		panic("too much to draw")
	}
}

func (c *Canvas) vertex(pixel, texel geom.Vec, tint Color) {
	c.count(1)
	c.vertices = append(c.vertices, ebiten.Vertex{
		DstX: float32(pixel.X), DstY: float32(pixel.Y), SrcX: float32(texel.X), SrcY: float32(texel.Y),
		ColorR: tint.R, ColorG: tint.G, ColorB: tint.B, ColorA: tint.A,
	})
}

// quad joins four vertices, given in order round its edge.
func (c *Canvas) quad(p, q, r, s uint32) { c.indices = append(c.indices, p, q, r, p, r, s) }

// drawSprite draws a sprite with its top left at a pixel, and its sides along across and down.
func (c *Canvas) drawSprite(from sprite, corner, across, down geom.Vec, tint Color) {
	i := c.use(smooth)
	c.vertex(corner, geom.V(from.X, from.Y), tint)
	c.vertex(corner.Add(across), geom.V(from.X+from.W, from.Y), tint)
	c.vertex(corner.Add(across).Add(down), geom.V(from.X+from.W, from.Y+from.H), tint)
	c.vertex(corner.Add(down), geom.V(from.X, from.Y+from.H), tint)
	c.quad(i, i+1, i+2, i+3)
}

func (c *Canvas) flush() {
	if len(c.indices) > 0 && !c.screen.Bounds().Empty() {
		var options ebiten.DrawTrianglesShaderOptions
		options.Images[0] = cmp.Or(c.picture, c.atlas.image)
		if c.sampling == backdrop {
			options.Blend = ebiten.BlendCopy
		}
		c.calls++
		c.screen.DrawTrianglesShader32(c.vertices, c.indices, c.shader(c.sampling), &options)
	}
	c.vertices = c.vertices[:0]
	c.indices = c.indices[:0]
}
