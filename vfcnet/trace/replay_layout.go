package trace

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	kindName = "object"
	// maxSteps is the widest world, in steps of the precision.
	maxSteps = 1 << 32
	// maxTicksPerFrame is the limit on how many ticks the usual gap between frames is divided into.
	maxTicksPerFrame = 8
)

// layout is what a game would know of its world in advance: its bounding box and its tick length.
type layout struct {
	*Options
	frames   []Frame
	objects  int
	enforced phi.Phi
	format   round.Format
	origin   deadreckon.Vec // the trace's position of the world's corner
	ticks    []int          // by frame
	isRound  []bool         // by frame
	round    float64        // the usual seconds between rounds
	// auditedPairs estimates the most replicas that the checked viewers hold together.
	auditedPairs float64
}

func newLayout(t *Trace, o *Options) (*layout, error) {
	l := &layout{Options: o, frames: t.Frames, objects: len(t.Names), enforced: phi.Phi{o.Set}.Under(o.Model)}
	l.format = round.Format{
		Precision: o.Precision, Trajectories: o.Model.Estimation() == phi.Trajectories,
		Kinds: []round.Kind{{Class: round.Object}}, Engines: []deadreckon.Engine{deadreckon.Linear{}},
	}
	if err := errors.Join(l.findBox(), l.findTick()); err != nil {
		return nil, err
	}
	l.findRounds()
	l.format.Prepare()
	return l, l.countPairs()
}

func (l *layout) findBox() error {
	step := l.Precision
	if !(step > 0) || math.IsInf(step, 1) {
		return fmt.Errorf("the precision is %v; it must be above 0", step)
	}
	low := deadreckon.Vec{X: math.Inf(1), Y: math.Inf(1), Z: math.Inf(1)}
	high := low.Scale(-1)
	for _, f := range l.frames {
		for _, s := range f.Samples {
			low = deadreckon.Vec{X: min(low.X, s.Pos.X), Y: min(low.Y, s.Pos.Y), Z: min(low.Z, s.Pos.Z)}
			high = deadreckon.Vec{X: max(high.X, s.Pos.X), Y: max(high.Y, s.Pos.Y), Z: max(high.Z, s.Pos.Z)}
		}
	}
	// The corner is aligned to the precision, or to a cell if the set measures zones in cells.
	corner := func(x, cell float64) float64 {
		unit := max(step, cell)
		return unit * math.Floor(x/unit)
	}
	l.origin = deadreckon.Vec{X: corner(low.X, l.Set.Cell.X), Y: corner(low.Y, l.Set.Cell.Y), Z: corner(low.Z, l.Set.Cell.Z)}
	size := high.Sub(l.origin).Add(deadreckon.Vec{X: step, Y: step, Z: step})
	if low.Z == high.Z {
		l.origin.Z = low.Z
		size.Z = 0
	}
	if widest := max(size.X, size.Y, size.Z); !(widest > 0 && widest/step <= maxSteps) {
		return fmt.Errorf(
			"the trace spans %g units, which is over 2^32 steps of the precision %v; look for a stray position, or use a coarser precision",
			widest,
			step,
		)
	}
	l.format.Space.Size = size
	return nil
}

// findTick chooses the longest tick such that every gap between frames is close to a whole
// number of ticks. Uneven frames and pauses then keep their true lengths.
func (l *layout) findTick() error {
	gaps := make([]float64, len(l.frames)-1)
	for i := range gaps {
		gaps[i] = l.frames[i+1].Time - l.frames[i].Time
		if !(gaps[i] > 0) {
			return fmt.Errorf("the frame at %v s does not come after the one before it", l.frames[i+1].Time)
		}
	}
	usual := slices.Sorted(slices.Values(gaps))[len(gaps)/2]
	tick := usual
	count := func(gap float64) float64 { return max(1, math.Round(gap/tick)) }
	uneven := func(gap float64) bool { return gap < 2*usual && math.Abs(gap/tick-count(gap)) > 0.1 }
	for parts := 2; parts <= maxTicksPerFrame && slices.ContainsFunc(gaps, uneven); parts++ {
		tick = usual / float64(parts)
	}
	total := 0.0
	l.ticks = []int{1}
	for _, gap := range gaps {
		total += count(gap)
		if total >= math.MaxInt32 {
			return fmt.Errorf("the trace lasts over 2^31 times its usual %g s between samples; look for a stray time", usual)
		}
		l.ticks = append(l.ticks, 1+int(total))
	}
	l.format.Tick = (l.frames[len(gaps)].Time - l.frames[0].Time) / total
	l.round = max(usual, l.Round.Seconds())
	return nil
}

// findRounds marks the frames that are rounds. Each round is sent in the first frame at or after its time.
func (l *layout) findRounds() {
	l.isRound = make([]bool, len(l.frames))
	last := -1.0
	for i, f := range l.frames {
		const early = 0.1 // of a tick, since a file's times are rounded
		n := float64(i)
		if l.Round > 0 {
			n = math.Floor((f.Time - l.frames[0].Time + early*l.format.Tick) / l.Round.Seconds())
		}
		l.isRound[i] = n > last
		last = n
	}
}
