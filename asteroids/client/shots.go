package client

import (
	"slices"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/probe"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// correctionTicks is how far the server may move a predicted action and have it
// still count as the same one. It is less than the gap of rapid fire.
const correctionTicks = 3

// tracer stands in for the player's own shot until the server's arrives, a round
// trip later.
type tracer struct {
	tick           int
	from, velocity geom.Vec
}

// gunnery follows the shots.
type gunnery struct {
	tracers []tracer
	heard   int // the tick of the last round whose new shots have been heard
}

func (v *view) fireOwn() {
	s := v.own
	angles := []float64{0}
	if s.Fired < s.Spread {
		angles = append(angles, -asteroids.SpreadAngle, asteroids.SpreadAngle)
	}
	ship := s.at.Add(s.velocity.Mul(v.Until(s.Fired)))
	for _, angle := range angles {
		aim := geom.Polar(1, s.Angle()+angle)
		v.shots.tracers = append(v.shots.tracers, tracer{
			tick: s.Fired, from: ship.Add(aim.Mul(asteroids.ShipRadius)), velocity: s.velocity.Add(aim.Mul(asteroids.ShotSpeed)),
		})
	}
	v.fx.muzzle(s.at.Add(geom.Polar(22, s.angle)), s.velocity, s.color)
	v.playAt(shotSound, s.at)
}

// followShots sounds the shots that have just come, and retires the tracers that
// they replace.
func (v *view) followShots() {
	// A shot that struck at once never comes, so tracers also retire with time.
	answered := v.World.RoundTick() - correctionTicks
	sounded := vfcnet.Seat(-1) // A spread is one sound.
	for shot := range asteroids.Shots.Replicas(v.World) {
		switch {
		case shot.Entered <= v.shots.heard || shot.Owner == sounded:
		case shot.Owner == v.Seat:
			answered = v.World.RoundTick() + correctionTicks
		case shot.Owner == 0:
			v.playAt(saucerShotSound, engine.Flat(shot.Pos))
		default:
			sounded = shot.Owner
			v.playAt(shotSound, engine.Flat(shot.Pos))
		}
	}
	v.shots.heard = v.World.RoundTick()
	v.shots.tracers = slices.DeleteFunc(v.shots.tracers, func(t tracer) bool { return t.tick <= answered || !v.Live() })
}

// eachShot visits the shots and the tracers.
func (v *view) eachShot(visit func(owner vfcnet.Seat, at, velocity geom.Vec)) {
	for shot := range asteroids.Shots.Replicas(v.World) {
		visit(shot.Owner, engine.Flat(shot.Pos), engine.Flat(shot.Vel))
	}
	for _, t := range v.shots.tracers {
		visit(v.Seat, t.from.Add(t.velocity.Mul(max(0, -v.Until(t.tick)))), t.velocity)
	}
}

func (v *view) drawShots(c *gfx.Canvas) {
	v.eachShot(func(owner vfcnet.Seat, place, velocity geom.Vec) {
		if !v.Camera.Sees(place, 30) {
			return
		}
		probe.Note(probe.Item{Kind: "shot", Label: v.Name(owner), X: place.X, Y: place.Y, Heading: velocity.Angle(), Own: owner == v.Seat})
		at := v.Camera.Near(place)
		color := v.Color(owner)
		switch {
		case owner == 0:
			c.Glow(at, 26, saucerColor.Fade(0.6))
			c.Spark(at, geom.Vec{}, 10+3*v.Pulse(8), saucerColor)
		case velocity == geom.Vec{}: // The model makes no estimates.
			c.Spark(at, velocity, 8, color)
		default:
			c.Glow(at, 22, color.Fade(0.45))
			c.Shape(bolt, gfx.Pose{At: at, Angle: velocity.Angle(), Scale: 1.15}, color)
		}
	})
}
