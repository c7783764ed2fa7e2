// Package fit finds a velocity for an object of which only positions are known.
//
// No one estimate suits all movement: the last step is right after a clean turn, a
// long average is right under noise, and for a jerky track any velocity is a waste
// of bits. So each object tries them all, counts the bits that each would have
// cost a near viewer, and goes by the one that has lately cost least.
package fit

import (
	"math"
	"math/bits"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Tolerance is when the nearest viewers are sent an update.
type Tolerance struct {
	step, value float64 // the wire's precision, and the error that is never tolerated
	patience    float64 // the ticks for which an error above step is
	reach       float64 // how far they see
}

// Within returns the tolerance of a set, for that precision and that many seconds a tick.
func Within(set *phi.Set, precision, tick float64) Tolerance {
	d := set.Degree(0)
	t := Tolerance{precision, max(precision, d.Value.Limit()), min(d.Time.Limit()/tick, d.Sequence.Limit()), math.Inf(1)}
	if set.Beyond == nil {
		t.reach = max(precision, set.Reach()*max(1, set.Cell.X))
	}
	return t
}

const (
	// memory is the share of a score that outlasts each departure.
	memory = 0.9
	// caution marks up the cost of a velocity, so that one is sent only where it clearly pays.
	caution = 1.3
	// firstLife is how many ticks a trajectory is taken to last, until some have.
	firstLife = 16
	// aim is the share of the tolerance by which a trajectory may cut inside a curve,
	// and longestLead the most ticks ahead that it takes its direction from.
	aim, longestLead = 0.4, 16
)

// The ways of estimating.
const (
	atRest = iota
	lastStep
	leading // the last step, carried on by the acceleration: for smooth curves
	averaged
	longAveraged
	ways
)

// gains are how fast the two averages follow the steps.
var gains = [2]float64{1.0 / 3, 1.0 / 10}

// Moment is a position and its tick.
type Moment struct {
	Pos  deadreckon.Vec
	Tick int
}

// Follower follows one object. The zero value has seen nothing.
type Follower struct {
	departure Moment         // the last
	step      deadreckon.Vec // into it
	life      float64        // the usual ticks between departures, or 0 before the first
	means     [len(gains)]deadreckon.Vec
	trials    [ways]trial
}

// trial is what a near viewer would hold, had one way been used throughout.
type trial struct {
	Moment
	vel   deadreckon.Vec
	score float64
}

// Depart returns a velocity, in world units a tick, for an object that has left its
// trajectory between two samples. The first is zero: one step tells noise from nothing.
func (f *Follower) Depart(tolerance *Tolerance, before, now Moment) deadreckon.Vec {
	step := now.Pos.Sub(before.Pos).Scale(1 / float64(now.Tick-before.Tick))
	if f.life == 0 {
		*f = Follower{departure: now, step: step, life: firstLife, means: [2]deadreckon.Vec{step, step}}
		for i := range f.trials {
			f.trials[i] = trial{Moment: now, vel: step}
		}
		f.trials[atRest].vel = deadreckon.Vec{}
		return deadreckon.Vec{}
	}
	estimates, best := f.estimate(tolerance, step, now), atRest
	grain := tolerance.step / float64(int(1)<<bits.Len(uint(f.life)))
	ticks := float64(now.Tick - f.departure.Tick)
	// A velocity is also paid for by each viewer that the object passes.
	passing := ticks * f.means[0].Len() / tolerance.reach * velocityBits(step, grain)
	for way := range f.trials {
		t, cost := &f.trials[way], 0.0
		if updates, off := t.updates(tolerance, now, ticks); updates > 0 {
			if cost = updates * positionBits(off/updates/tolerance.step); way == lastStep {
				cost = positionBits(0) // the change of velocity accounts for the position
			}
			if way != atRest {
				cost += velocityBits(estimates[way].Sub(t.vel), grain)
			}
			t.Moment, t.vel = now, estimates[way]
		}
		if way != atRest {
			cost = caution * (cost + passing)
		}
		if t.score = memory*t.score + cost; t.score < f.trials[best].score {
			best = way
		}
	}
	f.departure, f.step = now, step
	return coarsen(estimates[best], grain)
}

// positionBits is about the size of an update that moves a replica by that many steps.
func positionBits(steps float64) float64 { return float64(16 + 4*(bits.Len(uint(steps/4+1))-1)) }

// velocityBits is about what a change of velocity adds to an update.
func velocityBits(change deadreckon.Vec, grain float64) float64 {
	return float64(14 + 2*bits.Len(uint(change.Len()/grain)))
}

func (f *Follower) estimate(tolerance *Tolerance, step deadreckon.Vec, now Moment) (estimates [ways]deadreckon.Vec) {
	ticks := float64(now.Tick - f.departure.Tick)
	f.life += (ticks - f.life) / 8
	estimates[lastStep], estimates[leading] = step, step
	// Aiming inside a curve, by as much as the tolerance allows, lasts longer than its tangent.
	if bend := step.Sub(f.step).Scale(1 / ticks); bend != (deadreckon.Vec{}) {
		estimates[leading] = step.Add(bend.Scale(0.5 + min(longestLead, math.Sqrt(2*aim*tolerance.value/bend.Len()))))
	}
	chord := now.Pos.Sub(f.departure.Pos).Scale(1 / ticks)
	for i, gain := range gains {
		f.means[i] = f.means[i].Add(chord.Sub(f.means[i]).Scale(min(1, gain*ticks)))
		estimates[averaged+i] = f.means[i]
	}
	return estimates
}

// updates returns about how many the trial has needed in the last ticks, and its error now.
func (t *trial) updates(tolerance *Tolerance, now Moment, ticks float64) (count, off float64) {
	age := float64(now.Tick - t.Tick)
	switch off = t.Pos.Add(t.vel.Scale(age)).Sub(now.Pos).Len(); {
	case off >= tolerance.value && t.vel == deadreckon.Vec{}:
		return min(off/tolerance.value, ticks), off
	case off >= tolerance.value, off > tolerance.step && age >= tolerance.patience:
		return 1, off
	}
	return 0, off
}

// coarsen rounds a velocity to no more digits than its trajectory will live to need.
func coarsen(v deadreckon.Vec, grain float64) deadreckon.Vec {
	return deadreckon.Vec{X: math.RoundToEven(v.X / grain), Y: math.RoundToEven(v.Y / grain), Z: math.RoundToEven(v.Z / grain)}.Scale(grain)
}
