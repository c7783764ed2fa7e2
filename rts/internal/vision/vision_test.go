package vision

import (
	"testing"

	"github.com/vfc-arcade/arcade/rts/terrain"
)

func TestASourceRevealsACircleToItsTeamOnly(t *testing.T) {
	const side = 40
	for sight := 1; sight <= MaxSight; sight++ {
		for _, from := range []terrain.Tile{{X: 20, Y: 20}, {X: 1, Y: 38}, {X: 39, Y: 0}} {
			g := NewGrid(side)
			g.RevealAll(1)
			g.Reveal(3, from.Centre(), sight)
			for tile := range (terrain.Plot{Side: side}).Tiles {
				want := Team(1)
				if tile.Centre().Sub(from.Centre()).Len() < float64(sight)+0.5 {
					want |= Team(3)
					if !g.EnemyNear(tile.Centre(), 1) || g.EnemyNear(tile.Centre(), 3) {
						t.Fatalf("sight %d from %v: at %v only team 1 should have an enemy near", sight, from, tile)
					}
				}
				if got := g.At(tile.Centre()); got != want {
					t.Fatalf("sight %d from %v: %v is seen by %b, want %b", sight, from, tile, got, want)
				}
			}
		}
	}
}
