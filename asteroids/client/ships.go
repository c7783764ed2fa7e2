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

// ship is a ship's replica, and its animation.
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

// shipSet follows the ships, and draws them.
type shipSet struct {
	*scene
	shots *shotSet

	byID map[vfcnet.ID]*ship
}

func (set *shipSet) update(dt float64) {
	for gone := range asteroids.Ships.Removed(set.World) {
		delete(set.byID, gone.ID)
	}
	for replica := range asteroids.Ships.Replicas(set.World) {
		s := set.byID[replica.ID]
		if s == nil {
			s = set.add(replica)
		}
		before := s.Ship
		s.Ship = replica.State
		s.at = engine.Flat(replica.Pos)
		s.velocity = engine.Flat(replica.Vel)
		s.angle += math.Remainder(s.Angle()-s.angle, 2*math.Pi) * (1 - math.Exp(-dt/turnLag))
		if s == set.own {
			set.followOwn(before)
		}
		if replica.Jumps != s.jumps {
			s.jumps = replica.Jumps
			set.arrive(s)
		}
		set.showThrust(s, dt)
		s.wake.follow(s.at, s.angle, s.velocity.Len(), dt)
	}
}

func (set *shipSet) add(replica vfcnet.Replica[asteroids.Ship]) *ship {
	s := &ship{
		Ship: replica.State, seat: replica.Owner, color: set.Color(replica.Owner),
		at: engine.Flat(replica.Pos), angle: replica.State.Angle(), jumps: replica.Jumps,
	}
	set.byID[replica.ID] = s
	if s.seat == set.Seat {
		set.own = s
		set.arrive(s)
	}
	return s
}

// followOwn shows the player's actions as soon as they are predicted.
func (set *shipSet) followOwn(before asteroids.Ship) {
	s := set.own
	if avatar, ok := asteroids.Ships.Avatar(set.World); ok {
		from := avatar.Before.Angle()
		s.angle = from + math.Remainder(s.Angle()-from, 2*math.Pi)*avatar.Share
	}
	if s.Dead || before.Dead {
		return
	}
	// Reconciliation may move a predicted action by a tick or two. That is not a new action.
	if s.Fired > before.Fired+correctionTicks {
		set.shots.fireOwn()
	}
	if s.Jumped > before.Jumped+correctionTicks {
		set.fx.warp(s.at, s.color)
		set.Sound.Play(jumpSound)
	}
}

// arrive shows a ship that has spawned, or come out of hyperspace.
func (set *shipSet) arrive(s *ship) {
	s.angle = s.Angle()
	s.wake = wake{}
	if s == set.own && !set.Roaming {
		set.Camera.Centre = set.Camera.Near(s.at)
		set.fx.Flash(s.color.Fade(0.5))
	}
	if set.Camera.Sees(s.at, 100) {
		set.fx.warp(s.at, s.color)
		set.playAt(spawnSound, s.at)
	}
}

func (set *shipSet) showThrust(s *ship, dt float64) {
	if !s.Thrust || s.Dead || !set.Live() || !set.Camera.Sees(s.at, 100) {
		s.flame = max(0, s.flame-7*dt)
		return
	}
	s.flame = min(1, max(0.4, s.flame+9*dt))
	set.fx.exhaust(s.at, s.velocity, s.angle, s.color, dt)
	if s == set.own && set.Clock >= s.puff {
		s.puff = set.Clock + thrustGap
		set.Sound.Play(thrustSound)
	}
}

// each visits the living ships, in a steady order.
func (set *shipSet) each(visit func(*ship)) {
	for replica := range asteroids.Ships.Replicas(set.World) {
		if s := set.byID[replica.ID]; s != nil && !s.Dead {
			visit(s)
		}
	}
}

func (set *shipSet) draw(c *gfx.Canvas) {
	set.each(func(s *ship) {
		if !set.Camera.Sees(s.at, 60) {
			return
		}
		probe.Note(probe.Item{Kind: "ship", Label: set.Name(s.seat), X: s.at.X, Y: s.at.Y, Heading: s.angle, Own: s == set.own})
		at := set.Camera.Near(s.at)
		c.Glow(at, 58, s.color.Fade(0.26))
		if s.flame > 0 {
			pose := gfx.Pose{At: at.Add(geom.Polar(-8, s.angle)), Angle: s.angle, Scale: s.flame * (0.85 + 0.3*set.Pulse(17))}
			c.Shape(flame, pose, gfx.Orange)
		}
		c.Shape(hullOf(int(s.seat)-1), gfx.Pose{At: at, Angle: s.angle}, s.color)
		if left := set.Until(s.Shield); left > 0 {
			c.Shape(bubble, gfx.Pose{At: at, Scale: 0.97 + 0.05*set.Pulse(1.5)}, powers[asteroids.Shield].color.Fade(set.Warning(left)))
		} else {
			set.DrawShelter(c, at, 27, s.Safe, s.color)
		}
		if s == set.own {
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

func (set *shipSet) drawNames(c *gfx.Canvas) {
	set.each(func(s *ship) {
		if !set.Camera.Sees(s.at, 0) {
			return
		}
		height := 29.0
		if s == set.own {
			height = 48
		}
		set.DrawName(c, s.seat, set.Camera.ToScreen(s.at).Sub(geom.V(0, height*set.Camera.Zoom+8)))
	})
}
