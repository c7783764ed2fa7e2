package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Power is what a pick-up gives.
type Power uint8

// The powers.
const (
	Shield Power = iota
	Spread
	Rapid
	powers
)

// PowerTime is how long a power lasts, in ticks.
const PowerTime = 10 * second

const (
	pickupLife  = 18 * second
	pickupDrift = 18 // units/s
)

// Pickup gives its power to the first ship that touches it.
type Pickup struct {
	Power Power
	// Expires is when it disappears.
	Expires int
}

func (r *rules) dropPickup(at vfcnet.Vec) {
	body := vfcnet.Body{Pos: at, Vel: deadreckon.Polar(pickupDrift, r.between(0, 2*math.Pi))}
	Pickups.Spawn(r.World, body, Pickup{Power(r.Rand().IntN(int(powers))), r.Tick() + pickupLife})
}

func (r *rules) stepPickup(p *pickup) {
	r.move(&p.Body)
	if r.Tick() >= p.State.Expires {
		p.Remove()
	}
}

func (r *rules) collect(p *pickup, s *ship) {
	if !foreign(r, p, blow{Ship: s.ID}) {
		p.Remove()
		r.empower(s.ID, p.State.Power)
	}
}

func (r *rules) empower(id vfcnet.ID, power Power) {
	if s := Ships.Get(r.World, id); s != nil && !foreign(r, s, blow{Power: power + 1}) {
		*[powers]*int{&s.State.Shield, &s.State.Spread, &s.State.Rapid}[power] = r.Tick() + PowerTime
		Collections.Tell(r.World, s.Owner, Collection{power})
	}
}
