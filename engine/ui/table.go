package ui

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// Column is one column of a table.
type Column struct {
	Width float64 // 0 takes what the others leave
	Align gfx.Align
}

// Row is one row of a table.
type Row struct {
	Cells  []string
	Color  gfx.Color
	Marked bool // highlighted, and shown even when other rows must go
}

// Table is rows of text. Cells that are too wide are shortened.
type Table struct {
	Columns []Column
	Rows    []Row
	Style   gfx.Style
}

func (t Table) rowHeight() float64 { return t.Style.LineHeight() + 3 }

// Height implements Widget.
func (t Table) Height(_ *gfx.Canvas, room geom.Vec) float64 {
	return float64(len(t.visible(room.Y))) * t.rowHeight()
}

// shrink keeps a few rows, whatever the room.
func (t Table) shrink(c *gfx.Canvas, room geom.Vec) float64 {
	return t.Height(c, geom.V(room.X, max(room.Y, 3*t.rowHeight())))
}

// visible returns the first rows that fit a height, with the marked one among them.
func (t Table) visible(height float64) []Row {
	count := max(1, int(height/t.rowHeight()))
	if count >= len(t.Rows) {
		return t.Rows
	}
	if marked := slices.IndexFunc(t.Rows, func(r Row) bool { return r.Marked }); marked >= count {
		return append(slices.Clone(t.Rows[:count-1]), t.Rows[marked])
	}
	return t.Rows[:count]
}

// Draw implements Widget.
func (t Table) Draw(c *gfx.Canvas, r geom.Rect) {
	const padding = 8
	spare := r.W - 2*padding
	for _, column := range t.Columns {
		spare -= column.Width
	}
	for i, row := range t.visible(r.H) {
		line := geom.Rect{X: r.X, Y: r.Y + float64(i)*t.rowHeight(), W: r.W, H: t.rowHeight()}
		if row.Marked {
			c.Gradient(line, row.Color.Fade(0.24), row.Color.Fade(0.05))
			c.Rect(geom.Rect{X: line.X, Y: line.Y, W: 2, H: line.H}, row.Color)
		}
		x := r.X + padding
		style := t.Style.In(row.Color)
		style.Bold = row.Marked
		for j, cell := range row.Cells {
			column := t.Columns[j]
			if column.Width == 0 {
				column.Width = spare
			}
			anchor := geom.V(x+column.Width*float64(column.Align)/2, line.Centre().Y)
			c.Text(c.Shorten(cell, style, column.Width), anchor, style.Aligned(column.Align))
			x += column.Width
		}
	}
}
