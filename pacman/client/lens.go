package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// slideTime is how long the next room takes to slide in, in seconds.
const slideTime = 0.34

var roomSize = vfcnet.Vec{X: pacman.RoomWidth, Y: pacman.RoomHeight}

// lens shows one room in a window of the screen, and slides to the next. On an
// upright screen the world is turned a quarter clockwise. The camera works in
// that turned world, so that figures and text stay upright.
type lens struct {
	gfx.Camera
	turned bool
	window geom.Rect // on screen

	aimed      bool
	room, last pacman.RoomID
	from       geom.Vec // where the slide began, from the room's centre
	left       float64  // the share of the slide's time
}

// turn returns a vector of the world as the camera has it.
func (l *lens) turn(v vfcnet.Vec) geom.Vec {
	if l.turned {
		return engine.Flat(v).Perp()
	}
	return engine.Flat(v)
}

// span returns the sides of a rectangle of the world, as the camera has them.
func (l *lens) span(size vfcnet.Vec) geom.Vec {
	turned := l.turn(size)
	return geom.V(math.Abs(turned.X), turned.Y)
}

// place returns where to draw a place of the world, inside Through.
func (l *lens) place(at vfcnet.Vec) geom.Vec { return l.Near(l.turn(at)) }

// box returns where to draw a rectangle of the world, inside Through.
func (l *lens) box(centre, size vfcnet.Vec) geom.Rect {
	sides := l.span(size)
	return geom.Centred(l.place(centre), sides.X, sides.Y)
}

func (l *lens) fit(screen geom.Vec, field geom.Rect) {
	l.turned = field.H > field.W
	room := l.span(roomSize)
	l.Screen = screen
	l.World = room.Mul(pacman.Side)
	l.Zoom = min(field.W/room.X, field.H/room.Y)
	l.window = geom.Centred(field.Centre(), room.X*l.Zoom, room.Y*l.Zoom)
}

func (l *lens) follow(room pacman.RoomID, dt float64) {
	if l.aimed && room != l.room {
		gap := (&gfx.Camera{Centre: l.turn(room.Centre()), World: l.World}).Offset(l.turn(l.room.Centre()))
		l.last, l.from, l.left = l.room, gap.Add(l.slide()), 1
	}
	l.aimed = true
	l.room = room
	l.left = max(0, l.left-dt/slideTime)
	l.Centre = l.turn(room.Centre()).Add(l.slide()).Sub(l.window.Centre().Sub(l.Screen.Mul(0.5)).Mul(1 / l.Zoom))
}

// slide returns how far the window still is from its room. It sets off fast, to
// show what lies beyond the door.
func (l *lens) slide() geom.Vec { return l.from.Mul(l.left * l.left * (2 - l.left)) }

// rooms returns those that are in the window.
func (l *lens) rooms() []pacman.RoomID {
	if l.left > 0 {
		return []pacman.RoomID{l.last, l.room}
	}
	return []pacman.RoomID{l.room}
}

// shows reports whether a place is within a margin, in world units, of the window.
func (l *lens) shows(at vfcnet.Vec, margin float64) bool {
	return l.window.Inset(-margin * l.Zoom).Contains(l.ToScreen(l.turn(at)))
}
