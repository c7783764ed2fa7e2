package terrain

import (
	"cmp"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Ground is a map and the buildings and crystals that now block it. It finds paths across them.
type Ground struct {
	*Map
	blocked []bool

	// The rest are caches, which are built when they are first needed.
	routes map[routeKey]*route `save:"-"`
	// clearance is each tile's distance from the nearest blocked tile, in the units of a step's cost.
	clearance []uint8 `save:"-,leeway"`
	// exits holds the result of ways for each tile, or 0 where that has not been asked.
	exits   []uint8 `save:"-"`
	regions regions `save:"-"`
}

// NewGround returns a map with nothing on it yet.
func NewGround(m *Map) *Ground {
	return &Ground{Map: m, blocked: slices.Clone(m.rock)}
}

// Free reports whether a tile can be walked on.
func (g *Ground) Free(t Tile) bool { return g.contains(t) && !g.blocked[g.index(t)] }

// Occupy blocks a plot of open land, or frees it again.
func (g *Ground) Occupy(p Plot, blocked bool) {
	for t := range p.Tiles {
		g.blocked[g.index(t)] = blocked
	}
	clear(g.routes)
	g.clearance = g.clearance[:0]
	g.regions = regions{}
}

// Reach returns how much of a straight line can be walked, from 0 to 1.
func (g *Ground) Reach(from, to vfcnet.Vec) float64 {
	t := TileAt(from)
	end := TileAt(to)
	way := to.Sub(from)
	stepX, nextX, perX := crossing(from.X, way.X)
	stepY, nextY, perY := crossing(from.Y, way.Y)
	for along := 0.0; along <= 1; {
		switch {
		case !g.Free(t):
			return min(along, 1-1e-9)
		case t == end:
			return 1
		case nextX < nextY:
			t.X += stepX
			along = nextX
			nextX += perX
		default:
			t.Y += stepY
			along = nextY
			nextY += perY
		}
	}
	return 1
}

// crossing returns, for one axis of a line, its direction, the share of the line
// at which it first meets a tile's edge, and the share from one edge to the next.
func crossing(from, length float64) (step int, first, each float64) {
	switch {
	case length > 0:
		return 1, (math.Floor(from) + 1 - from) / length, 1 / length
	case length < 0:
		return -1, (math.Floor(from) - from) / length, -1 / length
	}
	return 0, math.Inf(1), 0
}

// computeClearance computes the clearance, in one sweep down the map and one back up.
func (g *Ground) computeClearance() {
	g.exits = make([]uint8, len(g.blocked))
	for _, blocked := range g.blocked {
		if blocked {
			g.clearance = append(g.clearance, 0)
		} else {
			g.clearance = append(g.clearance, maxClearance)
		}
	}
	for step := range 2 * len(g.clearance) {
		i := min(step, 2*len(g.clearance)-1-step)
		if g.clearance[i] <= straightCost {
			continue
		}
		x, y := i%g.Side, i/g.Side
		for n, d := range neighbours {
			g.clearance[i] = min(g.clearance[i], g.clearanceAt(Tile{x + d.X, y + d.Y})+stepCosts[n/4])
		}
	}
}

func (g *Ground) clearanceAt(t Tile) uint8 {
	if !g.contains(t) {
		return 0
	}
	return g.clearance[g.index(t)]
}

// clearLine reports whether a straight line can be walked with at least that much clearance.
func (g *Ground) clearLine(from, to vfcnet.Vec, clearance uint8) bool {
	way := to.Sub(from)
	for d, length := 0.5, way.Len(); d < length; d += 0.5 {
		if g.clearanceAt(TileAt(from.Add(way.Scale(d/length)))) < clearance {
			return false
		}
	}
	return g.Reach(from, to) == 1
}

// Slide returns where a step ends: along a wall, if it runs into one.
func (g *Ground) Slide(from, step vfcnet.Vec) vfcnet.Vec {
	for _, try := range [...]vfcnet.Vec{step, {X: step.X}, {Y: step.Y}} {
		if to := from.Add(try); TileAt(to) == TileAt(from) || g.Reach(from, to) == 1 {
			return to
		}
	}
	return from
}

// Room returns up to count free tiles that lie together round a place, nearest first.
func (g *Ground) Room(around vfcnet.Vec, count int) []Tile {
	nearer := func(a, b Tile) int { return cmp.Compare(a.Centre().Sub(around).Len(), b.Centre().Sub(around).Len()) }
	var found []Tile
	for side := 1; len(found) == 0 && side < 4*g.Side; side += 2 {
		found = slices.DeleteFunc(slices.Collect(PlotAt(around, side).Tiles), func(t Tile) bool { return !g.Free(t) })
	}
	if len(found) == 0 {
		return nil
	}
	found = append(found[:0], slices.MinFunc(found, nearer))
	seen := map[Tile]bool{found[0]: true}
	for i := 0; i < len(found) && len(found) < 2*count-1; i++ {
		for _, d := range neighbours[:4] {
			if t := (Tile{found[i].X + d.X, found[i].Y + d.Y}); g.Free(t) && !seen[t] {
				seen[t] = true
				found = append(found, t)
			}
		}
	}
	slices.SortFunc(found, func(a, b Tile) int { return cmp.Or(nearer(a, b), a.Y-b.Y, a.X-b.X) })
	return found[:min(count, len(found))]
}
