package client

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// beepGap is the seconds between the beeps for a rival next door.
const beepGap = 1.3

type litDoor struct {
	pacman.Door
	color gfx.Color
}

// alarm warns of rivals in adjacent rooms with a beep, and makes their doors glow in time with it.
type alarm struct {
	*scene
	pacs *pacSet

	doors []litDoor
	age   float64 // seconds since the beep
}

// light adds a door, unless another rival has lit it: their glows would add up to white.
func (a *alarm) light(door litDoor) {
	if !slices.ContainsFunc(a.doors, func(lit litDoor) bool { return lit.Door == door.Door }) {
		a.doors = append(a.doors, door)
	}
}

func (a *alarm) update(dt float64) {

	a.doors = a.doors[:0]
	a.age += dt
	for _, p := range a.pacs.all {
		apart := a.World.Space().Delta(a.camera.room.Centre(), pacman.RoomAt(p.at).Centre())
		rooms := max(math.Abs(apart.X)/pacman.RoomWidth, math.Abs(apart.Y)/pacman.RoomHeight)
		if p.inView && !p.Dead() &&
			math.Round(rooms) == 1 {
			a.light(litDoor{Door: a.doorTo(p.at), color: p.color})
		}
	}
	if len(a.doors) > 0 && a.age >= beepGap && a.Live() {
		a.age = 0
		a.playAt(beepSound, a.camera.turn(a.doors[0].Pos.Sub(a.camera.room.Centre())))
	}
}

// doorTo returns the door that leads towards the room of a place, and is nearest to it.
func (a *alarm) doorTo(place vfcnet.Vec) (best pacman.Door) {
	space := a.World.Space()
	least := math.Inf(1)
	way := space.Delta(a.camera.room.Centre(), pacman.RoomAt(place).Centre())
	for _, door := range a.maze.Doors(a.camera.room) {
		if d := space.Distance(door.Pos, place); way.Dot(door.Side.Vec()) > 0 && d < least {
			best, least = door, d
		}
	}
	return best
}

func (a *alarm) draw(c *gfx.Canvas) {
	strength := 0.35 + 0.65*max(0, 1-a.age/beepGap)
	for _, door := range a.doors {
		at := a.camera.place(door.Pos)
		out := a.camera.turn(door.Side.Vec())
		c.Glow(at, 70+70*strength, door.color.Fade(strength))
		if spread := a.age / beepGap; spread < 1 {
			c.Arc(at, 28+70*spread, out.Angle()+math.Pi/2, math.Pi, gfx.Pen{Color: door.color.Fade(1 - spread), Width: 3})
		}
		across := out.Perp().Mul(26)
		c.Stroke(gfx.Path{at.Sub(across), at.Add(across)}, gfx.Pen{Color: door.color.Fade(strength), Width: 8, Blur: 4})
	}
	if a.camera.room == a.board.Bonus {
		return
	}
	door := a.doorTo(a.board.Bonus.Centre())
	out := a.camera.turn(door.Side.Vec())
	for i := range 2 {
		along := math.Mod(a.Clock+float64(i)/2, 1)
		pose := gfx.Pose{At: a.camera.place(door.Pos).Add(out.Mul(44*along - 46)), Angle: out.Angle()}
		c.Shape(chevron, pose, gfx.Gold.Fade(min(1, 1.6*math.Sin(math.Pi*along))))
	}
}

var chevron = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-6, -13, 6, 0, -6, 13)}, Width: 3.5, Glow: 9}.Shape()
