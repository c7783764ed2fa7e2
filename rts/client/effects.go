package client

import (
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	boltSpeed = 620.0 // scene units a second
	maxBolts  = 400
	workGap   = 0.22 // seconds between a worker's sparks
	// aimSlack is how far a target may be from an aim, which is in whole tiles.
	aimSlack = 1.2 * tile
)

// bolt is a shot in flight.
type bolt struct {
	kind      rts.Type
	from, to  geom.Vec
	color     gfx.Color
	age, life float64 // seconds
}

// effects shows shots and explosions.
type effects struct {
	*scene
	actors  *actorSet
	notices *notices

	bolts []bolt
}

// fireWeapons shows shots. The server does not send them: each actor that is aiming fires whenever it has reloaded.
func (e *effects) fireWeapons() {
	heard := false
	for _, a := range e.actors.shown {
		if a.aim == (rts.Aim{}) || a.reload > 0 || a.remembered || !e.Live() || len(e.bolts) >= maxBolts {
			continue
		}
		to := a.at.Add(inScene(a.aim.Vec()))
		target := nearest(e.actors.shown, to, aimSlack, func(b *actor) bool { return b.owner != a.owner && (!a.friendly || !b.friendly) })
		if a.kind == rts.Worker && target == nil {
			a.reload = workGap
			e.Particles.Burst(gfx.Particle{At: a.at.Add(geom.Polar(15, a.gun)), Drag: 4, Size: 4, Life: 0.4, Color: oreColor}, 2, 90)
			continue
		}
		if target != nil {
			to = target.at.Add(to.Sub(target.at).Limit(0.6 * target.radius()))
		}
		a.reload = float64(a.kind.Stats().Reload) * vfcnet.TickSeconds * (0.9 + 0.2*rand.Float64())
		from := a.at.Add(to.Sub(a.at).Limit(16))
		color := e.Color(a.owner)
		e.bolts = append(e.bolts, bolt{kind: a.kind, from: from, to: to, color: color, life: 0.06 + to.Sub(from).Len()/boltSpeed})
		e.Particles.Add(gfx.Particle{Look: gfx.Puff, At: from, Size: 4 * lookOf(a.kind).bolt, Life: 0.15, Color: color})
		if shot := lookOf(a.kind).shot; shot != nil && !heard {
			heard = true
			e.playAt(shot, from)
		}
	}
}

func (e *effects) flyBolts(dt float64) {
	flying := e.bolts[:0]
	for _, b := range e.bolts {
		b.age += dt
		if b.age < b.life {
			flying = append(flying, b)
			continue
		}
		size := lookOf(b.kind).bolt
		e.Particles.Burst(gfx.Particle{At: b.to, Drag: 5, Size: 4, Life: 0.4, Color: b.color.Mix(gfx.Gold, 0.5)}, int(size), 30*size)
		e.Particles.Add(gfx.Particle{Look: gfx.Puff, At: b.to, Size: 5 * size, Life: 0.25, Color: b.color})
	}
	e.bolts = flying
}

func (e *effects) drawBolts(c *gfx.Canvas) {
	for _, b := range e.bolts {
		if share := b.age / b.life; b.kind == rts.Lancer {
			c.Stroke(gfx.Path{b.from, b.to}, gfx.Pen{Color: b.color.Mix(gfx.Ink, 0.3).Light().Fade(1 - share), Width: 1.5, Blur: 3})
		} else {
			c.Hairline(b.from, between(b.from, b.to, share), gfx.Color{}, b.color.Light().Fade(0.8))
		}
	}
	for _, b := range e.bolts {
		c.Spark(between(b.from, b.to, b.age/b.life), b.to.Sub(b.from).Limit(8), lookOf(b.kind).bolt, b.color)
	}
}

// showDeaths shows the units and buildings that have just been destroyed. It must run before the actors forget them.
func (e *effects) showDeaths() {
	for u, destroyed := range rts.Units.Removed(e.World) {
		if a := e.actors.byID[u.ID]; a != nil && destroyed {
			e.explode(a, deathSound)
		}
	}
	for b, destroyed := range rts.Buildings.Removed(e.World) {
		a := e.actors.byID[b.ID]
		if a == nil || !destroyed {
			continue
		}
		if a.done != 0 {
			e.explode(a, ruinSound)
		} else if len(e.actors.owned(ofType(rts.Headquarters))) > 0 { // A defeated player loses their plans with no refund.
			e.notices.showRefund(a)
		}
	}
}

func (e *effects) explode(a *actor, bang *sound.Effect) {
	size := a.radius()
	color := e.Color(a.owner)
	if !e.camera.Sees(a.at, 3*size) {
		return
	}
	e.Particles.Add(gfx.Particle{Look: gfx.Puff, At: a.at, Size: 4 * size, Life: 0.6, Color: gfx.Orange})
	e.Particles.Add(gfx.Particle{Look: gfx.Shock, At: a.at, Size: 2.6 * size, Life: 0.55, Color: color})
	shard := gfx.Particle{Look: gfx.Shard, At: a.at, Drag: 2.5, Size: 3 + size/6, Life: 1.2, Color: color}
	e.Particles.Burst(shard, int(size/2.5), 70+3*size)
	e.Particles.Burst(gfx.Particle{At: a.at, Drag: 3, Size: 5, Life: 0.8, Color: gfx.Gold}, int(size), 120+5*size)
	e.playAt(bang, a.at)
	if a.kind.IsBuilding() {
		e.Feedback.Shake(0.7)
	}
}
