// Package spatial is a uniform grid for neighbour searches: it finds what is near a point without checking everything. The
// scheduler uses it for zones, and a game's rules can use it for collisions.
package spatial

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// maxSide bounds a grid's columns and rows.
const maxSide = 512

// Grid indexes values by X and Y. Refill it each tick: call Clear, Add and Index, and then
// Near any number of times. Index is a counting sort, and allocates nothing once its
// buffers have grown. A value outside the world is put in the nearest cell at the edge.
type Grid[T any] struct {
	columns, rows axis
	added, sorted []Entry[T]
	starts        []int32 // where each cell begins in sorted
}

// Entry is a value and its place.
type Entry[T any] struct {
	At    deadreckon.Vec
	Value T
	cell  int32
}

// NewGrid returns an empty grid with cells at least that wide. About half the
// usual radius of a search works well.
func NewGrid[T any](space deadreckon.Space, cell float64) *Grid[T] {
	g := &Grid[T]{columns: newAxis(space.Size.X, cell, space.Wrap), rows: newAxis(space.Size.Y, cell, space.Wrap)}
	g.starts = make([]int32, g.columns.cells*g.rows.cells+2)
	return g
}

// Clear removes the added values, so that the grid can be refilled.
func (g *Grid[T]) Clear() { g.added = g.added[:0] }

// Add adds a value. In a wrapping world, its place must be inside the world: see [deadreckon.Space.Fold].
func (g *Grid[T]) Add(at deadreckon.Vec, value T) {
	g.added = append(g.added, Entry[T]{})
	e := &g.added[len(g.added)-1]
	e.At = at
	e.Value = value
	e.cell = int32(g.rows.cell(at.Y)*g.columns.cells + g.columns.cell(at.X))
}

// Index makes what has been added searchable.
func (g *Grid[T]) Index() {
	clear(g.starts)
	for i := range g.added {
		g.starts[g.added[i].cell+2]++
	}
	for i := 2; i < len(g.starts); i++ {
		g.starts[i] += g.starts[i-1]
	}
	g.sorted = slices.Grow(g.sorted[:0], len(g.added))[:len(g.added)]
	for _, e := range g.added {
		g.sorted[g.starts[e.cell+1]] = e
		g.starts[e.cell+1]++
	}
}

// All returns every entry.
func (g *Grid[T]) All() []Entry[T] { return g.sorted }

// Near visits slices of candidate entries. They include every entry within radius of the place along
// both axes, and may include farther ones. No entry is visited twice.
func (g *Grid[T]) Near(at deadreckon.Vec, radius float64, visit func([]Entry[T])) {
	var few [16][]Entry[T]
	for _, run := range g.AppendNear(few[:0], at, radius) {
		visit(run)
	}
}

// AppendNear appends the slices that [Grid.Near] would visit.
func (g *Grid[T]) AppendNear(runs [][]Entry[T], at deadreckon.Vec, radius float64) [][]Entry[T] {
	column, columns := g.columns.span(at.X, radius)
	row, rows := g.rows.span(at.Y, radius)
	over := max(0, column+columns-g.columns.cells) // the columns that wrap around the edge
	for range rows {
		starts := g.starts[row*g.columns.cells:]
		runs = append(runs, g.sorted[starts[column]:starts[column+columns-over]])
		if over > 0 {
			runs = append(runs, g.sorted[starts[0]:starts[over]])
		}
		row++
		if row == g.rows.cells {
			row = 0
		}
	}
	return runs
}

// axis maps one coordinate to a column or a row.
type axis struct {
	cells   int
	perUnit float64
	wrap    bool
}

func newAxis(size, cell float64, wrap bool) axis {
	cells := int(max(1, min(maxSide, size/cell)))
	return axis{cells: cells, perUnit: float64(cells) / size, wrap: wrap}
}

func (a axis) cell(x float64) int {
	if c := x * a.perUnit; c > 0 {
		if c < float64(a.cells) {
			return int(c)
		}
		return a.cells - 1
	}
	return 0
}

// span returns the first cell within radius of x, and how many there are. In a
// wrapping world they may run past the last cell and on from the first.
func (a axis) span(x, radius float64) (first, count int) {
	radius *= 1 + 1e-9 // so that rounding never loses what is exactly at the radius
	if !a.wrap {
		first = a.cell(x - radius)
		return first, max(0, a.cell(x+radius)-first+1)
	}
	from := math.Floor((x - radius) * a.perUnit)
	to := math.Floor((x + radius) * a.perUnit)
	if to-from+1 < float64(a.cells) {
		return (int(from)%a.cells + a.cells) % a.cells, max(0, int(to-from)+1)
	}
	return 0, a.cells
}
