package gfx

import (
	"image"
	"image/draw"
	"math"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/vfc-arcade/arcade/assets"
	"github.com/vfc-arcade/arcade/engine/geom"
)

const (
	// capHeight is the height of a capital, as a share of the type size.
	capHeight = 0.65
	// maxGlyphSize, in pixels, keeps a glyph and its halo inside the atlas.
	maxGlyphSize = 800
	// subpixelPhases is how many places within a pixel a glyph is rasterised for, which
	// keeps the spacing of small type even.
	subpixelPhases = 3
)

// typeface is one weight of the font. It reads outlines directly: a shaping
// engine would add much to the browser client, and these scripts need none.
type typeface struct {
	font         *sfnt.Font
	buffer       sfnt.Buffer
	advances     map[rune]float64
	fallback     *fallback     // nil in a face that is a fallback itself
	usesFallback map[rune]bool // the characters that the fallback draws
}

type fonts struct{ regular, bold *typeface }

func loadFonts() fonts {
	f := fonts{regular: parseFont(assets.RegularFont), bold: parseFont(assets.BoldFont)}
	shared := &fallback{}
	f.regular.fallback = shared
	f.bold.fallback = shared
	return f
}

func parseFont(data []byte) *typeface {
	parsed, err := sfnt.Parse(data)
	if err != nil {
		panic("gfx: an embedded font is damaged: " + err.Error())
	}
	return newTypeface(parsed)
}

func newTypeface(parsed *sfnt.Font) *typeface {
	return &typeface{font: parsed, advances: map[rune]float64{}, usesFallback: map[rune]bool{}}
}

func (f fonts) of(style Style) *typeface {
	if style.Bold {
		return f.bold
	}
	return f.regular
}

func (t *typeface) has(r rune) bool {
	index, err := t.font.GlyphIndex(&t.buffer, r)
	return err == nil && index != 0
}

// isInvisible reports whether a character only joins or varies its neighbours.
func isInvisible(r rune) bool { return unicode.In(r, unicode.Join_Control, unicode.Variation_Selector) }

// index returns a character's glyph, or a question mark if the font has none.
func (t *typeface) index(r rune) sfnt.GlyphIndex {
	index, err := t.font.GlyphIndex(&t.buffer, r)
	if (err != nil || index == 0) && r != '?' {
		return t.index('?')
	}
	return index
}

// advance returns a character's width, as a share of the type size.
func (t *typeface) advance(r rune) float64 {
	width, ok := t.advances[r]
	if !ok {
		width = t.measure(r)
		t.advances[r] = width
	}
	return width
}

func (t *typeface) measure(r rune) float64 {
	if isInvisible(r) {
		return 0
	}
	if t.fallback != nil && !t.has(r) {
		if width, ok := t.fallback.advance(r); ok {
			t.usesFallback[r] = true
			return width
		}
	}
	const size = 1000
	units, _ := t.font.GlyphAdvance(&t.buffer, t.index(r), fixed.I(size), font.HintingNone) // A damaged glyph has no width.
	return float64(units) / 64 / size
}

// segments returns a character's outline at a size in pixels, or nil if it is damaged. It is valid until the face's next use.
func (t *typeface) segments(char rune, size int) sfnt.Segments {
	segments, err := t.font.LoadGlyph(&t.buffer, t.index(char), fixed.I(size), nil)
	if err != nil {
		return nil
	}
	return segments
}

type glyphKey struct {
	face        *typeface
	char        rune
	size, phase int
	halo        bool
}

type glyph struct {
	sprite sprite
	offset geom.Vec // from the pen on the baseline to the sprite's top left
}

func (c *Canvas) glyph(key glyphKey) glyph {
	g, ok := c.atlas.glyphs[key]
	if !ok {
		if mask, corner := key.rasterise(); mask != nil {
			g = glyph{sprite: c.store(texelsOf(mask, !key.halo)), offset: geom.V(float64(corner.X), float64(corner.Y))}
		}
		c.atlas.glyphs[key] = g
	}
	return g
}

// rasterise returns a glyph's coverage and the offset of its top left, or nil
// for a blank.
func (k glyphKey) rasterise() (mask *image.Alpha, corner image.Point) {
	k.face.advance(k.char) // This also finds out whether the character needs the fallback.
	if k.face.usesFallback[k.char] {
		mask, corner = k.face.fallback.mask(k)
	} else if !isInvisible(k.char) {
		mask, corner = k.fill(k.face.segments(k.char, k.size))
	}
	if mask != nil && k.halo {
		size := mask.Rect.Size()
		for range 3 { // Three box blurs are close to a Gaussian.
			blur(mask.Pix, size.Y, size.X, size.X, 1, k.spread())
			blur(mask.Pix, size.X, size.Y, 1, size.X, k.spread())
		}
	}
	return mask, corner
}

// spread returns the radius of the halo's blur, in pixels.
func (k glyphKey) spread() int {
	if k.halo {
		return 1 + k.size/9
	}
	return 0
}

// fill fills an outline, with room round it for the halo.
func (k glyphKey) fill(segments sfnt.Segments) (*image.Alpha, image.Point) {
	if len(segments) == 0 {
		return nil, image.Point{}
	}
	b := segments.Bounds()
	box := image.Rect(b.Min.X.Floor(), b.Min.Y.Floor(), b.Max.X.Ceil()+1, b.Max.Y.Ceil()).Inset(-3 * k.spread())
	raster := vector.NewRasterizer(box.Dx(), box.Dy())
	raster.DrawOp = draw.Src
	trace(raster, segments, float32(k.phase)/subpixelPhases-float32(box.Min.X), -float32(box.Min.Y))
	mask := image.NewAlpha(raster.Bounds())
	raster.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	return mask, box.Min
}

func trace(raster *vector.Rasterizer, segments sfnt.Segments, dx, dy float32) {
	for _, segment := range segments {
		var x, y [3]float32
		for i, p := range segment.Args {
			x[i] = float32(p.X)/64 + dx
			y[i] = float32(p.Y)/64 + dy
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			raster.MoveTo(x[0], y[0])
		case sfnt.SegmentOpLineTo:
			raster.LineTo(x[0], y[0])
		case sfnt.SegmentOpQuadTo:
			raster.QuadTo(x[0], y[0], x[1], y[1])
		case sfnt.SegmentOpCubeTo:
			raster.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
}

// blur averages each value with its neighbours along lines of a length. Lines
// start lineStep apart, and their values lie step apart.
func blur(values []uint8, lines, length, lineStep, step, radius int) {
	sums := make([]int, length+1)
	for line := range lines {
		for i := range length {
			sums[i+1] = sums[i] + int(values[line*lineStep+i*step])
		}
		for i := range length {
			sum := sums[min(length, i+radius+1)] - sums[max(0, i-radius)]
			values[line*lineStep+i*step] = uint8(sum / (2*radius + 1))
		}
	}
}

func texelsOf(mask *image.Alpha, solid bool) *image.RGBA {
	texels := image.NewRGBA(mask.Rect)
	for i, cover := range mask.Pix {
		if solid {
			// Light strokes on a dark ground look thin unless their edges are lifted.
			cover = uint8(255 * math.Pow(float64(cover)/255, 0.8))
			texels.Pix[4*i+3] = cover
		}
		texels.Pix[4*i] = cover
	}
	return texels
}
