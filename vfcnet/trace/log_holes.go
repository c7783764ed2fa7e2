package trace

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

const (
	// minPatternCount is how many times something must happen in a file before it counts as a pattern.
	minPatternCount = 3
	// A hole is short up to the longer of these.
	shortHoleRounds       = 3
	shortHoleMicroseconds = 500_000
	// An object with no steady rate may be silent for this many of its usual steps.
	irregularSteps = 10
)

// hole is a run of rounds in which an object has no row, between two rows that it has. The file
// does not say whether the object was at rest, was moving while its rows were lost, or did not exist.
type hole struct {
	from *point
	// looksLikeRest is set if the object comes back about one round's move from where it was.
	looksLikeRest bool
	// isJump is set if it comes back farther away than any object moves in a round.
	isJump bool
	// looksLikeDropout is set if it comes back soon, at a place to which it could have moved.
	looksLikeDropout bool
}

// holeReport counts what was decided about a log's holes.
type holeReport struct {
	steps                     int // between two rows of one object, holes included
	rests, dropouts, absences int
}

// classifyHoles decides how to fill the rounds after each row of a grid.
func classifyHoles(g *grid) holeReport {
	c := newHoleClassifier(g)
	for _, track := range g.tracks {
		c.findHoles(track)
	}
	rests, dropouts := 0, 0
	for _, h := range c.holes {
		if h.looksLikeRest {
			rests++
		} else if h.looksLikeDropout {
			dropouts++
		}
	}
	// Some programs write a row only when an object changes. Such a change-only log
	// has no row that repeats a position, unless some other column changed.
	isChangesOnly := rests > 0 && 2*rests >= len(c.holes) && (c.repeats == 0 || rests >= minPatternCount)
	if len(c.holes) == 0 && c.report.dropouts == 0 {
		isChangesOnly = c.repeats == 0 && c.latecomers == 0 && len(g.fileTimes) >= minPatternCount
	}
	for _, h := range c.holes {
		switch {
		case isChangesOnly && (h.looksLikeRest || !h.isJump):
			h.from.next = resting
			c.report.rests++
		case h.looksLikeDropout && dropouts >= minPatternCount:
			h.from.next = moving
			c.report.dropouts++
		default:
			h.from.next = absent
			c.report.absences++
		}
	}
	// If most objects appear after the start, their last rows probably mean that they left.
	mayStay := isChangesOnly && c.repeats == 0 && 2*c.latecomers <= len(g.tracks)
	for _, track := range g.tracks {
		c.classifyEnd(track, mayStay)
	}
	return c.report
}

// holeClassifier finds a grid's holes, and holds the statistics by which they are classified.
type holeClassifier struct {
	*grid
	// The median and a high quantile of the distances moved in one round, without the zeros.
	usualMove, fastMove float64
	repeats             int // rows with the same position as the one before
	latecomers          int // objects with no row in the first round
	holes               []hole
	report              holeReport
}

func newHoleClassifier(g *grid) *holeClassifier {
	c := &holeClassifier{grid: g}
	var moves []float64
	for _, track := range g.tracks {
		if track[0].round > 0 {
			c.latecomers++
		}
		for i := range len(track) - 1 {
			c.report.steps++
			if track[i].pos == track[i+1].pos {
				c.repeats++
			} else if move := moveAfter(track, i); move > 0 {
				moves = append(moves, move)
			}
		}
	}
	c.usualMove = quantile(moves, 0.5)
	c.fastMove = quantile(moves, 0.95)
	return c
}

// moveAfter returns the distance from a row to the next. It is 0 at a hole and outside the track.
func moveAfter(track []point, i int) float64 {
	if i < 0 || i >= len(track)-1 || track[i+1].round-track[i].round > oneStep {
		return 0
	}
	return track[i+1].pos.Sub(track[i].pos).Len()
}

// rateOf returns the median number of rounds between an object's rows, and whether most of its gaps are close to that.
func rateOf(track []point) (usual float64, isSteady bool) {
	var gaps []float64
	for i := range len(track) - 1 {
		gaps = append(gaps, track[i+1].round-track[i].round)
	}
	usual = quantile(gaps, 0.5)
	near := 0
	for _, gap := range gaps {
		if math.Abs(gap-usual) <= usual/4 {
			near++
		}
	}
	return usual, len(gaps) >= 2 && 4*near >= 3*len(gaps)
}

// findHoles lists a track's holes. A gap that fits the object's own reporting rate is not a hole, and is interpolated.
func (c *holeClassifier) findHoles(track []point) {
	usual, isSteady := rateOf(track)
	short := max(shortHoleRounds, shortHoleMicroseconds/c.step)
	if isSteady {
		short = max(short, shortHoleRounds*usual)
	} else if len(track) > minPatternCount {
		short = max(short, irregularSteps*usual)
	}
	for i := range len(track) - 1 {
		from, to := &track[i], &track[i+1]
		if from.next != undecided {
			continue
		}
		rounds := to.round - from.round
		switch {
		case rounds <= c.maxStep:
			from.next = moving
		case isSteady && rounds <= oneStep*usual:
			from.next = moving
			c.report.dropouts++
		default:
			distance := to.pos.Sub(from.pos).Len()
			nearby := max(moveAfter(track, i-1), moveAfter(track, i+1))
			fast := max(nearby, c.fastMove)
			restMoves := min(max(oneStep, rounds/4), 4) // a long hole may end with a larger move
			c.holes = append(c.holes, hole{
				from:             from,
				looksLikeRest:    distance <= restMoves*cmp.Or(nearby, c.usualMove),
				isJump:           distance > 2*fast,
				looksLikeDropout: rounds <= short && distance <= 2*fast*rounds,
			})
		}
	}
}

// classifyEnd decides whether an object still exists after its last row. In a change-only log it
// does if it has rested before, or if its only row is in the first round.
func (c *holeClassifier) classifyEnd(track []point, mayStay bool) {
	last := &track[len(track)-1]
	if last.next != undecided {
		return
	}
	last.next = absent
	hasRested := last.round == 0 || slices.ContainsFunc(track, func(p point) bool { return p.next == resting })
	if mayStay && hasRested && last.round < float64(len(c.fileTimes)-1) {
		last.next = resting
		c.report.rests++
	}
}

func (r holeReport) filled() bool { return r.rests+r.dropouts > 0 }

func (r holeReport) warn(w *warnings) {
	const asWritten = "If a missing row means that the object is absent, give --as-written."
	if r.rests > 0 {
		w.add("The file seems to have no rows for an object at rest, so it was resampled to common rounds, "+
			"with the object kept in place (%s). "+asWritten, times(r.rests))
	}
	if r.dropouts > 0 {
		w.add("Objects have no row in some rounds (%s), so they were resampled along a straight line to their next row. "+
			asWritten, times(r.dropouts))
	}
	const stepsPerAbsence = 50 // More than one absence in this many steps would affect the figures.
	areFrequent := r.absences >= minPatternCount && r.absences*stepsPerAbsence > r.steps
	if r.absences > 0 && (r.filled() || areFrequent) {
		w.add("Objects vanish and come back far away or much later (%s). "+
			"They count as absent in between, and each return costs as much as joining.", times(r.absences))
	}
}

func times(count int) string {
	if count == 1 {
		return "once"
	}
	return strconv.Itoa(count) + " times"
}
