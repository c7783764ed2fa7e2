package lane

import "time"

const (
	// The lane opens at a loss that comes within this many rounds of the one before.
	lossesWithin = 75
	// An open lane has credit. Each datagram that arrives costs one, and each sign of trouble earns troubleCredit. With none
	// left, the lane rests. So it stays open while at least about one packet in a hundred is lost.
	firstCredit, troubleCredit, maxCredit = 100, 50, 500
	// A link is narrow if a queue holds datagrams for more than minQueueDelay and half its round trip, for queueFor.
	minQueueDelay, queueFor = 80 * time.Millisecond, 300 * time.Millisecond
	// maxLoss is the loss beyond which the link is taken to be dropping what it has no room for.
	maxLoss = 0.4
	// maxRTT is the round trip beyond which a link is taken to be narrow without a trial.
	maxRTT = 900 * time.Millisecond
)

// State says whether the lane is in use, and if not, why. The values are those of vfcnet.LaneState.
type State int

// The states.
const (
	StateUnavailable State = iota
	StateOff
	StateResting
	StateOpening
	StateOpen
	StateBlocked
	StateNarrow
)

// backoff is the first and the longest wait before the lane may open again. It doubles each time.
type backoff struct{ first, longest time.Duration }

var backoffs = map[State]backoff{
	StateResting: {2 * time.Second, 30 * time.Second},
	StateBlocked: {2 * time.Second, 30 * time.Second},
	StateNarrow:  {time.Minute, 10 * time.Minute},
}

// Selector decides when a client's lane is open. It is the overlay manager of Khan's thesis, which
// chooses among networks. The zero value is ready to use. It is not safe for concurrent use.
type Selector struct {
	state State
	mode  Mode
	// notBefore is the end of the backoff, and failures counts the openings in a row that were of no use.
	notBefore time.Time
	failures  int

	// losses is the meter's count as last seen, and lastLoss the round of the latest. lossy is set by two that come close together.
	losses, lastLoss int64
	lossy            bool

	// While the lane is open:
	credit      int64
	figures     Figures
	queuedSince time.Time
}

// Conditions are what the client knows of its link.
type Conditions struct {
	Now time.Time
	// Mode is the client's choice.
	Mode   Mode
	MinRTT time.Duration
	Stalls *StallMeter
}

// State returns the state as of the last Update.
func (s *Selector) State() State { return s.state }

// Disconnected notes that there is no path. A lane that was in use is opened again on the next one.
func (s *Selector) Disconnected() {
	s.lossy = s.lossy || s.active()
	s.state = StateUnavailable
}

func (s *Selector) active() bool { return s.state == StateOpening || s.state == StateOpen }

// Update opens or closes the lane of a path that has that status. Call it once a frame.
func (s *Selector) Update(path Path, status Status, c Conditions) {
	s.noteLosses(c.Stalls)
	mode := combine(c.Mode, status.ServerMode)
	if mode != s.mode { // The player expects a new choice to take effect at once.
		s.mode = mode
		s.notBefore = time.Time{}
		s.failures = 0
	}
	switch {
	case mode == Never:
		if s.active() {
			path.CloseLane()
		}
		s.state = StateOff
		if status.ServerMode == Never {
			s.state = StateUnavailable
		}
	case !s.active():
		s.considerOpening(path, c)
	case status.Phase == Closed:
		s.rest(path, c.Now, StateBlocked)
	case status.Phase == Open:
		s.supervise(path, status.Figures, c)
	}
}

// combine returns the mode in force. Never wins over Always, and Always over WhenNeeded.
func combine(client, server Mode) Mode {
	switch {
	case client == Never || server == Never:
		return Never
	case client == Always || server == Always:
		return Always
	}
	return WhenNeeded
}

func (s *Selector) noteLosses(m *StallMeter) {
	if m.Losses > s.losses {
		s.lossy = s.lossy || (s.losses > 0 && m.Rounds-s.lastLoss <= lossesWithin)
		s.losses = m.Losses
		s.lastLoss = m.Rounds
	}
	if m.Rounds-s.lastLoss > lossesWithin && s.state != StateUnavailable {
		s.lossy = false
	}
}

func (s *Selector) considerOpening(path Path, c Conditions) {
	waiting := c.Now.Before(s.notBefore)
	switch {
	case waiting && s.state != StateUnavailable:
	case waiting || (s.mode == WhenNeeded && !s.lossy):
		s.state = StateResting
	case s.mode == WhenNeeded && c.MinRTT > maxRTT:
		s.state = StateNarrow
	default:
		path.OpenLane()
		s.state = StateOpening
		s.credit = firstCredit
		s.figures = Figures{}
		s.queuedSince = time.Time{}
	}
}

// supervise closes an open lane if the link is clean or narrow.
func (s *Selector) supervise(path Path, f Figures, c Conditions) {
	s.state = StateOpen
	s.credit += troubleCredit*(f.Trouble-s.figures.Trouble) - (f.Received - s.figures.Received)
	s.credit = max(0, min(s.credit, maxCredit))
	s.figures = f
	queued := f.QueueDelay > minQueueDelay+c.MinRTT/2
	if !queued {
		s.queuedSince = time.Time{}
	} else if s.queuedSince.IsZero() {
		s.queuedSince = c.Now
	}
	switch {
	case s.mode == Always:
		s.failures = 0
	case (queued && c.Now.Sub(s.queuedSince) > queueFor) || f.Loss > maxLoss:
		s.rest(path, c.Now, StateNarrow)
	case s.credit == 0:
		s.rest(path, c.Now, StateResting)
	case f.Received > maxCredit: // It has lasted on what it earned, so it was worth opening.
		s.failures = 0
	}
}

func (s *Selector) rest(path Path, now time.Time, why State) {
	const maxDoublings = 8
	path.CloseLane()
	wait := backoffs[why]
	s.notBefore = now.Add(min(wait.first<<min(s.failures, maxDoublings), wait.longest))
	s.failures++
	s.state = why
	s.lossy = false
}
