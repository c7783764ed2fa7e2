package vfcnet

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func (v *View) estimate(r *replica) {
	if r.frame == v.frame {
		return
	}
	r.frame = v.frame
	v.rezone(r)
	r.pos = r.track.Confine(v.drawn(r).Add(r.fader.Offset(v.now * TickSeconds)))
	if v.estimation != phi.LastState {
		r.vel = r.track.Velocity(v.Tick() * TickSeconds)
	}
}

func (v *View) drawn(r *replica) Vec {
	pace := deadreckon.Pace{Round: v.setup.Round.Seconds(), Points: r.points, Horizon: v.horizon() * TickSeconds}
	tick := v.now - v.lag(r)
	return r.playing(tick).Drawn(tick*TickSeconds, pace)
}

// rezone works out a replica's zone, once a round.
func (v *View) rezone(r *replica) {
	round := int(v.now)/v.setup.roundTicks() + 1
	if r.zoned == round {
		return
	}
	r.zoned = round
	set := &v.sets[v.setOf[r.Kind]]
	r.zone = set.ZoneOf(v.Space(), v.Pivots(), r.track.At(v.Tick()*TickSeconds))
	if v.estimation != phi.LastState {
		r.points = set.Degree(r.zone).EstimationPoints
	}
}
