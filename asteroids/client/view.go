package client

import (
	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// span is the world units along the screen's longer side. With lookAhead it
	// keeps all that is seen inside the first ring.
	span      = 1280
	lookAhead = 0.2  // seconds of the ship's motion that the camera aims at
	earshot   = 1100 // world units
)

// view is one stage of Asteroids on screen. It connects the parts, and updates and draws them in order.
type view struct {
	*scene
	pilot   engine.Pilot[asteroids.Controls]
	ships   *shipSet
	shots   *shotSet
	notices *notices
	hud     *hud
	hum     float64 // when the saucers are next heard
}

func newView(stage *engine.Stage) engine.View {
	s := &scene{Chase: engine.NewChase(stage), fx: effects{Feedback: &stage.Feedback, particles: &stage.Particles}}
	v := &view{scene: s, shots: &shotSet{scene: s}}
	v.ships = &shipSet{scene: s, shots: v.shots, byID: map[vfcnet.ID]*ship{}}
	v.notices = &notices{scene: s, ships: v.ships}
	v.hud = &hud{scene: s, ships: v.ships, notices: v.notices}
	return v
}

// Update implements engine.View.
func (v *view) Update(dt float64) {
	v.fx.lattice.update(dt)
	v.notices.banner.Left -= dt
	if avatar, ok := asteroids.Ships.Avatar(v.World); ok && v.Live() {
		v.pilot.Steer(v.World, asteroids.Input, func() asteroids.Controls { return readControls(v.Controls, avatar.Before.Heading, dt) })
	}
	v.notices.readEvents()
	v.ships.update(dt)
	v.notices.showLostRocks()
	v.shots.update()
	v.playSaucerHum()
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
		v.ships.each(func(s *ship) { s.wake.draw(c, &v.Camera, s.color) })
		drawPlanets(v.scene, c)
		drawPickups(v.scene, c)
		drawRocks(v.scene, c)
		drawSaucers(v.scene, c)
		v.fx.particles.Draw(c, &v.Camera)
		v.shots.draw(c)
		v.ships.draw(c)
	})
	v.ships.drawNames(c)
	v.fx.Draw(c, &v.Camera)
}

// DrawHUD implements engine.View.
func (v *view) DrawHUD(c *gfx.Canvas, area geom.Rect) { v.hud.draw(c, area) }

func (v *view) playSaucerHum() {
	if v.Clock < v.hum || !v.Live() {
		return
	}
	v.hum = v.Clock + 0.9
	for saucer := range asteroids.Saucers.Replicas(v.World) {
		v.playAt(saucerSound, engine.Flat(saucer.Pos))
	}
}

// drawGround draws the lattice, lit by the planets and the ships.
func (v *view) drawGround(c *gfx.Canvas) {
	light := func(place geom.Vec, reach, pull float64, color gfx.Color) {
		if v.Camera.Sees(place, reach) {
			v.fx.lattice.lights = append(v.fx.lattice.lights, lightSource{at: v.Camera.Near(place), reach: reach, pull: pull, color: color})
		}
	}
	for planet := range asteroids.Planets.Replicas(v.World) {
		light(engine.Flat(planet.Pos), wellReach, 0.55, planetColor(planet.ID))
	}
	v.ships.each(func(s *ship) { light(s.at, 190, 0, s.color) })
	v.fx.lattice.draw(c, &v.Camera)
}
