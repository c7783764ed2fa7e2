//go:build !js

package gfx

import (
	"os"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// regularWeight is asked of a variable font, whose default may be its thinnest.
const regularWeight = 400

var segmentOps = map[opentype.SegmentOp]sfnt.SegmentOp{
	opentype.SegmentOpMoveTo: sfnt.SegmentOpMoveTo,
	opentype.SegmentOpLineTo: sfnt.SegmentOpLineTo,
	opentype.SegmentOpQuadTo: sfnt.SegmentOpQuadTo,
	opentype.SegmentOpCubeTo: sfnt.SegmentOpCubeTo,
}

// variableFace is a font with CFF2 outlines, which package sfnt cannot read. Android's CJK font is one from Android 15.
type variableFace struct{ face *font.Face }

// openVariableFor returns the first face of a CFF2 font file, if that can be read and draws the character.
func openVariableFor(path string, char rune) (face variableFace, ok bool) {
	file, err := os.Open(path)
	if err != nil {
		return face, false
	}
	defer func() { _ = file.Close() }() // It is only read.
	loaders, err := opentype.NewLoaders(file)
	if err != nil || len(loaders) == 0 || !loaders[0].HasTable(opentype.MustNewTag("CFF2")) || !listsCharacter(loaders[0], char) {
		return face, false
	}
	parsed, err := font.NewFont(loaders[0])
	if err != nil {
		return face, false
	}
	face.face = font.NewFace(parsed)
	face.face.SetVariations([]font.Variation{{Tag: opentype.MustNewTag("wght"), Value: regularWeight}})
	return face, face.draws(char)
}

// listsCharacter reads only a font's character map. Loading a whole CJK font reads tens of megabytes.
func listsCharacter(loader *opentype.Loader, char rune) bool {
	raw, err := loader.RawTable(opentype.MustNewTag("cmap"))
	if err != nil {
		return false
	}
	table, _, err := tables.ParseCmap(raw)
	if err != nil {
		return false
	}
	characters, _, err := font.ProcessCmap(table, tables.FPNone)
	if err != nil {
		return false
	}
	_, listed := characters.Lookup(char)
	return listed
}

func (v variableFace) draws(char rune) bool { return len(v.segments(char, 16)) > 0 }

func (v variableFace) advance(char rune) float64 {
	glyph, _ := v.face.NominalGlyph(char)
	return float64(v.face.HorizontalAdvance(glyph)) / float64(v.face.Upem())
}

func (v variableFace) segments(char rune, size int) sfnt.Segments {
	glyph, ok := v.face.NominalGlyph(char)
	if !ok {
		return nil
	}
	outline, _ := v.face.GlyphDataOutline(glyph) // A damaged glyph has no segments.
	scale := float32(fixed.I(size)) / float32(v.face.Upem())
	segments := make(sfnt.Segments, len(outline.Segments))
	for i, segment := range outline.Segments {
		segments[i].Op = segmentOps[segment.Op]
		for j, point := range segment.Args { // A font's y points up.
			segments[i].Args[j] = fixed.Point26_6{X: fixed.Int26_6(point.X * scale), Y: fixed.Int26_6(-point.Y * scale)}
		}
	}
	return segments
}
