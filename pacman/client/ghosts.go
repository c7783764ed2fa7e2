package client

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/probe"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// recovery is the last seconds of a fright, in which a ghost flashes.
const recovery = 2.0

var (
	frightColor = gfx.RGB(0x6f9fd8)
	gasp        = gfx.Neon{Tubes: []gfx.Path{gfx.Regular(10, 3)}, Width: 1.6, Glow: 2}.Shape()
	wince       = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-3, -3, 3, 3), gfx.Line(-3, 3, 3, -3)}, Width: 2, Glow: 2}.Shape()
)

func (v *view) drawGhosts(c *gfx.Canvas) {
	for ghost := range pacman.Ghosts.Within(v.World, pacman.AdjacentRoom) {
		if v.lens.shows(ghost.Pos, pacman.Tile) {
			v.drawGhost(c, ghost)
		}
	}
}

func (v *view) drawGhost(c *gfx.Canvas, ghost vfcnet.Replica[pacman.Ghost]) {
	look := lookOf(ghost.State.Temper)
	at := v.lens.place(ghost.Pos)
	probe.Note(probe.Item{Kind: "ghost", Label: look.name, X: ghost.Pos.X, Y: ghost.Pos.Y})
	gaze := v.lens.turn(ghost.Vel).Unit()
	if gaze == (geom.Vec{}) { // Some models give no velocity.
		gaze = v.wayTo(ghost.Pos).Unit().Mul(-1)
	}
	body := look.frames[int(6*v.Clock)%len(look.frames)]
	switch ghost.State.Mood {
	case pacman.Frightened:
		v.drawFright(c, look, body, at, v.Until(ghost.State.Calms))
		return
	case pacman.Eaten:
		c.Shape(body, gfx.Pose{At: at, Scale: 0.8}, look.color.Fade(0.14))
	default:
		c.Glow(at, 62, look.color.Fade(0.34))
		c.Shape(body, gfx.Pose{At: at, Angle: 0.12 * gaze.X}, look.color)
	}
	for _, eye := range look.eyes {
		drawEye(c, at.Add(eye).Add(gaze.Mul(2)), gaze, look.eye)
	}
}

// drawFright draws a ghost pale and trembling. Towards the end its own colour flashes through.
func (v *view) drawFright(c *gfx.Canvas, look *ghostLook, body *gfx.Shape, at geom.Vec, secondsLeft float64) {
	color := frightColor
	if secondsLeft < recovery && v.Pulse(2.5) > 0.5 {
		color = look.color.Mix(gfx.Ink, 0.5)
	}
	c.Shape(body, gfx.Pose{At: at, Angle: 0.24*v.Pulse(7) - 0.12, Scale: 0.9}, color)
	for _, eye := range look.eyes {
		c.Shape(wince, gfx.Pose{At: at.Add(eye).Sub(geom.V(0, 1))}, gfx.Ink)
	}
	c.Shape(gasp, gfx.Pose{At: at.Add(geom.V(0, 7))}, gfx.Ink)
}

func drawEye(c *gfx.Canvas, at, gaze geom.Vec, radius float64) {
	c.Shape(disc, gfx.Pose{At: at, Scale: radius / 10}, gfx.Ink)
	c.Shape(disc, gfx.Pose{At: at.Add(gaze.Mul(0.4 * radius)), Scale: radius / 18}, gfx.Ground)
}
