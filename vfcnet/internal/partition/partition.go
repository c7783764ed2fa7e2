// Package partition divides a world among nodes, as the rectangles of a k-d tree.
package partition

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// Map is the partition map: it says which node owns which area. It is stored as JSON.
// Changing a Map does not change its copies.
type Map struct {
	// Version rises with each change.
	Version int   `json:"version"`
	Root    *Cell `json:"root"`
	// Dead lists the failed nodes whose objects have not been recovered yet. Coordinator is the node that recovers them.
	Dead        []string `json:"dead,omitempty"`
	Coordinator string   `json:"heir,omitempty" save:"Heir"`
}

// Cell is a node of the k-d tree. It is either a leaf that one server node owns, or is cut into Low and High.
type Cell struct {
	Node string `json:"node,omitempty"`
	// Serial is the map's version when the node joined. It is different for every node.
	Serial int `json:"serial,omitempty"`
	// The cut is at X = At, or at Y = At if Level is set.
	Level bool    `json:"level,omitempty"`
	At    float64 `json:"at,omitempty"`
	Low   *Cell   `json:"low,omitempty"`
	High  *Cell   `json:"high,omitempty"`
}

// Part is a node's rectangle.
type Part struct {
	Node      string
	Serial    int
	Low, High deadreckon.Vec
}

// Parts returns the rectangles of a world of that size, oldest node first.
func (m Map) Parts(size deadreckon.Vec) []Part {
	parts := m.Root.appendParts(nil, deadreckon.Vec{}, size)
	slices.SortFunc(parts, func(a, b Part) int { return a.Serial - b.Serial })
	return parts
}

func (c *Cell) appendParts(parts []Part, low, high deadreckon.Vec) []Part {
	switch {
	case c == nil:
		return parts
	case c.Node != "":
		return append(parts, Part{Node: c.Node, Serial: c.Serial, Low: low, High: high})
	}
	below, above := high, low
	if c.Level {
		below.Y = c.At
		above.Y = c.At
	} else {
		below.X = c.At
		above.X = c.At
	}
	return c.High.appendParts(c.Low.appendParts(parts, low, below), above, high)
}

// Owner returns the node that owns a place, or "" if there is none.
func (m Map) Owner(at deadreckon.Vec) string {
	c := m.Root
	for c != nil && c.Node == "" {
		if (c.Level && at.Y < c.At) || (!c.Level && at.X < c.At) {
			c = c.Low
		} else {
			c = c.High
		}
	}
	if c == nil {
		return ""
	}
	return c.Node
}

// replace returns the tree with a node's cell replaced. If the replacement is nil, its sibling takes the area.
func (c *Cell) replace(node string, by func(*Cell) *Cell) *Cell {
	switch {
	case c == nil || (c.Node != "" && c.Node != node):
		return c
	case c.Node == node:
		return by(c)
	}
	cut := *c
	cut.Low = c.Low.replace(node, by)
	cut.High = c.High.replace(node, by)
	if cut.Low == nil {
		return cut.High
	}
	if cut.High == nil {
		return cut.Low
	}
	return &cut
}

// Join gives a new node half of the donor's part, cut across its longer side. The first node gets the whole world.
func (m *Map) Join(node string, donor Part) {
	m.Version++
	own := &Cell{Node: node, Serial: m.Version}
	if m.Root == nil {
		m.Root = own
	} else {
		m.Root = m.Root.replace(donor.Node, func(kept *Cell) *Cell {
			middle := donor.Low.Add(donor.High).Scale(0.5)
			if size := donor.High.Sub(donor.Low); size.Y > size.X {
				return &Cell{Level: true, At: middle.Y, Low: kept, High: own}
			}
			return &Cell{At: middle.X, Low: kept, High: own}
		})
	}
	m.electCoordinator()
}

// MarkDead gives a node's area to its neighbours, and lists the node for recovery.
func (m *Map) MarkDead(node string) {
	m.Version++
	m.Root = m.Root.replace(node, func(*Cell) *Cell { return nil })
	m.Dead = append(slices.Clip(m.Dead), node)
	m.electCoordinator()
}

// MarkRecovered records that the coordinator has the objects of those dead nodes in its own checkpoint.
func (m *Map) MarkRecovered(dead []string) {
	m.Version++
	m.Dead = slices.DeleteFunc(slices.Clone(m.Dead), func(node string) bool { return slices.Contains(dead, node) })
	m.electCoordinator()
}

// electCoordinator chooses the oldest node, so the choice does not change while that node lives.
func (m *Map) electCoordinator() {
	m.Coordinator = ""
	if len(m.Dead) > 0 && m.Root != nil {
		m.Coordinator = m.Parts(deadreckon.Vec{})[0].Node
	}
}

// Grid returns a map of equal parts, whose nodes are named row by row.
func Grid(size deadreckon.Vec, columns, rows int, name func(int) string) Map {
	// strip cuts a side into count equal cells, and returns the tree of the cells from i on.
	var strip func(level bool, i, count int, side float64, cell func(int) *Cell) *Cell
	strip = func(level bool, i, count int, side float64, cell func(int) *Cell) *Cell {
		if i == count-1 {
			return cell(i)
		}
		return &Cell{Level: level, At: side * float64(i+1) / float64(count), Low: cell(i), High: strip(level, i+1, count, side, cell)}
	}
	return Map{Version: columns * rows, Root: strip(true, 0, rows, size.Y, func(row int) *Cell {
		return strip(false, 0, columns, size.X, func(column int) *Cell {
			return &Cell{Node: name(row*columns + column), Serial: 1 + row*columns + column}
		})
	})}
}

// Distance returns how far a place is from the part: the larger of the distances along X and Y. It is 0 inside the part.
func (p *Part) Distance(space deadreckon.Space, at deadreckon.Vec) float64 {
	half := p.High.Sub(p.Low).Scale(0.5)
	off := space.Delta(p.Low.Add(half), at)
	return max(0, math.Abs(off.X)-half.X, math.Abs(off.Y)-half.Y)
}
