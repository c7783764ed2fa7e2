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
	Pickups.Spawn(r.World, body, Pickup{Power: Power(r.Rand().IntN(int(powers))), Expires: r.Tick() + pickupLife})
}

func (r *rules) stepPickup(p *pickup) {
	r.move(&p.Body)
	if r.Tick() >= p.State.Expires {
		p.Remove()
	}
}

func (r *rules) collect(p *pickup, s *ship) {
	if !forwardIfForeign(r, p, remoteHit{Ship: s.ID}) {
		p.Remove()
		r.grantPower(s.ID, p.State.Power)
	}
}

func (r *rules) grantPower(id vfcnet.ID, power Power) {
	if s := Ships.Get(r.World, id); s != nil && !forwardIfForeign(r, s, remoteHit{Power: power + 1}) {
		ends := [powers]*int{Shield: &s.State.Shield, Spread: &s.State.Spread, Rapid: &s.State.Rapid}
		*ends[power] = r.Tick() + PowerTime
		Collections.Tell(r.World, s.Owner, Collection{power})
	}
}
