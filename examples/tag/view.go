package main

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	dash            = input.FirstFree
	cooldownSeconds = float64(dashCooldown) * vfcnet.TickSeconds
)

var (
	dart  = gfx.Neon{Body: gfx.Line(22, 0, -14, 15, -6, 0).Mirrored(), Width: 3, Glow: 16}.Shape()
	stone = gfx.Neon{Body: gfx.Regular(40, pillarRadius), Tubes: []gfx.Path{gfx.Regular(6, 34)}, Width: 3, Glow: 24}.Shape()
	zap   = sound.Jingle(sound.Square, 0.2, 0.05, 988, 659, 440)
)

// view draws the replicas, and steers the player's runner.
type view struct {
	engine.Chase
	pilot engine.Pilot[Controls]
}

func (v *view) Update(dt float64) {
	v.pilot.Steer(v.World, controls, func() Controls {
		stick := v.Controls.Direction().Mul(fullTilt)
		return Controls{X: int8(stick.X), Y: int8(stick.Y), Dash: v.Controls.Take(dash)}
	})
	me, _ := runners.Avatar(v.World)
	v.Track(engine.Flat(v.World.Space().Between(me.Pos, centre, 0.25)), 1300, dt)
	for _, event := range v.World.Events() {
		if catch, ok := tagged.Read(event); ok && v.Fresh(event) {
			v.Feed.Post(v.Mention(catch.Seat), engine.Span{Text: " is it!", Color: gfx.Ink})
			v.Sound.Play(zap)
			v.Feedback.Shake(0.4)
		}
	}
	for r := range runners.Replicas(v.World) {
		trail := gfx.Particle{At: engine.Flat(r.Pos), Size: 7, Life: 0.6, Color: v.Color(r.Owner)}
		v.Particles.Add(trail)
		justTagged := r.State.It && v.Until(r.State.Thaws) > 1.2
		if justTagged && v.World.Countdown() == 0 {
			v.Particles.Burst(trail, 6, 500)
		}
	}
}

func (v *view) Draw(c *gfx.Canvas) {
	me, _ := runners.Avatar(v.World)
	v.Paint(c, func() {
		c.Ring(engine.Flat(centre), fieldRadius, gfx.Pen{Color: gfx.Cyan, Width: 5, Blur: 6})
		for i := range 6 {
			c.Ring(engine.Flat(centre), float64(i+1)*fieldRadius/6, gfx.Pen{Color: gfx.Blue.Fade(0.2), Width: 1.5})
			c.Shape(stone, gfx.Pose{At: engine.Flat(around(i, fieldRadius/2)), Angle: v.Clock / 2}, gfx.Violet)
		}
		for r := range runners.Replicas(v.World) {
			at := engine.Flat(r.Pos)
			color := v.Color(r.Owner)
			// An arrow points to a distant chaser, or to distant prey.
			if offset := engine.Flat(r.Pos.Sub(me.Pos)); r.State.It != me.State.It && offset.Len() > 250 {
				c.Shape(engine.Pointer, gfx.Pose{At: engine.Flat(me.Pos).Add(offset.Limit(80)), Angle: offset.Angle()}, color)
			}
			if r.State.It {
				c.Glow(at, 90+30*v.Pulse(2), gfx.Red)
				c.Text("IT", at.Add(geom.V(0, -48)), gfx.Heading.In(gfx.Red).Aligned(gfx.Centre))
			}
			v.DrawShelter(c, at, 36, r.State.Thaws, gfx.Ink)
			engine.DrawGauge(c, at, 27, 1-v.Until(r.State.Rested)/cooldownSeconds, gfx.Pen{Color: color, Width: 2})
			c.Shape(dart, gfx.Pose{At: at, Angle: r.Vel.Angle()}, color)
			v.DrawName(c, r.Owner, at.Add(geom.V(0, 42)))
		}
	})
}

func (v *view) DrawHUD(c *gfx.Canvas, _ geom.Rect) { v.DrawClock(c, lastTick) }
