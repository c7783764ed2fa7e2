package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	fieldRocks   = 215 // in the default world, which brings it to about 300 objects
	pickupChance = 0.07
	// strayRange is how far a wave's rock may drift from every ship before it turns back.
	strayRange = 900
)

// Rock drifts, and splits in two when it is hit.
type Rock struct {
	// Size is SmallRock, MediumRock or LargeRock.
	Size Thing
	// Hot marks the rocks of a wave, which must all be destroyed.
	Hot bool
}

// Radius returns the rock's radius.
func (r Rock) Radius() float64 { return [...]float64{13, 26, 48}[min(r.Size, LargeRock)] }

func (r *rules) spawnRock(at vfcnet.Vec, angle float64, state Rock) {
	speed := [...]float64{95, 65, 40}[state.Size] * r.between(0.6, 1.4)
	if state.Hot {
		speed += 40 + 6*float64(r.board.State.Wave)
	}
	r.newRocks = append(r.newRocks, rockTarget(Rocks.Spawn(r.World, vfcnet.Body{Pos: at, Vel: deadreckon.Polar(speed, angle)}, state)))
}

func (r *rules) stepRock(o *rock) {
	r.move(&o.Body)
	if !o.State.Hot || (r.Tick()+int(o.ID))%second != 0 {
		return
	}
	if prey := r.nearestShip(o.Pos); prey != nil {
		if way := r.Space().Delta(o.Pos, prey.Pos); way.Len() > strayRange {
			o.Vel = way.Scale(max(o.Vel.Len(), 150) / way.Len())
		}
	}
}

// split breaks a rock that was struck from that direction.
func (r *rules) split(o *rock, by vfcnet.Seat, way vfcnet.Vec) {
	if forwardIfForeign(r, o, remoteHit{By: by, Angle: way.Angle()}) {
		return
	}
	o.Remove()
	r.blast(o.Pos, o.State.Size, by)
	if r.Rand().Float64() < pickupChance {
		r.dropPickup(o.Pos)
	}
	if o.State.Size == SmallRock {
		return
	}
	for _, side := range [...]float64{-1, 1} {
		r.spawnRock(o.Pos, way.Angle()+side*r.between(0.5, 1.3), Rock{Size: o.State.Size - 1, Hot: o.State.Hot})
	}
}

// balanceField keeps the number of rocks steady, where nobody is looking: it adds a
// large one when there are too few, and lets a small one go when there are too many.
func (r *rules) balanceField(rocks int, oldestSmall *rock) {
	switch want := r.scaled(fieldRocks); {
	case rocks < want:
		if at := r.anywhere(); r.unseen(at) && r.clearance(at) > 60 {
			r.spawnRock(at, r.between(0, 2*math.Pi), Rock{Size: LargeRock})
		}
	case rocks > want && oldestSmall != nil && r.unseen(oldestSmall.Pos):
		oldestSmall.Remove()
	}
}
