package trace

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Suggest tries from 1/256 to 256 times the starting bounds, in steps of 9%.
const (
	stepsAnOctave = 8
	loosestStep   = 8 * stepsAnOctave
	// exactStep is one step below the tightest, and makes every bound 0.
	exactStep = -loosestStep - 1
)

// SuggestReplays is the maximum number of replays that [Suggest] makes.
const SuggestReplays = 10

// Suggestion is a φ that fits a byte rate.
type Suggestion struct {
	// Options are those given, with the set and the precision to use.
	Options Options
	// Factor is what the starting bounds were multiplied by.
	Factor float64
	// Result comes from a replay with those options.
	Result Result
}

// NoFitError says that even the loosest φ costs more than the rate.
type NoFitError struct {
	// Rate is what was asked for and Least what that φ costs, in bytes a second for a viewer.
	Rate, Least float64
}

func (e NoFitError) Error() string {
	return fmt.Sprintf("no φ with these radii fits %s B/s: with bounds %v times as loose, a viewer still takes %.1f B/s",
		decimal(e.Rate), factorAt(loosestStep), e.Least)
}

// Suggest looks for the tightest φ under which the mean viewer receives at most rate bytes
// a second. It keeps the radii of o.Set, and multiplies all of its bounds by one factor,
// which it finds by bisection. When o.Set is the zero value it makes
// zones to suit the trace, and when o.Precision is 0 a precision to suit the bounds.
func Suggest(ctx context.Context, t *Trace, o Options, rate float64) (Suggestion, error) {
	if len(o.Set.Zones) == 0 && o.Set.Beyond == nil {
		o.Set = t.startingSet()
	}
	finest := t.finestPrecision()
	// Fail now, and not after the search, if the final replay would be refused.
	if _, err := prepare(t, o.scaled(loosestStep, finest)); err != nil {
		return Suggestion{}, err
	}
	tooTight, fits := exactStep-1, loosestStep
	for step := fits; step > tooTight; step = (tooTight + fits) >> 1 {
		trial := o.scaled(step, finest)
		trial.Checked = -1
		trial.Watch = nil
		result, err := Replay(ctx, t, trial)
		switch {
		case err != nil:
			return Suggestion{}, err
		case result.BytesPerViewer <= rate:
			fits = step
		case step == loosestStep:
			return Suggestion{}, NoFitError{Rate: rate, Least: result.BytesPerViewer}
		default:
			tooTight = step
		}
	}
	o = o.scaled(fits, finest)
	result, err := Replay(ctx, t, o)
	return Suggestion{Options: o, Factor: factorAt(fits), Result: result}, err
}

// finestPrecision returns the finest precision at which the world is still well under maxSteps wide.
func (t *Trace) finestPrecision() float64 {
	farthest := 0.0
	var first *Sample
	for _, f := range t.Frames {
		for i, s := range f.Samples {
			if first == nil {
				first = &f.Samples[i]
			}
			farthest = max(farthest, phi.Square.Distance(s.Pos.Sub(first.Pos)))
		}
	}
	return 8 * farthest / maxSteps
}

func factorAt(step int) float64 {
	if step == exactStep {
		return 0
	}
	return math.Exp2(float64(step) / stepsAnOctave)
}

// scaled returns the options with their bounds multiplied by factorAt(step). If they have no precision, it chooses one.
func (o Options) scaled(step int, finest float64) Options {
	if o.Precision == 0 {
		// A power of two, at most an eighth of the innermost ν.
		value := o.Set.Degree(0).Value.Limit()
		if value == 0 || math.IsInf(value, 1) {
			value = max(o.Set.Reach(), 1) / reachInValues
		}
		wanted := value * factorAt(max(step, -loosestStep)) / 8
		o.Precision = math.Exp2(math.Floor(math.Log2(max(finest, wanted))))
	}
	o.Set.Zones = slices.Clone(o.Set.Zones)
	for i, zone := range o.Set.Zones {
		o.Set.Zones[i].Degree = scale(zone.Degree, factorAt(step))
	}
	if o.Set.Beyond != nil {
		o.Set.Beyond = new(scale(*o.Set.Beyond, factorAt(step)))
	}
	return o
}

func scale(d phi.Degree, factor float64) phi.Degree {
	times := func(b phi.Bound, tidy func(float64) float64) phi.Bound {
		if math.IsInf(b.Limit(), 1) {
			return b
		}
		return phi.Max(tidy(b.Limit() * factor))
	}
	d.Time = times(d.Time, threeFigures)
	d.Sequence = times(d.Sequence, math.Ceil)
	d.Value = times(d.Value, threeFigures)
	return d
}

func threeFigures(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64) // it is a number
	return rounded
}

const (
	// neighboursInReach is how many other objects a starting set's outer ring holds.
	neighboursInReach = 30
	// reachInValues is a starting set's outer radius, as a multiple of its innermost zone's ν.
	reachInValues = 250
)

// startingSet returns three evenly spaced rings. Each ring's ν is four times that of the ring inside it.
func (t *Trace) startingSet() phi.Set {
	reach := t.reachOf(neighboursInReach)
	var set phi.Set
	for i, ring := range []struct {
		seconds, values float64
		points          int
	}{{1, 1, 3}, {2, 4, 3}, {5, 16, 1}} {
		set.Zones = append(set.Zones, phi.Zone{Radius: threeFigures(reach * float64(i+1) / 3), Degree: phi.Degree{
			Time: phi.Max(ring.seconds), Value: phi.Max(ring.values * reach / reachInValues), EstimationPoints: ring.points,
		}})
	}
	return set
}

// reachOf returns the half-side of a square around a viewer that usually holds that many
// other objects. If the trace has no more objects than that, the square holds them all.
func (t *Trace) reachOf(others int) float64 {
	const sampled = 16 // frames, and viewers in each
	var reaches []float64
	crowded := false
	for f := 0; f < len(t.Frames); f += 1 + len(t.Frames)/sampled {
		samples := t.Frames[f].Samples
		crowded = crowded || len(samples) > others+1
		for v := 0; v < len(samples); v += 1 + len(samples)/sampled {
			distances := make([]float64, len(samples))
			for i, s := range samples {
				distances[i] = phi.Square.Distance(s.Pos.Sub(samples[v].Pos))
			}
			slices.Sort(distances)
			if reach := distances[min(others, len(distances)-1)]; reach > 0 {
				reaches = append(reaches, reach)
			}
		}
	}
	slices.Sort(reaches)
	if len(reaches) == 0 {
		return 1
	}
	if crowded {
		return reaches[len(reaches)/2]
	}
	return 1.1 * reaches[len(reaches)-1]
}
