package gfx

import (
	"math"
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// maxParticles bounds the cost of the busiest frame.
const maxParticles = 1500

// Look is how a particle is drawn.
type Look uint8

// The looks.
const (
	Ember Look = iota // a spark, stretched along its motion
	Puff              // a pool of light that swells
	Shard             // a spinning length of tube
	Shock             // a ring that grows to its size
)

// Particle is a short-lived decoration in a world.
type Particle struct {
	Look         Look
	At, Velocity geom.Vec
	Drag         float64 // the rate at which it slows, per second
	Size         float64 // its radius
	Life         float64 // seconds
	Color        Color

	age, angle, spin float64
}

// Particles animates a world's particles. The zero value is empty.
type Particles struct{ live []Particle }

// Add starts a particle, unless there are too many.
func (ps *Particles) Add(p Particle) {
	if len(ps.live) < maxParticles {
		p.angle = rand.Float64() * math.Pi
		p.spin = rand.NormFloat64() * 5
		ps.live = append(ps.live, p)
	}
}

// Burst throws count variations of a particle in all directions, at up to a speed.
func (ps *Particles) Burst(model Particle, count int, speed float64) {
	for range count {
		p := model
		p.Velocity = p.Velocity.Add(geom.Polar(speed*(0.2+0.8*rand.Float64()), 2*math.Pi*rand.Float64()))
		p.Life *= 0.5 + 0.5*rand.Float64()
		p.Size *= 0.6 + 0.4*rand.Float64()
		ps.Add(p)
	}
}

// Update advances the particles by dt seconds.
func (ps *Particles) Update(dt float64) {
	kept := ps.live[:0]
	for _, p := range ps.live {
		p.age += dt
		if p.age < p.Life {
			p.At = p.At.Add(p.Velocity.Mul(dt))
			p.Velocity = p.Velocity.Mul(1 / (1 + p.Drag*dt))
			kept = append(kept, p)
		}
	}
	ps.live = kept
}

// Draw draws the particles. Call it inside Through.
func (ps *Particles) Draw(c *Canvas, camera *Camera) {
	for _, rings := range [2]bool{true, false} { // Rings are drawn first, so that the sprites stay in one batch.
		for i := range ps.live {
			if p := &ps.live[i]; (p.Look == Shock) == rings && camera.Sees(p.At, p.Size+20) {
				p.draw(c, camera.Near(p.At))
			}
		}
	}
}

var shard = Neon{Tubes: []Path{Line(-10, 0, 10, 0)}, Width: 2.2, Glow: 6}.Shape()

func (p *Particle) draw(c *Canvas, at geom.Vec) {
	left := 1 - p.age/p.Life
	switch p.Look {
	case Ember:
		c.Spark(at, p.Velocity.Mul(0.035), p.Size*(0.5+0.5*left), p.Color.Fade(min(1, 1.6*left)))
	case Puff:
		c.Glow(at, p.Size*(1-0.5*left*left), p.Color.Fade(left*left))
	case Shard:
		along := geom.Polar(shard.Radius, p.angle+p.spin*p.age)
		c.stretch(shard, at, along.Mul(p.Size/10), along.Perp(), p.Color.Fade(min(1, 2*left)))
	case Shock:
		radius := p.Size * (1 - left*left*left)
		light := p.Color.Light().Fade(left * left)
		c.Ring(at, radius, Pen{Color: light.Fade(0.3), Blur: min(radius, 4+p.Size/12)})
		c.Ring(at, radius, Pen{Color: light, Width: 1 + 2*left})
	}
}
