package client

import (
	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/lab"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// span is the world units along the screen's longer side. With lookAhead it
	// keeps all that is seen inside the first ring.
	span      = 1280
	leastZoom = 0.62 // a small screen shows less rather than specks
	lookAhead = 0.2  // seconds of the ship's motion that the camera aims at
	cameraLag = 0.12 // seconds
	earshot   = 1100 // world units
)

// view is one stage of Asteroids on screen.
type view struct {
	*engine.Stage
	camera gfx.Camera
	fx     effects
	pilot  pilot
	ships  map[vfcnet.ID]*ship
	own    *ship // nil until it is in view
	shots  gunnery
	banner engine.Banner
	hum    float64 // when the saucers are next heard
	fate   string  // what last destroyed the player's ship
}

func newView(stage *engine.Stage) engine.View {
	v := &view{Stage: stage, ships: map[vfcnet.ID]*ship{}}
	v.camera.World = engine.Flat(stage.World.Space().Size)
	return v
}

// Update implements engine.View.
func (v *view) Update(dt float64) {
	v.camera.Fit(v.Screen, min(span, max(v.Screen.X, v.Screen.Y)/leastZoom))
	v.fx.Calm = v.Calm
	v.fx.update(dt, &v.camera)
	v.banner.Left -= dt
	if avatar, ok := asteroids.Ships.Avatar(v.World); ok && v.Live() {
		v.pilot.steer(v.World, v.Controls, avatar.Before.Heading, dt)
	}
	v.hearEvents()
	v.followShips(dt)
	v.followShots()
	v.followSaucers()
	if v.Roaming {
		v.camera.Centre = v.camera.Centre.Add(v.Pan.Mul(1 / v.camera.Zoom))
		v.World.Roam(vfcnet.Vec{X: v.camera.Centre.X, Y: v.camera.Centre.Y})
	} else if v.own != nil {
		v.camera.Follow(v.own.at.Add(v.own.velocity.Mul(lookAhead)), cameraLag, dt)
	}
}

// Draw implements engine.View.
func (v *view) Draw(c *gfx.Canvas) {
	c.Sky(&v.camera, v.Clock)
	c.Through(&v.camera, func() {
		v.drawGround(c)
		v.eachShip(func(s *ship) { s.wake.draw(c, &v.camera, s.color) })
		v.drawPlanets(c)
		v.drawPickups(c)
		v.drawRocks(c)
		v.drawSaucers(c)
		v.fx.particles.Draw(c, &v.camera)
		v.drawShots(c)
		v.drawShips(c)
	})
	v.drawNames(c)
	v.fx.Draw(c, &v.camera)
}

// Lens implements engine.Inspected.
func (v *view) Lens() lab.Lens { return lab.Lens{Camera: &v.camera} }

func (v *view) followSaucers() {
	if v.Clock < v.hum || !v.Live() {
		return
	}
	v.hum = v.Clock + 0.9
	for saucer := range asteroids.Saucers.Replicas(v.World) {
		v.playAt(saucerSound, engine.Flat(saucer.Pos))
	}
}

func (v *view) playAt(effect *sound.Effect, at geom.Vec) {
	v.Sound.PlayAt(effect, v.camera.Offset(at).Mul(1.0/earshot))
}
