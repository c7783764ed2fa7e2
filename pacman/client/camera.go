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

// camera shows one room in a window of the screen, and slides to the next. On an
// upright screen the world is turned a quarter clockwise. The camera works in
// that turned world, so that figures and text stay upright.
type camera struct {
	gfx.Camera
	turned bool
	window geom.Rect // on screen

	aimed      bool
	room, last pacman.RoomID
	from       geom.Vec // where the slide began, from the room's centre
	left       float64  // the share of the slide's time
}

// turn converts a vector from the world to the camera's axes.
func (cam *camera) turn(v vfcnet.Vec) geom.Vec {
	if cam.turned {
		return engine.Flat(v).Perp()
	}
	return engine.Flat(v)
}

// span returns the sides of a rectangle of the world, as the camera has them.
func (cam *camera) span(size vfcnet.Vec) geom.Vec {
	turned := cam.turn(size)
	return geom.V(math.Abs(turned.X), turned.Y)
}

// place returns where to draw a place of the world, inside Through.
func (cam *camera) place(at vfcnet.Vec) geom.Vec { return cam.Near(cam.turn(at)) }

// box returns where to draw a rectangle of the world, inside Through.
func (cam *camera) box(centre, size vfcnet.Vec) geom.Rect {
	sides := cam.span(size)
	return geom.Centred(cam.place(centre), sides.X, sides.Y)
}

func (cam *camera) fit(screen geom.Vec, field geom.Rect) {
	cam.turned = field.H > field.W
	room := cam.span(roomSize)
	cam.Screen = screen
	cam.World = room.Mul(pacman.Side)
	cam.Zoom = min(field.W/room.X, field.H/room.Y)
	cam.window = geom.Centred(field.Centre(), room.X*cam.Zoom, room.Y*cam.Zoom)
}

func (cam *camera) follow(room pacman.RoomID, dt float64) {
	if cam.aimed && room != cam.room {
		gap := (&gfx.Camera{Centre: cam.turn(room.Centre()), World: cam.World}).Offset(cam.turn(cam.room.Centre()))
		cam.last = cam.room
		cam.from = gap.Add(cam.slide())
		cam.left = 1
	}
	cam.aimed = true
	cam.room = room
	cam.left = max(0, cam.left-dt/slideTime)
	cam.Centre = cam.turn(room.Centre()).Add(cam.slide()).Sub(cam.window.Centre().Sub(cam.Screen.Mul(0.5)).Mul(1 / cam.Zoom))
}

// slide returns how far the window still is from its room. The slide starts fast, to show what lies beyond the door.
func (cam *camera) slide() geom.Vec { return cam.from.Mul(cam.left * cam.left * (2 - cam.left)) }

// rooms returns those that are in the window.
func (cam *camera) rooms() []pacman.RoomID {
	if cam.left > 0 {
		return []pacman.RoomID{cam.last, cam.room}
	}
	return []pacman.RoomID{cam.room}
}

// shows reports whether a place is within a margin, in world units, of the window.
func (cam *camera) shows(at vfcnet.Vec, margin float64) bool {
	return cam.window.Inset(-margin * cam.Zoom).Contains(cam.ToScreen(cam.turn(at)))
}
