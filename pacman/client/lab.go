package client

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Lens implements engine.Inspected.
func (v *view) Lens() gfx.Lens {
	return gfx.Lens{Camera: &v.camera.Camera, Turned: v.camera.turned, Window: v.camera.window, Backdrop: v.drawMaze}
}

// drawMaze draws every corridor of the world, a tile at a time.
func (v *view) drawMaze(c *gfx.Canvas, frame geom.Rect) {
	size := v.World.Space().Size
	scale := frame.W / size.X
	for y := 0.0; y < size.Y; y += pacman.Tile {
		for x := 0.0; x < size.X; x += pacman.Tile {
			if !v.maze.Wall(vfcnet.Vec{X: x + pacman.Tile/2, Y: y + pacman.Tile/2}) {
				tile := geom.Rect{X: frame.X + x*scale, Y: frame.Y + y*scale, W: pacman.Tile * scale, H: pacman.Tile * scale}
				c.Rect(tile, gfx.Blue.Fade(0.17))
			}
		}
	}
}
