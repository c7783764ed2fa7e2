package client

import (
	"math"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// fewTargets is the most rocks of a wave that get a pointer at the screen's edge.
const fewTargets = 6

var radarDot = &gfx.Shape{Radius: 8, Paint: func(p geom.Vec, pixel float64) gfx.Texel {
	return gfx.Texel{Tinted: gfx.Cover(5-p.Len(), 3*pixel)}
}}

// radar maps the rings round the player's ship to a square on screen.
type radar struct {
	*scene
	canvas *gfx.Canvas
	frame  geom.Rect
	scale  float64 // logical units in a world unit
}

func (h *hud) drawRadar(c *gfx.Canvas, frame geom.Rect) {
	r := radar{scene: h.scene, canvas: c, frame: frame, scale: (frame.W/2 - 3) / asteroids.RadarRing}
	ui.Frame(c, frame, 8, gfx.Slate.Fade(0.82), gfx.Cyan.Fade(0.45))
	for _, ring := range [...]float64{asteroids.NearRing, asteroids.ScreenRing} {
		ui.Frame(c, geom.Centred(frame.Centre(), 2*ring*r.scale, 2*ring*r.scale), 2, gfx.Blue.Fade(0.06), gfx.Blue.Fade(0.3))
	}
	seen := h.Camera.View()
	c.Rect(geom.Centred(frame.Centre(), seen.W*r.scale, seen.H*r.scale), gfx.Cyan.Fade(0.07))

	for planet := range asteroids.Planets.Replicas(h.World) {
		r.plot(planet.Pos, float64(planet.State.Radius)*r.scale, planetColor(planet.ID).Fade(0.55))
	}
	for rock := range asteroids.Rocks.Replicas(h.World) {
		_, color := rockOf(rock.State)
		if !rock.State.Hot {
			color = color.Fade(0.75 - 0.15*float64(rock.Zone)) // Outer zones are less exact.
		}
		r.plot(rock.Pos, 0.7+rock.State.Radius()*r.scale*0.6, color)
	}
	for mine := range asteroids.Mines.Replicas(h.World) {
		r.plot(mine.Pos, 1, mineColor)
	}
	for pickup := range asteroids.Pickups.Replicas(h.World) {
		r.plot(pickup.Pos, 1.4+0.8*h.Pulse(1.5), powerOf(pickup.State.Power).color)
	}
	for saucer := range asteroids.Saucers.Replicas(h.World) {
		r.plot(saucer.Pos, 2+h.Pulse(2), saucerColor)
	}
	h.ships.each(r.plotShip)
}

func (r radar) offset(place geom.Vec) geom.Vec {
	from := vfcnet.Vec{X: r.own.at.X, Y: r.own.at.Y}
	return engine.Flat(r.World.Space().Delta(from, vfcnet.Vec{X: place.X, Y: place.Y})).Mul(r.scale)
}

func (r radar) plot(place vfcnet.Vec, radius float64, color gfx.Color) {
	if at := r.frame.Centre().Add(r.offset(engine.Flat(place))); r.frame.Inset(radius + 1).Contains(at) {
		r.canvas.Shape(radarDot, gfx.Pose{At: at, Scale: radius / 5}, color)
	}
}

// plotShip draws a ship as an arrow; one that is out of range stays on the edge.
func (r radar) plotShip(s *ship) {
	half := r.frame.W/2 - 5
	offset := r.offset(s.at)
	angle := s.angle
	color := s.color
	if edge, out := toEdge(offset, geom.V(half, half)); out {
		angle = offset.Angle()
		offset = edge
		color = color.Fade(0.6)
	}
	if s == r.own {
		color = gfx.Ink
	}
	r.canvas.Shape(engine.Pointer, gfx.Pose{At: r.frame.Centre().Add(offset), Angle: angle, Scale: 0.6}, color)
}

// toEdge shortens an offset to a box of those half-sides, and reports whether it was outside.
func toEdge(offset, half geom.Vec) (geom.Vec, bool) {
	over := max(math.Abs(offset.X)/half.X, math.Abs(offset.Y)/half.Y)
	return offset.Mul(1 / max(1, over)), over > 1
}

// drawPointers draws an arrow at the screen's edge for each ship, saucer or last target that is just off screen.
func (h *hud) drawPointers(c *gfx.Canvas) {
	middle := h.Screen.Mul(0.5)
	point := func(place geom.Vec, color gfx.Color) {
		offset := h.Camera.Offset(place)
		if strength := min(1, (asteroids.RadarRing-offset.Len())/600); strength > 0 && !h.Camera.Sees(place, 0) {
			edge, _ := toEdge(offset.Mul(h.Camera.Zoom), middle.Sub(geom.V(8, 8)))
			c.Shape(engine.Pointer, gfx.Pose{At: middle.Add(edge), Angle: offset.Angle()}, color.Fade(strength))
		}
	}
	h.ships.each(func(s *ship) { point(s.at, s.color) })
	for saucer := range asteroids.Saucers.Replicas(h.World) {
		point(engine.Flat(saucer.Pos), saucerColor)
	}
	for board := range asteroids.Boards.Replicas(h.World) {
		if board.State.Left == 0 || board.State.Left > fewTargets {
			continue
		}
		for rock := range asteroids.Rocks.Replicas(h.World) {
			if rock.State.Hot {
				point(engine.Flat(rock.Pos), hotRockColor)
			}
		}
	}
}
