package deadreckon

import "math"

// Track extrapolates one object's position. Set Space, then feed it with [Track.Observe] or
// [Track.Follow]. Until then it is at the origin.
type Track struct {
	Space Space

	engine  Engine
	motion  Motion
	start   float64
	samples int // zero while following a sent trajectory
	history [3]Sample
}

// Observe adds a received position, and fits the engine to the recent positions.
// A sample older than the last one is ignored. A sample with the same time
// replaces the last one.
func (t *Track) Observe(engine Engine, s Sample) {
	if t.samples > 0 {
		last := t.history[t.samples-1]
		if s.Time < last.Time {
			return
		}
		// If the object has wrapped around an edge, shift the history with it, so that the path stays continuous.
		shift := s.Pos.Sub(last.Pos).Sub(t.Space.Delta(last.Pos, s.Pos))
		for i := range t.samples {
			t.history[i].Pos = t.history[i].Pos.Add(shift)
		}
		if s.Time == last.Time {
			t.samples--
		}
	}
	if t.samples == len(t.history) {
		t.samples = copy(t.history[:], t.history[1:])
	}
	t.history[t.samples] = s
	t.samples++
	t.engine = engine
	t.motion = engine.Fit(t.history[:t.samples])
	t.start = s.Time
}

// Forget drops the history, so that the next position observed stands still.
// Call it when the object has teleported or halted.
func (t *Track) Forget() { t.samples = 0 }

// Follow replaces the estimate with a trajectory that began at start.
func (t *Track) Follow(engine Engine, start float64, m Motion) {
	t.engine = engine
	t.motion = m
	t.start = start
	t.samples = 0
}

// At returns the extrapolated position at that time. For a time before the latest
// update, it returns that update's position.
func (t *Track) At(time float64) Vec {
	if t.engine == nil {
		return Vec{}
	}
	return t.Space.Fold(t.engine.At(t.motion, max(0, time-t.start)))
}

// Velocity returns the estimate's velocity at that time.
func (t *Track) Velocity(time float64) Vec {
	const span = 1.0 / 1024 // seconds
	time = max(time, t.start)
	return t.Space.Delta(t.At(time), t.At(time+span)).Scale(1 / span)
}

// Confine returns the place at which to draw an estimate that has been smoothed:
// inside the world, and where a [Confiner] allows.
func (t *Track) Confine(p Vec) Vec {
	if confiner, ok := t.engine.(Confiner); ok {
		p = confiner.Confine(p)
	}
	return t.Space.Fold(p)
}

// Pace says how often, and how far ahead, a track is extrapolated for drawing.
type Pace struct {
	// Round is the time between rounds (snapshots). Rounds happen at multiples of it.
	Round float64
	// Points is the number of positions estimated between two rounds.
	Points int
	// Horizon is the time past which nothing is estimated.
	Horizon float64
}

// Drawn returns where to draw the object. It interpolates between the two
// extrapolated points on either side of that time. With no points, an observed
// object stays at its last position, and a followed trajectory advances once a round.
func (t *Track) Drawn(time float64, pace Pace) Vec {
	if pace.Points == 0 && t.samples > 0 {
		return t.At(t.start)
	}
	const slack = 1e-9 // keeps a time that is on a point from rounding to before it
	time = min(time, pace.Horizon)
	step := pace.Round / float64(pace.Points+1)
	from := math.Floor(time/step+slack) * step
	if pace.Points == 0 {
		return t.At(from)
	}
	return t.Space.Between(t.At(from), t.At(from+step), (time-from)/step)
}
