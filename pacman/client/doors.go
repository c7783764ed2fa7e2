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

// alarm tells of the rivals in adjacent rooms, by a beep and a glow in step with it.
type alarm struct {
	doors []litDoor
	age   float64 // seconds since the beep
}

type litDoor struct {
	pacman.Door
	color gfx.Color
}

// light adds a door, unless another rival has lit it: their glows would add up to white.
func (a *alarm) light(door litDoor) {
	if !slices.ContainsFunc(a.doors, func(lit litDoor) bool { return lit.Door == door.Door }) {
		a.doors = append(a.doors, door)
	}
}

func (v *view) listenForRivals(dt float64) {
	a := &v.alarm
	a.doors = a.doors[:0]
	a.age += dt
	for _, p := range v.pacs {
		apart := v.World.Space().Delta(v.lens.room.Centre(), pacman.RoomAt(p.at).Centre())
		if rooms := max(
			math.Abs(apart.X)/pacman.RoomWidth,
			math.Abs(apart.Y)/pacman.RoomHeight,
		); p.inView && !p.Dead() &&
			math.Round(rooms) == 1 {
			a.light(litDoor{v.doorTo(p.at), p.color})
		}
	}
	if len(a.doors) > 0 && a.age >= beepGap && v.Live() {
		a.age = 0
		v.playAt(beepSound, v.lens.turn(a.doors[0].Pos.Sub(v.lens.room.Centre())))
	}
}

// doorTo returns the door that leads towards the room of a place, and is nearest to it.
func (v *view) doorTo(place vfcnet.Vec) (best pacman.Door) {
	space := v.World.Space()
	least := math.Inf(1)
	way := space.Delta(v.lens.room.Centre(), pacman.RoomAt(place).Centre())
	for _, door := range v.maze.Doors(v.lens.room) {
		if d := space.Distance(door.Pos, place); way.Dot(door.Side.Vec()) > 0 && d < least {
			best, least = door, d
		}
	}
	return best
}

func (v *view) drawDoors(c *gfx.Canvas) {
	strength := 0.35 + 0.65*max(0, 1-v.alarm.age/beepGap)
	for _, door := range v.alarm.doors {
		at := v.lens.place(door.Pos)
		out := v.lens.turn(door.Side.Vec())
		c.Glow(at, 70+70*strength, door.color.Fade(strength))
		if spread := v.alarm.age / beepGap; spread < 1 {
			c.Arc(at, 28+70*spread, out.Angle()+math.Pi/2, math.Pi, gfx.Pen{Color: door.color.Fade(1 - spread), Width: 3})
		}
		c.Stroke(
			gfx.Path{at.Sub(out.Perp().Mul(26)), at.Add(out.Perp().Mul(26))},
			gfx.Pen{Color: door.color.Fade(strength), Width: 8, Blur: 4},
		)
	}
	if v.lens.room == v.board.Bonus {
		return
	}
	door := v.doorTo(v.board.Bonus.Centre())
	out := v.lens.turn(door.Side.Vec())
	for i := range 2 {
		along := math.Mod(v.Clock+float64(i)/2, 1)
		pose := gfx.Pose{At: v.lens.place(door.Pos).Add(out.Mul(44*along - 46)), Angle: out.Angle()}
		c.Shape(chevron, pose, gfx.Gold.Fade(min(1, 1.6*math.Sin(math.Pi*along))))
	}
}

var chevron = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-6, -13, 6, 0, -6, 13)}, Width: 3.5, Glow: 9}.Shape()
