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

// wellReach is how far from a planet's centre the lattice sinks, in world units.
const wellReach = 430

var (
	rocks = [...]rockArt{
		asteroids.SmallRock:  newRockArt(asteroids.SmallRock, gfx.Blue.Mix(gfx.Dim, 0.3)),
		asteroids.MediumRock: newRockArt(asteroids.MediumRock, gfx.Violet.Mix(gfx.Blue, 0.5)),
		asteroids.LargeRock:  newRockArt(asteroids.LargeRock, gfx.Violet),
	}
	hotRockColor = gfx.Orange.Mix(gfx.Red, 0.35)
	saucerColor  = gfx.Red.Mix(gfx.Pink, 0.45)
	mineColor    = gfx.Red
	moonColor    = gfx.Dim.Mix(gfx.Ink, 0.4)
)

// power is how a power is shown.
type power struct {
	name  string
	icon  *gfx.Shape
	color gfx.Color
}

var powers = [...]power{
	asteroids.Shield: {"SHIELD", shieldIcon, gfx.Cyan},
	asteroids.Spread: {"SPREAD", spreadIcon, gfx.Gold},
	asteroids.Rapid:  {"RAPID", rapidIcon, gfx.Green},
}

// powerOf and rockOf take any value, since the server is untrusted.
func powerOf(p asteroids.Power) power { return powers[int(p)%len(powers)] }

func rockOf(rock asteroids.Rock) (*rockArt, gfx.Color) {
	art := &rocks[min(rock.Size, asteroids.LargeRock)]
	if rock.Hot {
		return art, hotRockColor
	}
	return art, art.color
}

func planetColor(id vfcnet.ID) gfx.Color { return planetColors[id%uint64(len(planetColors))] }

// eachSeen visits the replicas of a kind that may be on screen, with where to
// draw them, and notes them for the probe.
func eachSeen[T any](s *scene, kind *vfcnet.Kind[T], reach float64, visit func(vfcnet.Replica[T], geom.Vec)) {
	for replica := range kind.Replicas(s.World) {
		if place := engine.Flat(replica.Pos); s.Camera.Sees(place, reach) {
			probe.Note(probe.Item{Kind: kind.Name(), X: place.X, Y: place.Y})
			visit(replica, s.Camera.Near(place))
		}
	}
}

func drawPlanets(s *scene, c *gfx.Canvas) {
	eachSeen(s, asteroids.Planets, wellReach, func(planet vfcnet.Replica[asteroids.Planet], at geom.Vec) {
		drawOrbits(s, c, asteroids.Moons, at, moonColor)
		drawOrbits(s, c, asteroids.Mines, at, mineColor)
		pose := gfx.Pose{At: at, Scale: float64(planet.State.Radius) / planetArtRadius}
		c.Shape(planetShapes[planet.ID%uint64(len(planetShapes))], pose, planetColor(planet.ID))
	})
	eachSeen(s, asteroids.Moons, moon.Radius, func(_ vfcnet.Replica[asteroids.Satellite], at geom.Vec) {
		c.Shape(moon, gfx.Pose{At: at}, moonColor)
	})
	eachSeen(s, asteroids.Mines, 44, func(_ vfcnet.Replica[asteroids.Satellite], at geom.Vec) {
		c.Shape(mine, gfx.Pose{At: at, Angle: 1.3 * s.Clock}, mineColor)
		c.Glow(at, 44, mineColor.Fade(0.2+0.35*s.Pulse(1.2)))
		c.Spark(at, geom.Vec{}, 5+4*s.Pulse(1.2), mineColor)
	})
}

// drawOrbits draws a fading wake behind each satellite of a planet.
func drawOrbits(s *scene, c *gfx.Canvas, kind *vfcnet.Kind[asteroids.Satellite], planet geom.Vec, color gfx.Color) {
	const pieces, piece = 20, 0.05 // radians
	for satellite := range kind.Replicas(s.World) {
		arm := s.Camera.Near(engine.Flat(satellite.Pos)).Sub(planet)
		if arm.Len() > wellReach || satellite.Vel.Len() == 0 {
			continue
		}
		back := math.Copysign(piece, -arm.Perp().Dot(engine.Flat(satellite.Vel)))
		for i, light := 0, color.Light().Fade(0.5); i < pieces; i++ {
			next := geom.Polar(arm.Len(), arm.Angle()+back)
			dimmer := light.Fade(1 - 1/float64(pieces-i))
			c.Hairline(planet.Add(arm), planet.Add(next), light, dimmer)
			arm, light = next, dimmer
		}
	}
}

func drawRocks(s *scene, c *gfx.Canvas) {
	eachSeen(s, asteroids.Rocks, 75, func(rock vfcnet.Replica[asteroids.Rock], at geom.Vec) {
		art, color := rockOf(rock.State)
		// Spin is only for show, and follows from the id so that all players see the same.
		seed := float64(rock.ID % 1024)
		spin := math.Sin(seed*2.4) * 24 / rock.State.Radius()
		pose := gfx.Pose{At: at, Angle: seed + spin*s.World.Tick()*vfcnet.TickSeconds}
		c.Shape(art.shapes[rock.ID%rockOutlines], pose, color)
		if rock.State.Hot {
			c.Glow(at, rock.State.Radius()*1.1, gfx.Gold.Fade(0.4+0.2*s.Pulse(1)))
		}
	})
}

func drawSaucers(s *scene, c *gfx.Canvas) {
	eachSeen(s, asteroids.Saucers, 70, func(replica vfcnet.Replica[asteroids.Saucer], at geom.Vec) {
		tilt := geom.Clamp(replica.Vel.X/800, -0.25, 0.25)
		c.Glow(at, 70, saucerColor.Fade(0.3))
		c.Shape(saucer, gfx.Pose{At: at, Angle: tilt}, saucerColor)
		for i := range min(replica.State.Health, asteroids.SaucerHealth) { // Its lights go out as it is hit.
			port := geom.Polar(9*float64(i-1), tilt).Add(geom.Polar(2.5, tilt).Perp())
			c.Spark(at.Add(port), geom.Vec{}, 5+1.5*math.Sin(9*s.Clock-2*float64(i)), gfx.Gold)
		}
	})
}

func drawPickups(s *scene, c *gfx.Canvas) {
	eachSeen(s, asteroids.Pickups, 56, func(p vfcnet.Replica[asteroids.Pickup], at geom.Vec) {
		power := powerOf(p.State.Power)
		color := power.color.Fade(s.Warning(s.Until(p.State.Expires)))
		c.Shape(capsule, gfx.Pose{At: at, Angle: 0.8 * s.Clock}, color)
		c.Glow(at, 56, color.Fade(0.25+0.2*s.Pulse(1)))
		c.Shape(power.icon, gfx.Pose{At: at}, color)
	})
}
