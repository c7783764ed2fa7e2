package asteroids

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// ShotSpeed is in units a second, on top of the ship's own velocity.
const ShotSpeed = 760

// SpreadAngle is the angle between the shots of a spread, in radians.
const SpreadAngle = 0.17

const (
	shotLife   = 38 // ticks: nearly to the side of the screen
	shotRadius = 4  // generous, so that what looks like a hit is one
)

// Shot flies straight until it hits or is spent.
type Shot struct{ spent int }

func (r *rules) fire(s *ship) {
	angles := []float64{0}
	if r.Tick() < s.State.Spread {
		angles = []float64{0, -SpreadAngle, SpreadAngle}
	}
	for _, angle := range angles {
		aim := deadreckon.Polar(1, s.State.Angle()+angle)
		r.shoot(s.Owner, s.Pos.Add(aim.Scale(ShipRadius)), s.Vel.Add(aim.Scale(ShotSpeed)), shotLife)
	}
}

func (r *rules) shoot(owner vfcnet.Seat, from, velocity vfcnet.Vec, life int) {
	Shots.Spawn(r.World, vfcnet.Body{Pos: r.Space().Fold(from), Vel: velocity, Owner: owner}, Shot{spent: r.Tick() + life})
}

func (r *rules) stepShot(s *shot) {
	r.move(&s.Body)
	if r.Tick() >= s.State.spent {
		s.Remove()
	}
}
