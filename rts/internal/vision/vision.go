// Package vision computes the fog of war of the RTS: which teams can see each tile.
package vision

import (
	"encoding/binary"
	"math"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// MaxSight is the longest sight that a source may have, in tiles.
const MaxSight = 9

// blockSide is the width of a block of tiles. It is more than any object's sight and size together.
const blockSide = MaxSight + 3

// Teams is a set of teams, with one bit for each.
type Teams = uint8

// Team returns the set that holds one team. Teams count from 1.
func Team(number int) Teams { return 1 << uint(number-1) }

// Grid records which teams see each tile of a square map.
type Grid struct {
	side int
	seen []Teams // by tile
	// near holds, for each block, the teams that have a source in that block or next to it.
	near []Teams
	// sources holds the last source on each tile, so that a crowd on one tile is revealed only once.
	sources []source `save:"-,shone"`
}

// source is a unit or a building that reveals the tiles around it.
type source struct{ team, sight uint8 }

// NewGrid returns a grid of side×side tiles, in which nobody sees anything.
func NewGrid(side int) *Grid {
	blocks := side/blockSide + 3
	return &Grid{side: side, seen: make([]Teams, side*side), near: make([]Teams, blocks*blocks)}
}

// Clear hides every tile.
func (g *Grid) Clear() {
	clear(g.seen)
	clear(g.sources)
	clear(g.near)
}

// Contains reports whether a tile is on the map.
func (g *Grid) Contains(t terrain.Tile) bool {
	return uint(t.X) < uint(g.side) && uint(t.Y) < uint(g.side)
}

// Reveal lets a team see the tiles within sight of a place.
func (g *Grid) Reveal(team int, from vfcnet.Vec, sight int) {
	if g.sources == nil {
		g.sources = make([]source, len(g.seen))
	}
	t := terrain.TileAt(from)
	s := source{team: uint8(team), sight: uint8(sight)}
	if !g.Contains(t) || g.sources[t.Y*g.side+t.X] == s {
		return
	}
	g.sources[t.Y*g.side+t.X] = s
	for y := max(0, t.Y-sight); y <= min(g.side-1, t.Y+sight); y++ {
		half := int(math.Sqrt(float64(sight*sight + sight - (y-t.Y)*(y-t.Y))))
		row := g.seen[y*g.side:]
		addTeams(row[max(0, t.X-half):min(g.side, t.X+half+1)], Team(team))
	}
	for i := range 9 {
		g.near[g.block(t.X+(i%3-1)*blockSide, t.Y+(i/3-1)*blockSide)] |= Team(team)
	}
}

// RevealAll lets a team see every tile.
func (g *Grid) RevealAll(team int) { addTeams(g.seen, Team(team)) }

// addTeams adds teams to a run of tiles. For speed it does eight tiles at a time where it can.
func addTeams(tiles []Teams, teams Teams) {
	if len(tiles) < 8 {
		for i := range tiles {
			tiles[i] |= teams
		}
		return
	}
	inEachByte := uint64(teams) * 0x0101010101010101
	for i := 0; i < len(tiles); i += 8 {
		eight := tiles[min(i, len(tiles)-8):] // The last eight may overlap the ones before.
		binary.LittleEndian.PutUint64(eight, binary.LittleEndian.Uint64(eight)|inEachByte)
	}
}

// block returns the index of a tile's block. There is a margin of one block around the map.
func (g *Grid) block(x, y int) int {
	return (y+blockSide)/blockSide*(g.side/blockSide+3) + (x+blockSide)/blockSide
}

// At returns the teams that see a place.
func (g *Grid) At(p vfcnet.Vec) Teams {
	if t := terrain.TileAt(p); g.Contains(t) {
		return g.seen[t.Y*g.side+t.X]
	}
	return 0
}

// Explore sets the entry of each tile that any team sees. The entries go row by row.
func (g *Grid) Explore(explored []bool) {
	for i, teams := range g.seen {
		if teams != 0 {
			explored[i] = true
		}
	}
}

// EnemyNear reports whether a team may have an enemy within sight of a place. It is a quick test, and never misses one.
func (g *Grid) EnemyNear(p vfcnet.Vec, team int) bool {
	t := terrain.TileAt(p)
	return g.near[g.block(t.X, t.Y)]&^Team(team) != 0
}
