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

func (v *view) drawFood(c *gfx.Canvas, room pacman.RoomID) {
	color, shown := dotColor, 0
	if room == v.board.Bonus {
		color = gfx.Gold
	}
	for i, dot := range v.maze.Dots(room) {
		if !v.larder.shows(room, i) {
			continue
		}
		shown++
		if at := v.lens.place(dot.Pos); dot.Pellet {
			c.Glow(at, 34+10*v.Pulse(1.4), gfx.Ink.Fade(0.4))
			c.Shape(pellet, gfx.Pose{At: at, Angle: 1.2 * v.Clock, Scale: 0.8 + 0.2*v.Pulse(1.4)}, dotColor)
		} else {
			c.Shape(crumb, gfx.Pose{At: at}, color)
		}
	}
	if probe.Active() && room == v.lens.room {
		probe.Note(probe.Item{Kind: "room", Label: roomName(room)})
		probe.Note(probe.Item{Kind: "dots", Label: strconv.Itoa(shown)})
	}
	if number := v.larder.rooms[room].Fruit; number > 0 {
		f := fruits[(number-1)%len(fruits)]
		at := v.lens.place(pacman.FruitSpot(room)).Add(geom.V(0, 5*v.Pulse(0.8)-1))
		c.Glow(at, 56, f.color.Fade(0.4))
		c.Shape(f.shape, gfx.Pose{At: at}, f.color)
		c.Shape(leaf, gfx.Pose{At: at.Add(f.leaf)}, gfx.Green)
	}
}

// eat answers at once for the dots that the player has passed since the last frame.
func (v *view) eat(from vfcnet.Vec) {
	eaten := v.larder.bite(v.World, from, v.own.at)
	for _, dot := range eaten {
		v.Particles.Burst(gfx.Particle{At: v.lens.turn(dot.Pos), Drag: 5, Size: 4.5, Life: 0.35, Color: dotColor}, 3, 170)
		if dot.Pellet {
			v.Sound.Play(pelletSound)
			v.Feedback.Flash(v.own.color.Fade(0.6))
			v.burst(dot.Pos, 240, v.own.color)
		}
	}
	if len(eaten) > 0 {
		v.chomps++
		v.Sound.Play(chompSounds[v.chomps%len(chompSounds)])
	}
}
