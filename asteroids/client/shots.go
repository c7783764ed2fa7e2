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

// correctionTicks is how far reconciliation may move a predicted action for it to count as the same action. It is
// less than the gap between shots in rapid fire.
const correctionTicks = 3

// tracer is the player's own shot, as predicted. It is shown until the server's shot arrives, a round trip later.
type tracer struct {
	tick           int
	from, velocity geom.Vec
}

// shotSet follows the shots, and predicts the player's own.
type shotSet struct {
	*scene
	tracers []tracer
	heard   int // the tick of the last round whose new shots have been heard
}

func (set *shotSet) fireOwn() {
	s := set.own
	angles := []float64{0}
	if s.Fired < s.Spread {
		angles = append(angles, -asteroids.SpreadAngle, asteroids.SpreadAngle)
	}
	ship := s.at.Add(s.velocity.Mul(set.Until(s.Fired)))
	for _, angle := range angles {
		aim := geom.Polar(1, s.Angle()+angle)
		set.tracers = append(set.tracers, tracer{
			tick: s.Fired, from: ship.Add(aim.Mul(asteroids.ShipRadius)), velocity: s.velocity.Add(aim.Mul(asteroids.ShotSpeed)),
		})
	}
	set.fx.muzzle(s.at.Add(geom.Polar(22, s.angle)), s.velocity, s.color)
	set.playAt(shotSound, s.at)
}

// update plays the sound of each new shot, and removes the tracers that those shots replace.
func (set *shotSet) update() {
	// A shot that struck at once never comes, so tracers also retire with time.
	answered := set.World.RoundTick() - correctionTicks
	sounded := vfcnet.Seat(-1) // A spread is one sound.
	for shot := range asteroids.Shots.Replicas(set.World) {
		if shot.Entered <= set.heard || shot.Owner == sounded {
			continue
		}
		switch shot.Owner {
		case set.Seat:
			answered = set.World.RoundTick() + correctionTicks
		case 0:
			set.playAt(saucerShotSound, engine.Flat(shot.Pos))
		default:
			sounded = shot.Owner
			set.playAt(shotSound, engine.Flat(shot.Pos))
		}
	}
	set.heard = set.World.RoundTick()
	set.tracers = slices.DeleteFunc(set.tracers, func(t tracer) bool { return t.tick <= answered || !set.Live() })
}

// each visits the shots and the tracers.
func (set *shotSet) each(visit func(owner vfcnet.Seat, at, velocity geom.Vec)) {
	for shot := range asteroids.Shots.Replicas(set.World) {
		visit(shot.Owner, engine.Flat(shot.Pos), engine.Flat(shot.Vel))
	}
	for _, t := range set.tracers {
		visit(set.Seat, t.from.Add(t.velocity.Mul(max(0, -set.Until(t.tick)))), t.velocity)
	}
}

func (set *shotSet) draw(c *gfx.Canvas) {
	set.each(func(owner vfcnet.Seat, place, velocity geom.Vec) {
		if !set.Camera.Sees(place, 30) {
			return
		}
		probe.Note(
			probe.Item{Kind: "shot", Label: set.Name(owner), X: place.X, Y: place.Y, Heading: velocity.Angle(), Own: owner == set.Seat},
		)
		at := set.Camera.Near(place)
		color := set.Color(owner)
		switch {
		case owner == 0:
			c.Glow(at, 26, saucerColor.Fade(0.6))
			c.Spark(at, geom.Vec{}, 10+3*set.Pulse(8), saucerColor)
		case velocity == geom.Vec{}: // The model makes no estimates.
			c.Spark(at, velocity, 8, color)
		default:
			c.Glow(at, 22, color.Fade(0.45))
			c.Shape(bolt, gfx.Pose{At: at, Angle: velocity.Angle(), Scale: 1.15}, color)
		}
	})
}
