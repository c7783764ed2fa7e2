// Package terrain makes the maps of the RTS, and finds paths across them. A world
// unit is one tile.
package terrain

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Tile is a square of the map.
type Tile struct{ X, Y int }

// TileAt returns the tile that holds a place.
func TileAt(p vfcnet.Vec) Tile { return Tile{int(math.Floor(p.X)), int(math.Floor(p.Y))} }

// Centre returns the middle of the tile.
func (t Tile) Centre() vfcnet.Vec { return vfcnet.Vec{X: float64(t.X) + 0.5, Y: float64(t.Y) + 0.5} }

// Plot is a square of tiles, such as a building stands on.
type Plot struct {
	Corner Tile
	Side   int
}

// PlotAt returns the plot of that side whose middle is nearest to a place.
func PlotAt(p vfcnet.Vec, side int) Plot {
	inset := float64(side-1) / 2
	return Plot{TileAt(p.Sub(vfcnet.Vec{X: inset, Y: inset})), side}
}

// Centre returns the middle of the plot.
func (p Plot) Centre() vfcnet.Vec {
	half := float64(p.Side) / 2
	return vfcnet.Vec{X: float64(p.Corner.X) + half, Y: float64(p.Corner.Y) + half}
}

// Nearest returns the point of the plot that is nearest to a place.
func (p Plot) Nearest(to vfcnet.Vec) vfcnet.Vec {
	x := float64(p.Corner.X)
	y := float64(p.Corner.Y)
	side := float64(p.Side)
	return vfcnet.Vec{X: max(x, min(x+side, to.X)), Y: max(y, min(y+side, to.Y))}
}

// Distance returns how far a place is from the plot's edge.
func (p Plot) Distance(to vfcnet.Vec) float64 { return p.Nearest(to).Sub(to).Len() }

// Tiles ranges over the plot's tiles.
func (p Plot) Tiles(yield func(Tile) bool) {
	for y := range p.Side {
		for x := range p.Side {
			if !yield(Tile{p.Corner.X + x, p.Corner.Y + y}) {
				return
			}
		}
	}
}

// Overlaps reports whether two plots share a tile.
func (p Plot) Overlaps(q Plot) bool {
	inX := p.Corner.X < q.Corner.X+q.Side && q.Corner.X < p.Corner.X+p.Side
	inY := p.Corner.Y < q.Corner.Y+q.Side && q.Corner.Y < p.Corner.Y+p.Side
	return inX && inY
}

// Map is the land. It follows from its size and a seed, so it is never sent.
type Map struct {
	// Side is its width and its height, in tiles.
	Side int
	// Starts are where headquarters stand at the beginning, in order round the map.
	Starts []vfcnet.Vec
	// Sites are the places for a headquarters beside a field of crystals, the starts among them.
	Sites    []vfcnet.Vec
	Crystals []Tile

	rock []bool
}

// Rock reports whether a tile is impassable, as all those off the map are.
func (m *Map) Rock(t Tile) bool { return !m.contains(t) || m.rock[m.index(t)] }

func (m *Map) contains(t Tile) bool { return uint(t.X) < uint(m.Side) && uint(t.Y) < uint(m.Side) }

func (m *Map) index(t Tile) int { return t.Y*m.Side + t.X }
