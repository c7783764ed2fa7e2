package client

import (
	"strconv"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/probe"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

var dotColor = gfx.RGB(0xffe9c4)

// food draws the dots and the fruit, and shows the player eating them.
type food struct {
	*scene
	dots   dotCache
	chomps int // counts the bites, to choose the next note
}

func (f *food) draw(c *gfx.Canvas, room pacman.RoomID) {
	color, shown := dotColor, 0
	if room == f.board.Bonus {
		color = gfx.Gold
	}
	for i, dot := range f.maze.Dots(room) {
		if !f.dots.shows(room, i) {
			continue
		}
		shown++
		if at := f.camera.place(dot.Pos); dot.Pellet {
			c.Glow(at, 34+10*f.Pulse(1.4), gfx.Ink.Fade(0.4))
			c.Shape(pellet, gfx.Pose{At: at, Angle: 1.2 * f.Clock, Scale: 0.8 + 0.2*f.Pulse(1.4)}, dotColor)
		} else {
			c.Shape(dotShape, gfx.Pose{At: at}, color)
		}
	}
	if probe.Active() && room == f.camera.room {
		probe.Note(probe.Item{Kind: "room", Label: roomName(room)})
		probe.Note(probe.Item{Kind: "dots", Label: strconv.Itoa(shown)})
	}
	if number := f.dots.rooms[room].Fruit; number > 0 {
		look := fruits[(number-1)%len(fruits)]
		at := f.camera.place(pacman.FruitSpot(room)).Add(geom.V(0, 5*f.Pulse(0.8)-1))
		c.Glow(at, 56, look.color.Fade(0.4))
		c.Shape(look.shape, gfx.Pose{At: at}, look.color)
		c.Shape(leaf, gfx.Pose{At: at.Add(look.leaf)}, gfx.Green)
	}
}

// eat hides the dots that the player has passed since the last frame, without waiting for the server.
func (f *food) eat(from vfcnet.Vec) {
	eaten := f.dots.bite(f.World, from, f.own.at)
	for _, dot := range eaten {
		f.Particles.Burst(gfx.Particle{At: f.camera.turn(dot.Pos), Drag: 5, Size: 4.5, Life: 0.35, Color: dotColor}, 3, 170)
		if dot.Pellet {
			f.Sound.Play(pelletSound)
			f.Feedback.Flash(f.own.color.Fade(0.6))
			f.burst(dot.Pos, 240, f.own.color)
		}
	}
	if len(eaten) > 0 {
		f.chomps++
		f.Sound.Play(chompSounds[f.chomps%len(chompSounds)])
	}
}
