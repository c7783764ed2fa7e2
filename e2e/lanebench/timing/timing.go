// Package timing measures stalls from the times at which rounds arrive. It shares no code with the client's own figure.
package timing

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// tolerance is how much older than on the fastest trip the newest round may be, before that counts as a stall.
const tolerance = 140 * time.Millisecond

// Report is what the benchmark's client prints: at its first round, when its lane first opens, and at the end.
type Report struct {
	Event string
	// Elapsed is the time since the first round.
	Elapsed time.Duration
	// Stalled is the part of Elapsed for which the newest round was too old, and LaneOpen the part with an open lane.
	Stalled, LaneOpen time.Duration
	// MeanLoss is the mean of Stats.Loss over the time so far.
	MeanLoss float64
	Stats    vfcnet.Stats
}

// The events of a [Report].
const (
	Started = "started"
	Opened  = "opened"
	Ended   = "ended"
)

// Round says when the server made a round and when it arrived, each on that machine's own clock.
type Round struct{ Made, Arrived time.Duration }

// Stalled returns the time for which the newest of these rounds was too old. The server does not send an empty round,
// so until the next one that it sends, the client counts as having the round before that one.
func Stalled(rounds []Round) (stalled time.Duration) {
	if len(rounds) == 0 {
		return 0
	}
	fastest := rounds[0].Arrived - rounds[0].Made
	for _, round := range rounds {
		fastest = min(fastest, round.Arrived-round.Made)
	}
	for i, next := range rounds[1:] {
		tooOldAt := next.Made - vfcnet.DefaultRound + fastest + tolerance
		stalled += max(0, next.Arrived-max(tooOldAt, rounds[i].Arrived))
	}
	return stalled
}
