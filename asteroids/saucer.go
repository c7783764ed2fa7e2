package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// SaucerHealth is how many hits a saucer takes.
const SaucerHealth = 3

const (
	saucerSpeed     = 170 // units/s
	saucerOrbit     = 270 // units from its prey: well on screen
	saucerSteering  = second / 2
	saucerReload    = 2 * second
	saucerShotSpeed = 330 // units/s: slow enough to dodge
	saucerAimError  = 0.2 // radians either way
)

// Saucer circles the nearest ship, and shoots at it.
type Saucer struct{ Health int }

func (r *rules) spawnSaucer(near vfcnet.Vec) {
	at := r.emptyPlace(near, 850, 1100)
	heading := r.Space().Delta(at, near).Angle()
	body := vfcnet.Body{Pos: at, Vel: deadreckon.Polar(saucerSpeed, heading), Engine: vfcnet.Circular}
	Saucers.Spawn(r.World, body, Saucer{Health: SaucerHealth})
}

// stepSaucer flies in arcs, and chooses a new one twice a second.
func (r *rules) stepSaucer(s *saucer) {
	r.move(&s.Body)
	beat := r.Tick() + int(s.ID)
	if beat%saucerSteering != 0 {
		return
	}
	prey := r.nearestShip(s.Pos)
	if prey == nil {
		return
	}
	way := r.Space().Delta(s.Pos, prey.Pos)
	// Head straight in from afar, along the tangent on the orbit, and outwards inside it.
	course := way.Angle() - math.Pi/2*min(1.5, saucerOrbit/max(1, way.Len()))
	s.Turn = max(-2.5, min(2.5, 1.5*turnBetween(s.Vel.Angle(), course)+saucerSpeed/max(saucerOrbit, way.Len())))
	if beat%saucerReload == 0 && way.Len() < 2*saucerOrbit {
		aim := deadreckon.Polar(1, lead(way, prey.Vel, saucerShotSpeed).Angle()+r.between(-saucerAimError, saucerAimError))
		r.shoot(0, s.Pos.Add(aim.Scale(saucerRadius)), aim.Scale(saucerShotSpeed), 2*second)
	}
}

func (r *rules) damage(s *saucer, by vfcnet.Seat, hits int) {
	if forwardIfForeign(r, s, remoteHit{By: by, Hits: hits}) {
		return
	}
	s.State.Health -= hits
	if s.State.Health > 0 {
		Blasts.Emit(r.World, s.Pos, Blast{Of: AShot})
		return
	}
	s.Remove()
	r.blast(s.Pos, ASaucer, by)
	r.dropPickup(s.Pos)
}
