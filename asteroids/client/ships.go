package client

import (
	"math"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/probe"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	turnLag   = 0.045 // seconds over which another ship's heading is smoothed
	thrustGap = 0.11  // seconds between the puffs of the engine's sound
)

// ship is a replica, with what it takes to animate it.
type ship struct {
	asteroids.Ship
	seat         vfcnet.Seat
	color        gfx.Color
	at, velocity geom.Vec
	angle        float64 // as drawn
	flame        float64 // from 0 to 1
	jumps        int
	wake         wake
	puff         float64 // when the engine is next heard
}

func (v *view) followShips(dt float64) {
	for gone := range asteroids.Ships.Removed(v.World) {
		delete(v.ships, gone.ID)
	}
	for replica := range asteroids.Ships.Replicas(v.World) {
		s := v.ships[replica.ID]
		if s == nil {
			s = v.meet(replica)
		}
		before := s.Ship
		s.Ship = replica.State
		s.at = engine.Flat(replica.Pos)
		s.velocity = engine.Flat(replica.Vel)
		s.angle += math.Remainder(s.Angle()-s.angle, 2*math.Pi) * (1 - math.Exp(-dt/turnLag))
		if s == v.own {
			v.followOwn(before)
		}
		if replica.Jumps != s.jumps {
			s.jumps = replica.Jumps
			v.arrive(s)
		}
		v.burn(s, dt)
		s.wake.follow(s.at, s.angle, s.velocity.Len(), dt)
	}
}

func (v *view) meet(replica vfcnet.Replica[asteroids.Ship]) *ship {
	s := &ship{
		Ship: replica.State, seat: replica.Owner, color: v.Color(replica.Owner),
		at: engine.Flat(replica.Pos), angle: replica.State.Angle(), jumps: replica.Jumps,
	}
	v.ships[replica.ID] = s
	if s.seat == v.Seat {
		v.own = s
		v.arrive(s)
	}
	return s
}

// followOwn answers the player's actions as soon as they are predicted.
func (v *view) followOwn(before asteroids.Ship) {
	s := v.own
	if avatar, ok := asteroids.Ships.Avatar(v.World); ok {
		from := avatar.Before.Angle()
		s.angle = from + math.Remainder(s.Angle()-from, 2*math.Pi)*avatar.Share
	}
	if s.Dead || before.Dead {
		return
	}
	// A correction may move an action by a tick or two; that is not a new one.
	if s.Fired > before.Fired+correctionTicks {
		v.fireOwn()
	}
	if s.Jumped > before.Jumped+correctionTicks {
		v.fx.warp(s.at, s.color)
		v.Sound.Play(jumpSound)
	}
}

// arrive shows a ship that has spawned, or come out of hyperspace.
func (v *view) arrive(s *ship) {
	s.angle = s.Angle()
	s.wake = wake{}
	if s == v.own && !v.Roaming {
		v.Camera.Centre = v.Camera.Near(s.at)
		v.fx.Flash(s.color.Fade(0.5))
	}
	if v.Camera.Sees(s.at, 100) {
		v.fx.warp(s.at, s.color)
		v.playAt(spawnSound, s.at)
	}
}

func (v *view) burn(s *ship, dt float64) {
	if !s.Thrust || s.Dead || !v.Live() || !v.Camera.Sees(s.at, 100) {
		s.flame = max(0, s.flame-7*dt)
		return
	}
	s.flame = min(1, max(0.4, s.flame+9*dt))
	v.fx.exhaust(s.at, s.velocity, s.angle, s.color, dt)
	if s == v.own && v.Clock >= s.puff {
		s.puff = v.Clock + thrustGap
		v.Sound.Play(thrustSound)
	}
}

// eachShip visits the living ships, in a steady order.
func (v *view) eachShip(visit func(*ship)) {
	for replica := range asteroids.Ships.Replicas(v.World) {
		if s := v.ships[replica.ID]; s != nil && !s.Dead {
			visit(s)
		}
	}
}

func (v *view) drawShips(c *gfx.Canvas) {
	v.eachShip(func(s *ship) {
		if !v.Camera.Sees(s.at, 60) {
			return
		}
		probe.Note(probe.Item{Kind: "ship", Label: v.Name(s.seat), X: s.at.X, Y: s.at.Y, Heading: s.angle, Own: s == v.own})
		at := v.Camera.Near(s.at)
		c.Glow(at, 58, s.color.Fade(0.26))
		if s.flame > 0 {
			pose := gfx.Pose{At: at.Add(geom.Polar(-8, s.angle)), Angle: s.angle, Scale: s.flame * (0.85 + 0.3*v.Pulse(17))}
			c.Shape(flame, pose, gfx.Orange)
		}
		c.Shape(hullOf(int(s.seat)-1), gfx.Pose{At: at, Angle: s.angle}, s.color)
		if left := v.Until(s.Shield); left > 0 {
			c.Shape(bubble, gfx.Pose{At: at, Scale: 0.97 + 0.05*v.Pulse(1.5)}, powers[asteroids.Shield].color.Fade(v.Warning(left)))
		} else {
			v.DrawShelter(c, at, 27, s.Safe, s.color)
		}
		if s == v.own {
			drawSight(c, at, s)
		}
	})
}

// drawSight marks the player's own ship, and the line of its fire.
func drawSight(c *gfx.Canvas, at geom.Vec, s *ship) {
	c.Ring(at, 37, gfx.Pen{Color: s.color.Light().Fade(0.22), Width: 1})
	c.Shape(engine.Pointer, gfx.Pose{At: at.Add(geom.Polar(42, s.angle)), Angle: s.angle, Scale: 0.8}, gfx.Ink.Fade(0.9))
	for i := range 4 {
		c.Spark(at.Add(geom.Polar(72+30*float64(i), s.angle)), geom.Vec{}, 3.4, s.color.Fade(0.7-0.15*float64(i)))
	}
}

func (v *view) drawNames(c *gfx.Canvas) {
	v.eachShip(func(s *ship) {
		if !v.Camera.Sees(s.at, 0) {
			return
		}
		height := 29.0
		if s == v.own {
			height = 48
		}
		v.DrawName(c, s.seat, v.Camera.ToScreen(s.at).Sub(geom.V(0, height*v.Camera.Zoom+8)))
	})
}
