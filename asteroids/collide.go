package asteroids

import (
	"github.com/vfc-arcade/arcade/vfcnet"
)

// maxCompensation limits lag compensation: a shot can hit where its shooter saw a target, up to this far from where the
// target is now.
const maxCompensation = 100

// target is something that can be run into. At most one of its objects is set;
// with none it is a planet or a moon.
type target struct {
	body   *vfcnet.Body
	radius float64
	ship   *ship
	rock   *rock
	mine   *satellite
	saucer *saucer
	pickup *pickup
}

func (t *target) gone() bool {
	return (t.ship != nil && t.ship.State.Dead) || (t.rock != nil && t.rock.Removed()) || (t.mine != nil && t.mine.Removed()) ||
		(t.saucer != nil && t.saucer.Removed()) || (t.pickup != nil && t.pickup.Removed())
}

func (r *rules) collide() {
	// In a seamless world rocks arrive from other nodes at any time, so the scenery is indexed more often.
	r.indexTargets(r.Tick()%sceneryTicks == 0 || (r.endless && r.Tick()%2 == 0))
	for s := range Shots.All(r.World) {
		shooter := r.Player(s.Owner)
		r.touching(s.Pos, shotRadius+maxCompensation, func(t *target) {
			if s.Removed() {
				return
			}
			seenAt := r.AsSeen(shooter, t.body) // lag compensation
			if r.Space().Distance(s.Pos, seenAt) < shotRadius+t.radius && r.strike(s, t) {
				s.Remove()
			}
		})
	}
	for s := range Ships.All(r.World) {
		// A hull is smaller than its outline, so that a graze is an escape.
		r.touching(s.Pos, 0.7*ShipRadius, func(t *target) {
			if !s.State.Dead && !r.Countdown() {
				r.crash(s, t)
			}
		})
	}
	for p := range Planets.Known(r.World) {
		r.touching(p.Pos, float64(p.State.Radius), func(t *target) {
			if t.rock != nil || t.pickup != nil || t.saucer != nil {
				r.bounce(t.body, p.Pos)
			}
		})
	}
}

// strike reports whether the target stops the shot.
func (r *rules) strike(s *shot, t *target) bool {
	friendly := t.ship != nil && s.Owner != 0 && (r.coop || t.ship.Owner == s.Owner)
	switch {
	case friendly, t.pickup != nil, t.saucer != nil && s.Owner == 0:
		return false
	case t.rock != nil:
		r.split(t.rock, s.Owner, s.Vel)
	case t.mine != nil:
		r.explode(t.mine, s.Owner)
	case t.saucer != nil:
		r.damage(t.saucer, s.Owner, 1)
	case t.ship == nil || t.ship.State.protected(r.Tick()):
		Blasts.Emit(r.World, s.Pos, Blast{Of: AShot})
	case s.Owner == 0:
		r.kill(t.ship, ASaucer, 0)
	default:
		r.kill(t.ship, AShip, s.Owner)
	}
	return true
}

func (r *rules) crash(s *ship, t *target) {
	switch {
	case t.ship != nil:
		if t.ship != s {
			r.bounce(&s.Body, t.ship.Pos)
		}
	case t.pickup != nil:
		r.collect(t.pickup, s)
	case t.rock != nil:
		r.split(t.rock, s.Owner, r.Space().Delta(s.Pos, t.rock.Pos))
		r.kill(s, t.rock.State.Size, 0)
	case t.mine != nil:
		r.explode(t.mine, 0)
	case t.saucer != nil:
		r.damage(t.saucer, s.Owner, SaucerHealth)
		r.kill(s, ASaucer, 0)
	default:
		r.bounce(&s.Body, t.body.Pos)
		r.kill(s, APlanet, 0)
	}
}

// bounce reflects a body that is moving towards a point.
func (r *rules) bounce(b *vfcnet.Body, off vfcnet.Vec) {
	out := r.Space().Delta(off, b.Pos)
	if closing := b.Vel.Dot(out); closing < 0 {
		b.Vel = b.Vel.Sub(out.Scale(2 * closing / out.Dot(out)))
	}
}
