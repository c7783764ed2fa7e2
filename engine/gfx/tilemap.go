package gfx

import (
	"fmt"
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// tileBatchVertices is the size at which a tile map starts a new batch, so that the canvas's buffers stay small.
const tileBatchVertices = 1 << 16

// TileMap is a grid of tiles from one sheet. It shows no seams at any zoom, and only the tiles in view cost time.
type TileMap struct {
	// Sheet holds the tiles, which are numbered from 0, row by row. They need no padding.
	Sheet *ebiten.Image
	// TileSize is the size of a tile in the sheet, and Spacing the gap between two tiles, in pixels.
	// If the sheet has a margin, use a sub-image without it.
	TileSize image.Point
	Spacing  int
	// Tiles holds the number of the tile in each cell of the map, row by row. A negative number leaves a cell empty.
	// It may change between frames.
	Tiles []int
	// Columns is the width of the map, in cells.
	Columns int
	// Linear blends neighbouring pixels within a tile. Otherwise the nearest is shown, as pixel art needs.
	Linear bool
}

// Draw draws the map so that it fills an area, with a tint as in [Sprite.Draw].
// It panics if the fields do not fit together, or a tile in view is not in the sheet.
func (m TileMap) Draw(c *Canvas, area geom.Rect, tint Color) {
	if len(m.Tiles) == 0 {
		return
	}
	m.check()
	corner := c.pixel(geom.V(area.X, area.Y))
	screen := c.screen.Bounds()
	horizontal := tileAxis{start: corner.X, length: area.W * c.scale, cells: m.Columns, texels: m.TileSize.X}
	vertical := tileAxis{start: corner.Y, length: area.H * c.scale, cells: len(m.Tiles) / m.Columns, texels: m.TileSize.Y}
	columns := horizontal.spans(screen.Min.X, screen.Max.X)
	sheet := m.Sheet.Bounds()
	c.usePicture(m.Sheet, m.Linear)
	// The tiles do not count towards maxVertices, because there is at most one for each pixel.
	for _, row := range vertical.spans(screen.Min.Y, screen.Max.Y) {
		for _, column := range columns {
			tile := m.Tiles[row.cell*m.Columns+column.cell]
			if tile < 0 {
				continue
			}
			c.pictureQuad(m.find(tile, sheet), [4]pictureCorner{
				tileCorner(column.from, row.from), tileCorner(column.to, row.from),
				tileCorner(column.to, row.to), tileCorner(column.from, row.to),
			}, tint)
		}
		if len(c.vertices) >= tileBatchVertices {
			c.flush()
		}
	}
}

func (m TileMap) check() {
	switch {
	case m.Sheet == nil:
		panic("gfx: the TileMap has no Sheet")
	case m.TileSize.X < 1 || m.TileSize.Y < 1 || m.Spacing < 0:
		panic(
			fmt.Sprintf(
				"gfx: the TileMap's TileSize is %v and its Spacing %d: give the sizes in the sheet's pixels",
				m.TileSize,
				m.Spacing,
			),
		)
	case m.Columns < 1 || len(m.Tiles)%m.Columns != 0:
		panic(fmt.Sprintf("gfx: the TileMap's %d Tiles are not whole rows of %d Columns", len(m.Tiles), m.Columns))
	}
}

// find returns where a tile is, given the sheet's bounds.
func (m TileMap) find(tile int, sheet image.Rectangle) image.Rectangle {
	pitch := m.TileSize.Add(image.Pt(m.Spacing, m.Spacing))
	across := (sheet.Dx() + m.Spacing) / pitch.X
	count := across * ((sheet.Dy() + m.Spacing) / pitch.Y)
	if tile >= count {
		panic(fmt.Sprintf("gfx: the TileMap uses tile %d, but its Sheet has %d tiles, numbered from 0", tile, count))
	}
	corner := sheet.Min.Add(image.Pt(tile%across*pitch.X, tile/across*pitch.Y))
	return image.Rectangle{Min: corner, Max: corner.Add(m.TileSize)}
}

// tileAxis is a map's extent along one axis of the screen.
type tileAxis struct {
	start, length float64 // pixels
	cells         int
	texels        int // in a cell
}

// tileEdge is a boundary between two pixels, and the place within a tile that lies there.
type tileEdge struct{ pixel, within float64 }

func tileCorner(x, y tileEdge) pictureCorner {
	return pictureCorner{pixel: geom.V(x.pixel, y.pixel), within: geom.V(x.within, y.within)}
}

// tileSpan is the run of pixels that shows one column or row.
type tileSpan struct {
	cell     int
	from, to tileEdge
}

// spans gives each pixel from low to high to the cell that holds its centre. So no pixel is missed or drawn twice.
func (a tileAxis) spans(low, high int) []tileSpan {
	var spans []tileSpan
	size := a.length / float64(a.cells)
	firstPixel := func(cell int) float64 { return math.Ceil(a.start + float64(cell)*size - 0.5) }
	end := min(float64(high), firstPixel(a.cells))
	for from := max(float64(low), firstPixel(0)); from < end; {
		cell := max(0, min(int((from+0.5-a.start)/size), a.cells-1))
		to := min(end, max(from+1, firstPixel(cell+1)))
		edge := func(pixel float64) tileEdge {
			return tileEdge{pixel: pixel, within: ((pixel-a.start)/size - float64(cell)) * float64(a.texels)}
		}
		spans = append(spans, tileSpan{cell: cell, from: edge(from), to: edge(to)})
		from = to
	}
	return spans
}
