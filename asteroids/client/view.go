package client

import (
	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// span is the world units along the screen's longer side. With lookAhead it
	// keeps all that is seen inside the first ring.
	span      = 1280
	lookAhead = 0.2  // seconds of the ship's motion that the camera aims at
	earshot   = 1100 // world units
)

// view is one stage of Asteroids on screen.
type view struct {
	engine.Chase
	fx     effects
	pilot  engine.Pilot[asteroids.Controls]
	ships  map[vfcnet.ID]*ship
	own    *ship // nil until it is in view
	shots  gunnery
	banner engine.Banner
	hum    float64 // when the saucers are next heard
	fate   string  // what last destroyed the player's ship
}

func newView(stage *engine.Stage) engine.View {
	v := &view{Chase: engine.NewChase(stage), ships: map[vfcnet.ID]*ship{}}
	v.fx.Feedback = &stage.Feedback
	v.fx.particles = &stage.Particles
	return v
}

// Update implements engine.View.
func (v *view) Update(dt float64) {
	v.fx.lattice.update(dt)
	v.banner.Left -= dt
	if avatar, ok := asteroids.Ships.Avatar(v.World); ok && v.Live() {
		v.pilot.Steer(v.World, asteroids.Input, func() asteroids.Controls { return readControls(v.Controls, avatar.Before.Heading, dt) })
	}
	v.hearEvents()
	v.followShips(dt)
	v.followRocks()
	v.followShots()
	v.followSaucers()
	target := v.Camera.Centre
	if v.own != nil {
		target = v.own.at.Add(v.own.velocity.Mul(lookAhead))
	}
	v.Track(target, span, dt)
}

// Draw implements engine.View.
func (v *view) Draw(c *gfx.Canvas) {
	c.Sky(&v.Camera, v.Clock)
	c.Through(&v.Camera, func() {
		v.drawGround(c)
		v.eachShip(func(s *ship) { s.wake.draw(c, &v.Camera, s.color) })
		v.drawPlanets(c)
		v.drawPickups(c)
		v.drawRocks(c)
		v.drawSaucers(c)
		v.fx.particles.Draw(c, &v.Camera)
		v.drawShots(c)
		v.drawShips(c)
	})
	v.drawNames(c)
	v.fx.Draw(c, &v.Camera)
}

func (v *view) followSaucers() {
	if v.Clock < v.hum || !v.Live() {
		return
	}
	v.hum = v.Clock + 0.9
	for saucer := range asteroids.Saucers.Replicas(v.World) {
		v.playAt(saucerSound, engine.Flat(saucer.Pos))
	}
}

// apart returns the distance between two places, by the shorter way round.
func (v *view) apart(a, b geom.Vec) float64 {
	return v.World.Space().Distance(vfcnet.Vec{X: a.X, Y: a.Y}, vfcnet.Vec{X: b.X, Y: b.Y})
}

func (v *view) playAt(effect *sound.Effect, at geom.Vec) {
	v.Sound.PlayAt(effect, v.Camera.Offset(at).Mul(1.0/earshot))
}
