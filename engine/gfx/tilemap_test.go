package gfx

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

func smallCanvas() *Canvas {
	c := NewCanvas()
	c.Begin(ebiten.NewImage(64, 32), Density{Window: 1, Device: 1})
	return c
}

func TestOnlyTilesInViewAreDrawn(t *testing.T) {
	tiles := TileMap{Sheet: ebiten.NewImage(8, 8), TileSize: image.Pt(8, 8), Columns: 1000, Tiles: make([]int, 1000*1000)}
	for area, want := range map[geom.Rect]int{
		{X: -4004, Y: -4004, W: 8000, H: 8000}: 9 * 5,
		{X: 64, W: 8000, H: 8000}:              0,
		{W: 20, H: 10}:                         20 * 10, // one for each pixel
		{W: -8000, H: 8000}:                    0,
		{}:                                     0,
	} {
		c := smallCanvas()
		tiles.Draw(c, area, White)
		if got := len(c.vertices) / 4; got != want {
			t.Errorf("%d tiles drawn for %v, want %d", got, area, want)
		}
	}
}

func TestAWrongTileMapSaysWhatIsWrong(t *testing.T) {
	sheet := ebiten.NewImage(16, 8)
	size := image.Pt(8, 8)
	for want, tiles := range map[string]TileMap{
		"no Sheet":                          {TileSize: size, Columns: 1, Tiles: []int{0}},
		"TileSize is (0,0)":                 {Sheet: sheet, Columns: 1, Tiles: []int{0}},
		"5 Tiles are not whole rows of 2":   {Sheet: sheet, TileSize: size, Columns: 2, Tiles: slices.Repeat([]int{0}, 5)},
		"tile 2, but its Sheet has 2 tiles": {Sheet: sheet, TileSize: size, Columns: 1, Tiles: []int{2}},
	} {
		t.Run(want, func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("it says %q", got)
				}
			}()
			tiles.Draw(smallCanvas(), geom.Rect{W: 32, H: 32}, White)
		})
	}
}
