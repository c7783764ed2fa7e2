package gfx_test

import (
	"fmt"
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

func ExampleTileMap() {
	sheet := ebiten.NewImage(64, 16) // A game decodes a PNG file, and calls ebiten.NewImageFromImage.
	ground := gfx.TileMap{Sheet: sheet, TileSize: image.Pt(16, 16), Columns: 3, Tiles: []int{
		0, 1, 0,
		2, -1, 2,
	}}
	hero := gfx.Sprite{Image: sheet.SubImage(image.Rect(48, 0, 64, 16)).(*ebiten.Image), Origin: geom.V(8, 16)}
	camera := gfx.Camera{Centre: geom.V(24, 16)}
	camera.Fit(geom.V(640, 360), 100)

	// The engine begins and ends the canvas that it gives to a view.
	c := gfx.NewCanvas()
	c.Begin(ebiten.NewImage(640, 360), gfx.Density{Window: 1, Device: 1})
	c.Through(&camera, func() {
		ground.Draw(c, geom.Rect{W: 3 * 16, H: 2 * 16}, gfx.White)
		hero.Draw(c, gfx.Pose{At: geom.V(24, 16)}, gfx.White)
	})
	c.End()
	fmt.Println("The hero's feet are at", camera.ToScreen(geom.V(24, 16)))
	// Output: The hero's feet are at {320 180}
}
