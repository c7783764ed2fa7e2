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
	maxAge      float64 // for how many ticks an error above step is tolerated
	reach       float64 // how far they see
}

// Within returns the tolerance of a set, for that precision and that many seconds a tick.
func Within(set *phi.Set, precision, tick float64) Tolerance {
	d := set.Degree(0)
	t := Tolerance{
		step:   precision,
		value:  max(precision, d.Value.Limit()),
		maxAge: min(d.Time.Limit()/tick, d.Sequence.Limit()),
		reach:  math.Inf(1),
	}
	if set.Beyond == nil {
		t.reach = max(precision, set.Reach()*max(1, set.Cell.X))
	}
	return t
}

const (
	// scoreDecay is the share of a score that outlasts each departure.
	scoreDecay = 0.9
	// velocityPenalty marks up the cost of a velocity, so that one is sent only where it clearly pays.
	velocityPenalty = 1.6
	// initialScore is the bits that a velocity must be seen to save before it is first used.
	initialScore = 50
	// switchThreshold is the share of the score in use that another estimator must get below, since a change costs too.
	switchThreshold = 0.85
	// initialLifetime is how many ticks a trajectory is taken to last, until some have.
	initialLifetime = 48
	// aim is the share of the tolerance by which a trajectory may cut inside a curve,
	// and maxLeadTicks the most ticks ahead that it takes its direction from.
	aim, maxLeadTicks = 0.4, 16
)

// The estimators.
const (
	atRest = iota
	lastStep
	leading // the last step, carried on by the acceleration: for smooth curves
	averaged
	steady // a longer average, which changes only when it must
	estimatorCount
)

// velocities holds one estimate from each estimator.
type velocities [estimatorCount]deadreckon.Vec

// gains are how fast the two averages follow the steps.
var gains = [2]float64{1.0 / 3, 1.0 / 10}

// Moment is a position and its tick.
type Moment struct {
	Pos  deadreckon.Vec
	Tick int
}

// Follower follows one object. The zero value has seen nothing.
type Follower struct {
	departure Moment         // the last time that it left its trajectory
	step      deadreckon.Vec // its velocity just before that
	lifetime  float64        // the longest of the recent times between departures, or 0 before the first
	means     [len(gains)]deadreckon.Vec
	trials    [estimatorCount]trial
	estimator int // in use
}

// trial is what a near viewer would hold, had one estimator been used throughout.
type trial struct {
	Moment
	vel   deadreckon.Vec
	score float64
}

// Depart returns a velocity, in world units a tick, for an object that has left its
// trajectory between two samples. The first result is zero, because one step may be only noise.
func (f *Follower) Depart(tolerance *Tolerance, before, now Moment) deadreckon.Vec {
	step := now.Pos.Sub(before.Pos).Scale(1 / float64(now.Tick-before.Tick))
	if f.lifetime == 0 {
		*f = Follower{departure: now, step: step, lifetime: initialLifetime, means: [2]deadreckon.Vec{step, step}}
		for i := range f.trials {
			f.trials[i] = trial{Moment: now, vel: step, score: initialScore}
		}
		f.trials[atRest] = trial{Moment: now}
		return deadreckon.Vec{}
	}
	ticks := float64(now.Tick - f.departure.Tick)
	f.lifetime = max(ticks, f.lifetime*7/8)
	// A velocity needs no more digits than its trajectory will live to show.
	grain := tolerance.step / float64(int(1)<<bits.Len(uint(f.lifetime)))
	estimates := f.estimate(tolerance, step, now, ticks, grain)
	// It is also paid for by each viewer that the object passes.
	passing := 2 * ticks * step.Len() / tolerance.reach * velocityBits(step, grain)
	for estimator := range f.trials {
		t, cost := &f.trials[estimator], 0.0
		// A trial is looked at only now, so one that is not in use may have gone wrong many times since.
		limit := ticks
		if estimator == f.estimator {
			limit = 1
		}
		if updates, off := t.updates(tolerance, now, limit); updates > 0 {
			cost = updateBits(estimator, off/updates/tolerance.step, estimates[estimator].Sub(t.vel), grain) * updates
			t.Moment = now
			t.vel = estimates[estimator]
		}
		if estimator != atRest {
			cost = velocityPenalty * (cost + passing)
		}
		t.score = scoreDecay*t.score + cost
	}
	f.choose()
	f.departure = now
	f.step = step
	if f.estimator == steady {
		return estimates[steady]
	}
	return coarsen(estimates[f.estimator], grain)
}

func (f *Follower) choose() {
	least := switchThreshold * f.trials[f.estimator].score
	if f.trials[atRest].score < f.trials[f.estimator].score {
		f.estimator = atRest
		least = switchThreshold * f.trials[atRest].score
	}
	for estimator := range f.trials {
		if f.trials[estimator].score < least {
			least = f.trials[estimator].score
			f.estimator = estimator
		}
	}
}

// updateBits is about the size of an update that corrects that many steps and changes the velocity.
func updateBits(estimator int, steps float64, change deadreckon.Vec, grain float64) float64 {
	switch {
	case change == deadreckon.Vec{}:
		return positionBits(steps)
	case estimator == lastStep: // the change of velocity accounts for the position
		return positionBits(0) + velocityBits(change, grain)
	}
	return positionBits(steps) + velocityBits(change, grain)
}

// positionBits is about the size of an update that moves a replica by that many steps.
func positionBits(steps float64) float64 { return float64(16 + 4*(bits.Len(uint(steps/4+1))-1)) }

// velocityBits is about what a change of velocity adds to an update.
func velocityBits(change deadreckon.Vec, grain float64) float64 {
	return float64(14 + 2*bits.Len(uint(change.Len()/grain)))
}

func (f *Follower) estimate(tolerance *Tolerance, step deadreckon.Vec, now Moment, ticks, grain float64) velocities {
	var estimates velocities
	estimates[lastStep] = step
	estimates[leading] = step
	// Aiming inside a curve, by as much as the tolerance allows, lasts longer than its tangent.
	if bend := step.Sub(f.step).Scale(1 / ticks); bend != (deadreckon.Vec{}) {
		estimates[leading] = step.Add(bend.Scale(0.5 + min(maxLeadTicks, math.Sqrt(2*aim*tolerance.value/bend.Len()))))
	}
	chord := now.Pos.Sub(f.departure.Pos).Scale(1 / ticks)
	for i, gain := range gains {
		f.means[i] = f.means[i].Add(chord.Sub(f.means[i]).Scale(min(1, gain*ticks)))
		estimates[averaged+i] = f.means[i]
	}
	if held := f.trials[steady].vel; estimates[steady].Sub(held).Len() < step.Sub(estimates[steady]).Len()/2 {
		estimates[steady] = held // the difference is lost in the noise
	} else {
		estimates[steady] = coarsen(estimates[steady], grain)
	}
	return estimates
}

// updates returns about how many the trial has needed, up to a limit, and its error now.
func (t *trial) updates(tolerance *Tolerance, now Moment, limit float64) (count, off float64) {
	age := float64(now.Tick - t.Tick)
	off = t.Pos.Add(t.vel.Scale(age)).Sub(now.Pos).Len()
	if off >= tolerance.value || (off > tolerance.step && age >= tolerance.maxAge) {
		count = max(1, min(off/tolerance.value, limit))
	}
	return count, off
}

func coarsen(v deadreckon.Vec, grain float64) deadreckon.Vec {
	return deadreckon.Vec{X: math.RoundToEven(v.X / grain), Y: math.RoundToEven(v.Y / grain), Z: math.RoundToEven(v.Z / grain)}.Scale(grain)
}
