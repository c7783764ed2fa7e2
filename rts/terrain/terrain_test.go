package terrain

import (
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// drawn makes ground from a square picture, in which # is rock.
func drawn(rows ...string) *Ground {
	m := &Map{Side: len(rows)}
	for _, r := range strings.Join(rows, "") {
		m.rock = append(m.rock, r == '#')
	}
	return NewGround(m)
}

func TestEveryStartIsAsGoodAsAnother(t *testing.T) {
	for _, size := range []Size{Small, Medium, Large} {
		for seed := range uint32(4) {
			m := Generate(size, seed)
			g := NewGround(m)
			rock := 0
			var first []uint16
			for _, start := range m.Starts {
				// The costs of walking to every crystal and every other start.
				r := g.route(routeKey{goal: PlotAt(start, 1)})
				var costs []uint16
				for _, to := range append(slices.Clone(m.Crystals), each(m.Starts)...) {
					if !r.spreadTo(g, to) {
						t.Fatalf("size %d, seed %d: no way from %v to %v", size, seed, start, to)
					}
					costs = append(costs, r.cost[g.index(to)])
				}
				slices.Sort(costs)
				if first == nil {
					first = costs
				}
				if !slices.Equal(costs, first) {
					t.Fatalf("size %d, seed %d: %v is unlike the first start", size, seed, start)
				}
			}
			for tile := range (Plot{Side: m.Side}).Tiles {
				if m.Rock(tile) {
					rock++
				}
			}
			if share := float64(rock) / float64(m.Side*m.Side); len(m.Starts) != int(size) || share < 0.04 || share > 0.45 {
				t.Errorf("size %d, seed %d: %d starts, and %.2f of it is rock", size, seed, len(m.Starts), share)
			}
		}
	}
}

func each(places []vfcnet.Vec) (tiles []Tile) {
	for _, p := range places {
		tiles = append(tiles, TileAt(p))
	}
	return tiles
}

func TestWaypointsLeadRoundAWall(t *testing.T) {
	g := drawn(
		"...#...",
		"...#...",
		"...#...",
		"...#.##",
		"...#.#.",
		".....##",
		".......",
	)
	at := Tile{0, 0}.Centre()
	goal := Tile{6, 0}
	legs := 0
	for via, ok := g.Waypoint(at, Plot{goal, 1}, 0.3); ok; via, ok = g.Waypoint(at, Plot{goal, 1}, 0.3) {
		legs++
		if g.Reach(at, via) < 1 || legs > 5 {
			t.Fatalf("leg %d goes from %v to %v", legs, at, via)
		}
		at = via
	}
	if TileAt(at) != goal {
		t.Errorf("it ended at %v", at)
	}
	if via, ok := g.Waypoint(at, Plot{Tile{6, 4}, 1}, 0); ok {
		t.Errorf("there is a way into a sealed cell, by %v", via)
	}
	g.Occupy(Plot{Tile{3, 5}, 2}, true)
	if via, ok := g.Waypoint(Tile{0, 0}.Centre(), Plot{goal, 1}, 0); ok {
		t.Errorf("there is a way through a building, by %v", via)
	}
}

func TestRoomStaysOnOneSideOfAWall(t *testing.T) {
	g := drawn(
		"..#.",
		"..#.",
		"..#.",
		"..#.",
	)
	if got := g.Room(vfcnet.Vec{X: 2.4, Y: 0.5}, 3); !slices.Equal(got, []Tile{{1, 0}, {1, 1}, {0, 0}}) {
		t.Errorf("got %v", got)
	}
}
