package trace

import (
	"errors"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// grid is used for resampling. It holds a log's rows, placed on evenly spaced rounds.
type grid struct {
	start, step float64   // in microseconds
	fileTimes   []float64 // by round
	tracks      [][]point // by object
	// maxStep is the longest gap between two rows, in rounds, that does not count as a hole.
	maxStep float64
}

// point is one row of an object.
type point struct {
	round float64 // it may lie between two
	pos   deadreckon.Vec
	next  gapFill
}

// gapFill says how to fill the rounds from one of an object's rows until its next row, or until the end.
type gapFill uint8

const (
	undecided gapFill = iota
	absent
	moving  // interpolated along a straight line
	resting // held in place, until it moves in the last step
)

// newGrid places a log's rows on rounds. A log is staggered if its objects report at different times within a round.
func newGrid(l *movementLog, stretches [][]moment, isStaggered bool) (*grid, error) {
	g := &grid{start: l.moments[0].at, step: l.step, maxStep: oneStep, tracks: make([][]point, len(l.names))}
	p := placer{grid: g, absences: l.absences, lastTime: make([]float64, len(l.names))}
	var grouped [][]moment
	for _, stretch := range stretches {
		if isStaggered {
			stretch = joinBursts(stretch, l.step)
		}
		grouped = append(grouped, stretch)
	}
	if slices.ContainsFunc(grouped, func(s []moment) bool { return s == nil }) {
		g.step = meanStep(l)
		g.maxStep = 1.9 // rows lie anywhere between rounds
		return g, p.placeAll(stretches, p.placeByPhase)
	}
	g.step = meanGap(grouped, l.step)
	return g, p.placeAll(grouped, p.placeByMoment)
}

// joinBursts joins each burst of rows, written shortly after one another, into one moment.
// It returns nil if the rows do not come in bursts with clear gaps between them.
func joinBursts(stretch []moment, step float64) []moment {
	var bursts []moment
	burstOf := map[int]int{} // each object's latest burst, counted from 1
	for i, m := range stretch {
		if i == 0 || m.at-bursts[len(bursts)-1].at > step/2 {
			if i > 0 && m.at-stretch[i-1].at < step/3 {
				return nil
			}
			bursts = append(bursts, moment{at: m.at, fileTime: m.at})
		}
		for _, s := range m.samples {
			if burstOf[s.Object] == len(bursts) {
				return nil
			}
			burstOf[s.Object] = len(bursts)
		}
		burst := &bursts[len(bursts)-1]
		burst.samples = append(burst.samples, m.samples...)
	}
	return bursts
}

func stepsIn(gap, step float64) float64 { return max(1, math.Round(gap/step)) }

// meanGap returns the mean length of a round. It is more exact than step, which is a median of times that may be rounded or jittered.
func meanGap(stretches [][]moment, step float64) float64 {
	var time, steps float64
	for _, stretch := range stretches {
		for i := 1; i < len(stretch); i++ {
			gap := stretch[i].at - stretch[i-1].at
			time += gap
			steps += stepsIn(gap, step)
		}
	}
	if steps == 0 {
		return step
	}
	return max(1, time/steps)
}

// meanStep is like meanGap, for a log in which each object has its own times.
func meanStep(l *movementLog) float64 {
	var time, steps float64
	last := slices.Repeat([]float64{math.Inf(-1)}, len(l.names))
	for _, m := range l.moments {
		for _, s := range m.samples {
			if gap := m.at - last[s.Object]; math.Abs(gap-l.step) < l.step/2 {
				time += gap
				steps++
			}
			last[s.Object] = m.at
		}
	}
	if steps == 0 {
		return l.step
	}
	return time / steps
}

// placer puts rows on a grid, one stretch at a time. A stretch is the play between two pauses.
type placer struct {
	*grid
	absences map[int][]float64
	lastTime []float64 // in the file, by object
}

func (p *placer) placeAll(stretches [][]moment, place func([]moment)) error {
	for _, stretch := range stretches {
		rounds := (stretch[len(stretch)-1].at - stretch[0].at) / p.step
		if float64(len(p.fileTimes))+rounds > maxResampled {
			return errTooManySamples
		}
		place(stretch)
	}
	for object, track := range p.tracks {
		if times := p.absences[object]; len(times) > 0 && times[len(times)-1] > p.lastTime[object] {
			track[len(track)-1].next = absent
		}
	}
	return nil
}

// placeByMoment makes each moment a round, and adds rounds in the gaps between them.
func (p *placer) placeByMoment(stretch []moment) {
	for i, m := range stretch {
		if i > 0 {
			before := stretch[i-1].at
			steps := stepsIn(m.at-before, p.step)
			for n := 1.0; n < steps; n++ {
				p.fileTimes = append(p.fileTimes, math.Round(before+(m.at-before)*n/steps))
			}
		}
		for _, s := range m.samples {
			p.add(s, m.at, float64(len(p.fileTimes)))
		}
		p.fileTimes = append(p.fileTimes, m.at)
	}
}

// placeByPhase moves all rows of an object earlier by less than a round, so that its first
// row falls exactly on a round. An object that reports once a round then keeps its exact positions.
func (p *placer) placeByPhase(stretch []moment) {
	first := len(p.fileTimes)
	start := stretch[0].at
	phases := map[int]float64{}
	last := 0.0
	for _, m := range stretch {
		for _, s := range m.samples {
			round := snap((m.at - start) / p.step)
			if _, known := phases[s.Object]; !known {
				phases[s.Object] = round - math.Floor(round)
			}
			round = snap(round - phases[s.Object])
			last = max(last, round)
			p.add(s, m.at, float64(first)+round)
		}
	}
	for n := 0.0; n <= last; n++ {
		p.fileTimes = append(p.fileTimes, math.Round(start+n*p.step))
	}
}

// snap rounds a value that is almost a whole number of rounds. The difference comes from rounded times in the file.
func snap(round float64) float64 {
	if nearest := math.Round(round); math.Abs(round-nearest) < 0.001 {
		return nearest
	}
	return round
}

// add appends a row to its object's track. If the file marks the object as absent since its previous row, that gap stays empty.
func (p *placer) add(s Sample, at, round float64) {
	track := p.tracks[s.Object]
	if len(track) > 0 {
		times := p.absences[s.Object]
		if i, _ := slices.BinarySearch(times, p.lastTime[s.Object]+1); i < len(times) && times[i] < at {
			track[len(track)-1].next = absent
		}
	}
	p.tracks[s.Object] = append(track, point{round: round, pos: s.Pos})
	p.lastTime[s.Object] = at
}

// span returns the rounds that row i of a track fills: from first up to, but not including, end.
func (g *grid) span(track []point, i int) (first, end int) {
	p := track[i]
	first = int(math.Ceil(p.round))
	switch {
	case i < len(track)-1 && track[i+1].round == p.round:
		end = first // the next row takes its place
	case p.next == absent:
		end = int(p.round) + 1
	case i == len(track)-1:
		end = len(g.fileTimes)
	default:
		end = int(math.Ceil(track[i+1].round))
	}
	return first, max(first, end)
}

// moments returns the rounds in which any object exists.
func (g *grid) moments() ([]moment, error) {
	total := 0
	for _, track := range g.tracks {
		for i := range track {
			first, end := g.span(track, i)
			total += end - first
		}
	}
	if total > maxResampled {
		return nil, errTooManySamples
	}
	samples := make([][]Sample, len(g.fileTimes))
	for object, track := range g.tracks {
		for i, p := range track {
			first, end := g.span(track, i)
			for round := first; round < end; round++ {
				pos := p.pos
				if p.next == moving {
					to := track[i+1]
					pos = pos.Add(to.pos.Sub(pos).Scale((float64(round) - p.round) / (to.round - p.round)))
				}
				samples[round] = append(samples[round], Sample{Object: object, Pos: pos})
			}
		}
	}
	var moments []moment
	for round, present := range samples {
		if len(present) > 0 {
			at := g.start + math.Round(float64(len(moments))*g.step)
			moments = append(moments, moment{at: at, fileTime: g.fileTimes[round], samples: present})
		}
	}
	if len(moments) < 2 {
		return nil, errors.New("its rows all fall in one round, and movement needs at least two")
	}
	return moments, nil
}
