package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// misjudgement is the farthest from where it really is that a thing can be hit,
// because that is where the shooter saw it.
const misjudgement = 100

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

// blip is a target in the grid, which is sorted afresh each tick and so is kept small.
type blip struct {
	index  int32
	radius float32
}

func (t *target) gone() bool {
	return (t.ship != nil && t.ship.State.Dead) || (t.rock != nil && t.rock.Removed()) || (t.mine != nil && t.mine.Removed()) ||
		(t.saucer != nil && t.saucer.Removed()) || (t.pickup != nil && t.pickup.Removed())
}

// survey indexes everything where it now is.
func (r *rules) survey() {
	r.blips.Clear()
	r.targets = r.targets[:0]
	add := func(t target) {
		r.blips.Add(t.body.Pos, blip{int32(len(r.targets)), float32(t.radius)})
		r.targets = append(r.targets, t)
	}
	for o := range Ships.All(r.World) {
		add(target{body: &o.Body, radius: ShipRadius, ship: o})
	}
	for o := range Rocks.All(r.World) {
		add(target{body: &o.Body, radius: o.State.Radius(), rock: o})
	}
	for o := range Planets.All(r.World) {
		add(target{body: &o.Body, radius: float64(o.State.Radius)})
	}
	for o := range Moons.All(r.World) {
		add(target{body: &o.Body, radius: MoonRadius})
	}
	for o := range Mines.All(r.World) {
		add(target{body: &o.Body, radius: MineRadius, mine: o})
	}
	for o := range Saucers.All(r.World) {
		add(target{body: &o.Body, radius: SaucerRadius, saucer: o})
	}
	for o := range Pickups.All(r.World) {
		add(target{body: &o.Body, radius: 2 * PickupRadius, pickup: o}) // easy to catch
	}
	r.blips.Index()
}

// touching visits what overlaps a circle.
func (r *rules) touching(at vfcnet.Vec, radius float64, visit func(*target)) {
	space := r.Space()
	r.blips.Near(at, radius+largestPlanet, func(entries []spatial.Entry[blip]) {
		for i := range entries {
			b := entries[i].Value
			reach := radius + float64(b.radius)
			if d := space.Delta(at, entries[i].At); d.Dot(d) < reach*reach && !r.targets[b.index].gone() {
				visit(&r.targets[b.index])
			}
		}
	})
}

func (r *rules) collide() {
	r.survey()
	for s := range Shots.All(r.World) {
		shooter := r.Player(s.Owner)
		r.touching(s.Pos, shotRadius+misjudgement, func(t *target) {
			if !s.Removed() && r.Space().Distance(s.Pos, r.AsSeen(shooter, t.body)) < shotRadius+t.radius && r.strike(s, t) {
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
	for p := range Planets.All(r.World) {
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

// room returns how far a place is from the nearest thing, up to a limit.
func (r *rules) room(at vfcnet.Vec) float64 {
	room := 260.0
	r.touching(at, room, func(t *target) {
		room = min(room, r.Space().Distance(at, t.body.Pos)-t.radius)
	})
	return room
}

// clearing returns the emptiest of a few places in a ring round a point.
func (r *rules) clearing(around vfcnet.Vec, near, far float64) (best vfcnet.Vec) {
	most := math.Inf(-1)
	for range 12 {
		at := r.Space().Fold(around.Add(vfcnet.Vec{X: r.between(near, far)}.Rotate(r.between(0, 2*math.Pi))))
		if room := r.room(at); room > most {
			best, most = at, room
		}
	}
	return best
}

// unseen reports whether a place is off every player's screen.
func (r *rules) unseen(at vfcnet.Vec) bool {
	seen := false
	r.blips.Near(at, NearRing, func(entries []spatial.Entry[blip]) {
		for i := range entries {
			seen = seen || (r.targets[entries[i].Value.index].ship != nil && r.Space().Distance(at, entries[i].At) < NearRing)
		}
	})
	return !seen
}
