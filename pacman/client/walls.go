package client

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Sizes of the walls' look, in world units.
const (
	tubeInset   = 8.0 // from a corridor's edge into the wall
	tubeRounded = 19.0
)

var roomHues = [...]gfx.Color{
	gfx.RGB(0x3f74ff), gfx.RGB(0xc04bff), gfx.RGB(0x14c8d8), gfx.RGB(0xff4f9a),
	gfx.RGB(0x22c97a), gfx.RGB(0x7f63ff), gfx.RGB(0xff6f4a),
}

// backdrop draws the parts of a room that never move, and caches them.
type backdrop struct {
	*scene
	// floors are used like the colours of a chessboard, so that two adjacent rooms never share one.
	floors [2]gfx.Layer
}

// draw draws all of a room that stands still.
func (b *backdrop) draw(c *gfx.Canvas, room pacman.RoomID) {
	column, row := room.Coordinates()
	key := 2 * int(room)
	hue := b.hueOf(room)
	area := b.camera.box(room.Centre(), roomSize)
	if room == b.board.Bonus {
		key++
	}
	c.Cached(&b.floors[(column+row)%2], key, area, func() {
		c.Rect(area.Inset(-pacman.Tile), gfx.Ground)
		c.Glow(area.Centre(), pacman.RoomWidth*0.7, hue.Fade(0.09))
		b.drawWalls(c, room, hue)
		b.drawLabel(c, room, hue)
	})
}

func (b *backdrop) drawWalls(c *gfx.Canvas, room pacman.RoomID, hue gfx.Color) {
	body := gfx.Ground.Mix(hue, 0.13)
	tile := vfcnet.Vec{X: pacman.Tile, Y: pacman.Tile}
	for i := range (pacman.RoomColumns + 1) * (pacman.RoomRows + 1) {
		at := corner{i % (pacman.RoomColumns + 1), i / (pacman.RoomColumns + 1)}
		if !slices.ContainsFunc(ways[:], func(d pacman.Dir) bool { return !b.maze.Wall(at.tileRightOf(room, d)) }) {
			c.Rect(b.camera.box(at.in(room), tile), body)
		}
	}
	all := outlines(b.maze, room)
	stroke := func(inset float64, pen gfx.Pen) {
		for _, outline := range all {
			path := make(gfx.Path, len(outline))
			for i, at := range outline {
				path[i] = b.camera.place(at.in(room))
			}
			c.Stroke(rounded(path, inset), pen)
		}
	}
	stroke(tubeInset+14, gfx.Pen{Color: body, Width: 28})
	stroke(tubeInset+11, gfx.Pen{Color: hue.Fade(0.3), Width: 1.4})
	stroke(tubeInset, gfx.Pen{Color: hue.Light().Fade(0.13), Blur: 17})
	stroke(tubeInset, gfx.Pen{Color: hue.Light().Fade(0.3), Blur: 7})
	stroke(tubeInset, gfx.Pen{Color: hue, Width: 3.2})
	stroke(tubeInset, gfx.Pen{Color: gfx.Ink.Fade(0.4), Width: 1})
}

// drawLabel writes a room's coordinates in its middle block.
func (b *backdrop) drawLabel(c *gfx.Canvas, room pacman.RoomID, hue gfx.Color) {
	at := b.camera.place(room.Centre())
	style := gfx.Title.In(hue).Aligned(gfx.Centre)
	style.Size = 34
	style.Tracking = 0.04
	if room == b.board.Bonus {
		apart := b.camera.turn(vfcnet.Vec{X: 36})
		c.Text(bonusLabel, at.Add(apart), style)
		at = at.Sub(apart)
	}
	c.Text(roomName(room), at, style)
}
