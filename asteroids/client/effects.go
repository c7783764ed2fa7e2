package client

import (
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// effects draws the particles and the background grid, which have no effect on play.
type effects struct {
	*gfx.Feedback
	particles *gfx.Particles
	lattice   lattice
}

// blast blows up something of a radius.
func (e *effects) blast(at geom.Vec, radius float64, color gfx.Color) {
	if !e.Calm {
		e.particles.Add(gfx.Particle{Look: gfx.Puff, At: at, Size: 24 + 1.6*radius, Life: 0.22, Color: gfx.Ink})
	}
	e.particles.Add(gfx.Particle{Look: gfx.Puff, At: at, Size: 40 + 2.6*radius, Life: 0.7, Color: color.Fade(0.9)})
	e.particles.Add(gfx.Particle{Look: gfx.Shock, At: at, Size: 26 + 2.4*radius, Life: 0.4 + radius/130, Color: color})
	ember := gfx.Particle{At: at, Drag: 2.6, Size: 5.5, Life: 0.8 + radius/70, Color: color}
	e.particles.Burst(ember, 10+int(radius*0.8), 260+5*radius)
	ember.Color = gfx.Gold
	ember.Size = 4
	e.particles.Burst(ember, 4+int(radius/3), 340+6*radius)
	shard := gfx.Particle{Look: gfx.Shard, At: at, Drag: 1.2, Size: 4 + radius/6, Life: 1.4, Color: color}
	e.particles.Burst(shard, 3+int(radius/7), 90+2*radius)
	e.lattice.ripple(at, 110+5*radius, color)
}

// sparks marks a small hit.
func (e *effects) sparks(at geom.Vec, color gfx.Color) {
	e.particles.Add(gfx.Particle{Look: gfx.Puff, At: at, Size: 26, Life: 0.2, Color: color})
	e.particles.Burst(gfx.Particle{At: at, Drag: 5, Size: 4, Life: 0.4, Color: color}, 7, 260)
}

// warp marks a ship that comes or goes.
func (e *effects) warp(at geom.Vec, color gfx.Color) {
	e.particles.Add(gfx.Particle{Look: gfx.Puff, At: at, Size: 90, Life: 0.5, Color: color})
	e.particles.Add(gfx.Particle{Look: gfx.Shock, At: at, Size: 110, Life: 0.6, Color: color})
	for i := range 24 {
		inward := geom.Polar(-70-60*rand.Float64(), float64(i)*0.262)
		e.particles.Add(gfx.Particle{At: at.Sub(inward), Velocity: inward.Mul(4.4), Drag: 3, Size: 5, Life: 0.4, Color: color})
	}
	e.lattice.ripple(at, 260, color)
}

// exhaust leaves dt seconds' worth of embers behind a ship that thrusts.
func (e *effects) exhaust(at, velocity geom.Vec, heading float64, color gfx.Color, dt float64) {
	const embersPerSecond = 80
	for range int(embersPerSecond*dt + rand.Float64()) {
		back := geom.Polar(-170-130*rand.Float64(), heading+0.13*rand.NormFloat64())
		e.particles.Add(gfx.Particle{
			At:       at.Add(geom.Polar(-16, heading)).Add(back.Mul(dt * rand.Float64())),
			Velocity: velocity.Mul(0.5).Add(back), Drag: 2.5, Size: 3 + 2*rand.Float64(), Life: 0.3 + 0.45*rand.Float64(),
			Color: gfx.Orange.Mix(color, rand.Float64()).Fade(0.8),
		})
	}
}

// muzzle is the flash of a gun that moves with its ship.
func (e *effects) muzzle(at, velocity geom.Vec, color gfx.Color) {
	e.particles.Add(gfx.Particle{Look: gfx.Puff, At: at, Velocity: velocity, Size: 34, Life: 0.13, Color: color})
	e.particles.Burst(gfx.Particle{At: at, Velocity: velocity, Size: 3.5, Life: 0.16, Color: color}, 3, 160)
}
