package pacman

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// The world is Side×Side rooms, and wraps round. Corridors are one tile wide and
// run between junctions, which lie on a lattice three tiles apart.
const (
	Side = 8
	Tile = 40 // world units

	RoomColumns = across * span // tiles
	RoomRows    = down * span
	RoomWidth   = RoomColumns * Tile
	RoomHeight  = RoomRows * Tile

	across, down = 11, 6 // junctions in a room
	span         = 3     // tiles from one junction to the next
	stride       = span * Tile
)

func mod(n, by int) int {
	if uint(n) < uint(by) {
		return n
	}
	return (n%by + by) % by
}

// RoomID counts the rooms in reading order.
type RoomID uint8

// RoomAt returns the room that a place is in.
func RoomAt(p vfcnet.Vec) RoomID {
	return roomNumber(int(math.Floor(p.X/RoomWidth)), int(math.Floor(p.Y/RoomHeight)))
}

func roomNumber(column, row int) RoomID { return RoomID(mod(row, Side)*Side + mod(column, Side)) }

// Coordinates returns the room's column and row, from 0.
func (r RoomID) Coordinates() (column, row int) { return int(r) % Side, int(r) / Side % Side }

// Beside returns the next room in a direction.
func (r RoomID) Beside(d Dir) RoomID {
	column, row := r.Coordinates()
	x, y := d.step()
	return roomNumber(column+x, row+y)
}

// Corner returns the room's top left corner.
func (r RoomID) Corner() vfcnet.Vec {
	column, row := r.Coordinates()
	return vfcnet.Vec{X: float64(column * RoomWidth), Y: float64(row * RoomHeight)}
}

// Centre returns the middle of the room, where a solid block of 5×2 tiles stands.
func (r RoomID) Centre() vfcnet.Vec { return r.Corner().Add(roomSize.Scale(0.5)) }

// junction returns one of the room's own.
func (r RoomID) junction(x, y int) junction {
	column, row := r.Coordinates()
	return junction{column*across + x, row*down + y}
}

// junction is a point of the lattice, which is the same all over the world.
type junction struct{ x, y int }

const junctions = Side * across * Side * down

// nearest returns the junction nearest to a place, and the way from it to the place.
func nearest(p vfcnet.Vec) (junction, vfcnet.Vec) {
	x := math.Floor(p.X / stride)
	y := math.Floor(p.Y / stride)
	return junction{mod(int(x), Side*across), mod(int(y), Side*down)}, vfcnet.Vec{X: p.X - (x+0.5)*stride, Y: p.Y - (y+0.5)*stride}
}

func (j junction) index() int { return j.y*Side*across + j.x }

func (j junction) pos() vfcnet.Vec {
	return vfcnet.Vec{X: (float64(j.x) + 0.5) * stride, Y: (float64(j.y) + 0.5) * stride}
}

func (j junction) room() RoomID { return roomNumber(j.x/across, j.y/down) }

func (j junction) next(d Dir) junction {
	x, y := d.step()
	return junction{mod(j.x+x, Side*across), mod(j.y+y, Side*down)}
}
