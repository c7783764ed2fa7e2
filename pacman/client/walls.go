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

// hueOf differs between any two rooms that share a wall. The bonus room is golden.
func (v *view) hueOf(room pacman.RoomID) gfx.Color {
	if room == v.board.Bonus {
		return gfx.RGB(0xffb830)
	}
	column, row := room.Coordinates()
	return roomHues[(column+column/7*3+2*row+row/7*3)%len(roomHues)]
}

// drawFloor draws all of a room that stands still.
func (v *view) drawFloor(c *gfx.Canvas, room pacman.RoomID) {
	column, row := room.Coordinates()
	key := 2 * int(room)
	hue := v.hueOf(room)
	area := v.lens.box(room.Centre(), roomSize)
	if room == v.board.Bonus {
		key++
	}
	c.Cached(&v.floors[(column+row)%2], key, area, func() {
		c.Rect(area.Inset(-pacman.Tile), gfx.Ground)
		c.Glow(area.Centre(), pacman.RoomWidth*0.7, hue.Fade(0.09))
		v.drawWalls(c, room, hue)
		v.drawPlaque(c, room, hue)
	})
}

func (v *view) drawWalls(c *gfx.Canvas, room pacman.RoomID, hue gfx.Color) {
	body := gfx.Ground.Mix(hue, 0.13)
	tile := vfcnet.Vec{X: pacman.Tile, Y: pacman.Tile}
	for i := range (pacman.RoomColumns + 1) * (pacman.RoomRows + 1) {
		at := corner{i % (pacman.RoomColumns + 1), i / (pacman.RoomColumns + 1)}
		if !slices.ContainsFunc(ways[:], func(d pacman.Dir) bool { return !v.maze.Wall(at.tileRightOf(room, d)) }) {
			c.Rect(v.lens.box(at.in(room), tile), body)
		}
	}
	all := outlines(v.maze, room)
	stroke := func(inset float64, pen gfx.Pen) {
		for _, outline := range all {
			path := make(gfx.Path, len(outline))
			for i, at := range outline {
				path[i] = v.lens.place(at.in(room))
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

// drawPlaque writes a room's coordinates in its middle block.
func (v *view) drawPlaque(c *gfx.Canvas, room pacman.RoomID, hue gfx.Color) {
	at := v.lens.place(room.Centre())
	style := gfx.Title.In(hue).Aligned(gfx.Centre)
	style.Size = 34
	style.Tracking = 0.04
	if room == v.board.Bonus {
		apart := v.lens.turn(vfcnet.Vec{X: 36})
		c.Text(bonusLabel, at.Add(apart), style)
		at = at.Sub(apart)
	}
	c.Text(roomName(room), at, style)
}
