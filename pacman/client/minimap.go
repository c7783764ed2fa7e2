package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// minimap draws the 64 rooms as this client knows them. Its detail follows the
// zones: single dots where they are exact, patches next door, one shade beyond.
type minimap struct {
	*scene
	pacs   []*pac
	dots   *dotCache
	canvas *gfx.Canvas
	frame  geom.Rect
	cell   geom.Vec // a room's size on screen
	large  bool
}

func (h *hud) minimapIn(c *gfx.Canvas, frame geom.Rect, large bool) minimap {
	return minimap{
		scene: h.scene, pacs: h.pacs.all, dots: &h.food.dots,
		canvas: c, frame: frame, cell: geom.V(frame.W, frame.H).Mul(1.0 / pacman.Side), large: large,
	}
}

func (h *hud) drawMap(c *gfx.Canvas, frame geom.Rect) {
	ui.Frame(c, frame, 6, gfx.Slate.Fade(0.82), gfx.Cyan.Fade(0.45))
	h.minimapIn(c, frame.Inset(4), false).draw()
	c.Note("button", "Map", frame.Centre(), false)
}

// plot returns where a place of the world is on the minimap.
func (m minimap) plot(place vfcnet.Vec) geom.Vec {
	space := m.World.Space()
	at := m.camera.turn(space.Fold(place).Sub(space.Size.Scale(0.5)))
	return m.frame.Centre().Add(geom.V(at.X*m.frame.W/m.camera.World.X, at.Y*m.frame.H/m.camera.World.Y))
}

func (m minimap) box(room pacman.RoomID) geom.Rect {
	return geom.Centred(m.plot(room.Centre()), m.cell.X, m.cell.Y).Inset(min(2, m.cell.Y/16))
}

func (m minimap) draw() {
	for room := range pacman.RoomID(len(m.dots.rooms)) {
		m.drawRoom(room)
	}
	ui.Frame(m.canvas, m.box(m.camera.room), 1, gfx.Color{}, gfx.Ink)
	ui.Frame(m.canvas, m.box(m.board.Bonus), 1, gfx.Gold.Fade(0.1+0.25*m.Pulse(1)), gfx.Gold)
	if m.large {
		m.drawDetail()
	}
	for _, p := range m.pacs {
		if p != m.own {
			m.drawSighting(p)
		}
	}
	m.drawSighting(m.own)
}

func (m minimap) drawRoom(room pacman.RoomID) {
	s := &m.dots.rooms[room]
	box := m.box(room)
	switch {
	case !s.known:
		m.canvas.Rect(box, gfx.Dim.Fade(0.05))
	case !s.inView:
		m.canvas.Rect(box, gfx.Dim.Fade(0.05+0.15*s.left))
	case s.zone >= pacman.FarRoom:
		m.canvas.Rect(box, gfx.Blue.Fade(0.04+0.26*math.Ceil(4*s.left)/4))
	case s.zone == pacman.OwnRoom && m.large:
		m.canvas.Rect(box, gfx.Ground)
		m.drawPatches(room, pacman.RoomColumns, pacman.RoomRows, dotColor)
	case s.zone == pacman.OwnRoom:
		m.drawPatches(room, 4, 4, gfx.Cyan.Fade(0.6))
	case m.large:
		m.drawPatches(room, 6, 3, gfx.Cyan.Mix(gfx.Blue, 0.6).Fade(0.5))
	default:
		m.drawPatches(room, 2, 2, gfx.Cyan.Mix(gfx.Blue, 0.6).Fade(0.5))
	}
}

// drawPatches divides a room, and shades each patch by the share of its dots that are left.
func (m minimap) drawPatches(room pacman.RoomID, columns, rows int, color gfx.Color) {
	var patches [pacman.RoomColumns * pacman.RoomRows]struct{ all, left float64 }
	size := vfcnet.Vec{X: pacman.RoomWidth / float64(columns), Y: pacman.RoomHeight / float64(rows)}
	for i, dot := range m.maze.Dots(room) {
		at := dot.Pos.Sub(room.Corner())
		patch := &patches[int(at.Y/size.Y)*columns+int(at.X/size.X)]
		patch.all++
		if m.dots.rooms[room].Has(i) {
			patch.left++
		}
	}
	box := m.box(room)
	middle := m.plot(room.Centre())
	shrink := func(v geom.Vec) geom.Vec {
		whole := m.camera.span(roomSize)
		return geom.V(v.X*box.W/whole.X, v.Y*box.H/whole.Y)
	}
	sides := shrink(m.camera.span(size))
	if m.large {
		sides = geom.V(max(1, sides.X-1.5), max(1, sides.Y-1.5))
	}
	for i, patch := range patches[:columns*rows] {
		if patch.all > 0 {
			at := vfcnet.Vec{X: (float64(i%columns) + 0.5) * size.X, Y: (float64(i/columns) + 0.5) * size.Y}.Sub(roomSize.Scale(0.5))
			m.canvas.Rect(geom.Centred(middle.Add(shrink(m.camera.turn(at))), sides.X, sides.Y), color.Fade(0.12+0.88*patch.left/patch.all))
		}
	}
}

// drawDetail adds the names of the far rooms, and the ghosts of the near ones.
func (m minimap) drawDetail() {
	for room := range pacman.RoomID(len(m.dots.rooms)) {
		if s := &m.dots.rooms[room]; !s.inView || s.zone >= pacman.FarRoom {
			m.canvas.Text(roomName(room), m.box(room).Centre(), gfx.Caption.In(gfx.Dim.Fade(0.5)).Aligned(gfx.Centre))
		}
	}
	for ghost := range pacman.Ghosts.Within(m.World, pacman.AdjacentRoom) {
		at, _ := m.World.Received(ghost.ID)
		look := lookOf(ghost.State.Temper)
		m.canvas.Shape(look.frames[0], gfx.Pose{At: m.plot(at), Scale: min(m.cell.X, m.cell.Y) / 220}, look.color)
	}
}
