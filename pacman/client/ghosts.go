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

func drawGhosts(s *scene, c *gfx.Canvas) {
	for ghost := range pacman.Ghosts.Within(s.World, pacman.AdjacentRoom) {
		if s.camera.shows(ghost.Pos, pacman.Tile) {
			drawGhost(s, c, ghost)
		}
	}
}

func drawGhost(s *scene, c *gfx.Canvas, ghost vfcnet.Replica[pacman.Ghost]) {
	look := lookOf(ghost.State.Temper)
	at := s.camera.place(ghost.Pos)
	probe.Note(probe.Item{Kind: "ghost", Label: look.name, X: ghost.Pos.X, Y: ghost.Pos.Y})
	gaze := s.camera.turn(ghost.Vel).Unit()
	if gaze == (geom.Vec{}) { // Some models give no velocity.
		gaze = s.wayTo(ghost.Pos).Unit().Mul(-1)
	}
	body := look.frames[int(6*s.Clock)%len(look.frames)]
	switch ghost.State.Mood {
	case pacman.Frightened:
		drawFright(s, c, look, body, at, s.Until(ghost.State.Calms))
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
func drawFright(s *scene, c *gfx.Canvas, look *ghostLook, body *gfx.Shape, at geom.Vec, secondsLeft float64) {
	color := frightColor
	if secondsLeft < recovery && s.Pulse(2.5) > 0.5 {
		color = look.color.Mix(gfx.Ink, 0.5)
	}
	c.Shape(body, gfx.Pose{At: at, Angle: 0.24*s.Pulse(7) - 0.12, Scale: 0.9}, color)
	for _, eye := range look.eyes {
		c.Shape(wince, gfx.Pose{At: at.Add(eye).Sub(geom.V(0, 1))}, gfx.Ink)
	}
	c.Shape(gasp, gfx.Pose{At: at.Add(geom.V(0, 7))}, gfx.Ink)
}

func drawEye(c *gfx.Canvas, at, gaze geom.Vec, radius float64) {
	c.Shape(disc, gfx.Pose{At: at, Scale: radius / 10}, gfx.Ink)
	c.Shape(disc, gfx.Pose{At: at.Add(gaze.Mul(0.4 * radius)), Scale: radius / 18}, gfx.Ground)
}
