package lane

import "time"

const (
	// StallAfter is how long a round may be overdue before the client counts as stalled.
	StallAfter = 100 * time.Millisecond
	// lossJump is how much later than the round before it a round must be, for a lost packet to be the likely cause.
	lossJump = 50 * time.Millisecond
	// maxFrame is the most of the time between two frames that counts as played. The client may have been asleep.
	maxFrame = time.Second
	// arrivalGuess is when a round is taken to have come, after the last frame that lacked it.
	arrivalGuess = 10 * time.Millisecond
)

// StallMeter measures a client's stalls from how late its rounds are. It counts only the time in
// which the client looked and found nothing, so a slow frame is no stall. The zero value is ready to use.
type StallMeter struct {
	// Played is the time spent in play, and Stalled the part of it with a round more than StallAfter overdue.
	Played, Stalled time.Duration
	// Rounds counts the rounds, and Losses those that seem to have waited for a lost packet.
	Rounds, Losses int64

	// frames holds the times of this frame and the two before it.
	frames       [3]time.Duration
	stalledUntil time.Duration
	// lateness is that of the last round, if known is set.
	lateness time.Duration
	known    bool
	recent   recentShare
}

// Frame begins a frame. Playing is whether rounds are expected.
func (m *StallMeter) Frame(now time.Duration, playing bool) {
	if playing {
		m.Played += min(now-m.frames[0], maxFrame)
	} else {
		m.known = false
		m.stalledUntil = now
	}
	copy(m.frames[1:], m.frames[:])
	m.frames[0] = now
}

// Round notes a round that has come in this frame, that much later than the quickest would have.
func (m *StallMeter) Round(lateness time.Duration) {
	due := m.frames[0] - lateness
	arrived := min(m.frames[0], m.frames[1]+arrivalGuess)
	if from := max(due+StallAfter, m.stalledUntil); from < arrived {
		m.Stalled = min(m.Played, m.Stalled+arrived-from)
		m.stalledUntil = arrived
	}
	// It must have been missing in two frames, because a busy browser can draw one before it hands over a message.
	lost := m.known && m.frames[2]-due > m.lateness+lossJump
	m.Rounds++
	if lost {
		m.Losses++
	}
	m.recent.add(lost)
	m.lateness = lateness
	m.known = true
}

// Loss estimates the share of recent packets that were lost. It misses the losses that TCP repairs without a stall.
func (m *StallMeter) Loss() float64 { return m.recent.value() }
