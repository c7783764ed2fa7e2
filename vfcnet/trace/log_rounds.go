package trace

import (
	"fmt"
	"slices"
)

const (
	// A pause is a gap with no rows at all that is longer than both of these.
	pauseSteps        = 10
	pauseMicroseconds = 1e6
	// oneStep is the longest gap between two rows, in steps, that still counts as a single step.
	oneStep = 1.5
	// maxResampled is the most samples that resampling may make. Each takes 32 bytes.
	maxResampled = 20_000_000
)

var errTooManySamples = fmt.Errorf("resampling it to common rounds would make over %d million samples; "+
	"keep a shorter span or fewer ids, or give --as-written", maxResampled/1_000_000)

// makeRounds resamples the log so that each moment is one round, with a sample of
// every object that exists then. It does not change a log that already has this form.
func (l *movementLog) makeRounds() error {
	if len(l.names) == l.samples() {
		return nil // no object has two rows, so there is no step to go by
	}
	stretches := l.splitAtPauses()
	isStaggered, hasHoles := l.survey()
	if isStaggered || hasHoles {
		g, err := newGrid(l, stretches, isStaggered)
		if err != nil {
			return err
		}
		holes := classifyHoles(g)
		if isStaggered {
			l.warnings.add("The objects' rows are not at the same times, so they were resampled to common rounds of %.4g ms. "+
				"To keep each time as a round, give --as-written.", g.step/1e3)
		}
		holes.warn(&l.warnings)
		if isStaggered || holes.filled() {
			l.moments, err = g.moments()
			return err
		}
	}
	l.closePauses(stretches)
	l.checkGaps()
	return nil
}

// splitAtPauses returns the stretches of play.
func (l *movementLog) splitAtPauses() [][]moment {
	var stretches [][]moment
	var total, longest, longestAt float64
	start := 0
	for i := 1; i < len(l.moments); i++ {
		gap := l.moments[i].at - l.moments[i-1].at
		if gap <= max(pauseSteps*l.step, pauseMicroseconds) {
			continue
		}
		stretches = append(stretches, l.moments[start:i])
		start = i
		total += gap
		if gap > longest {
			longest = gap
			longestAt = l.moments[i-1].at - l.moments[0].at
		}
	}
	if len(stretches) == 1 {
		l.warnings.add("A gap of %.6g s with no rows, %.6g s after the start, was left out as a pause. "+
			"To count it as play, give --as-written.", longest/1e6, longestAt/1e6)
	} else if len(stretches) > 1 {
		l.warnings.add("%d gaps with no rows, %.6g s in all, were left out as pauses. "+
			"The longest is %.6g s, and begins %.6g s after the start. "+
			"To count them as play, give --as-written.", len(stretches), total/1e6, longest/1e6, longestAt/1e6)
	}
	return append(stretches, l.moments[start:])
}

// closePauses makes each pause one step long.
func (l *movementLog) closePauses(stretches [][]moment) {
	for i := 1; i < len(stretches); i++ {
		before := stretches[i-1]
		shift := stretches[i][0].at - before[len(before)-1].at - l.step
		for j := range stretches[i] {
			stretches[i][j].at -= shift
		}
	}
}

// checkGaps warns if much of the time is in gaps that are too short to count as pauses.
func (l *movementLog) checkGaps() {
	const longSteps, toleratedShare = 3, 0.1
	inGaps := 0.0
	for i := 1; i < len(l.moments); i++ {
		if gap := l.moments[i].at - l.moments[i-1].at; gap > longSteps*l.step {
			inGaps += gap - l.step
		}
	}
	if share := inGaps / (l.moments[len(l.moments)-1].at - l.moments[0].at); share > toleratedShare {
		l.warnings.add("Gaps of over %d times the usual %.4g ms between rows make up %.0f%% of the time. "+
			"They count as play in which nothing is sent, which lowers the figures for a second.", longSteps, l.step/1e3, 100*share)
	}
}

// survey looks for objects that have no row at some moment. The log is staggered if such
// a moment lies inside one of the object's ordinary steps.
func (l *movementLog) survey() (isStaggered, hasHoles bool) {
	last := slices.Repeat([]int{-1}, len(l.names)) // the moment, by object
	for i, m := range l.moments {
		for _, s := range m.samples {
			if before := last[s.Object]; before >= 0 && before < i-1 {
				hasHoles = true
				isStaggered = isStaggered || m.at-l.moments[before].at < oneStep*l.step
			}
			last[s.Object] = i
		}
	}
	// In a change-only log, an object that never moves has only its first row.
	return isStaggered, hasHoles || slices.Contains(last, 0)
}
