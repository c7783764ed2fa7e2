package trace

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Options say how a trace is replayed.
type Options struct {
	// Model is the consistency model, or nil for [phi.Predictive].
	Model phi.Model
	// Set holds the zones. Its kinds and pivots are ignored: each viewer's pivot is itself.
	Set phi.Set
	// Precision is the quantisation step of positions, in world units.
	Precision float64
	// Round is the minimum time between rounds. With 0, each frame is a round.
	Round time.Duration
	// Viewers is how many of the objects, from the first on, are viewers. With 0, all are.
	Viewers int
	// Checked limits how many viewers have their rounds decoded, audited and measured
	// for error. They are spread evenly. 0 means all viewers, and a negative number means none.
	Checked int
	// Cores is how many goroutines share a round's viewers, or 0 for one.
	Cores int
	// Watch, when set, is called after each round in which the viewer Watched exists. It gets the
	// positions that the viewer's replicas show, in order of object. It must not keep the samples.
	Watch   func(Frame)
	Watched int
	// Progress, when set, is called after each frame with the number of frames replayed.
	Progress func(frames int)
}

// Result is what a replay cost, and how wrong its replicas were. Rates and times
// leave out the first round, in which everyone joins.
type Result struct {
	Rounds int
	// BytesPerViewer and UpdatesPerViewer are per second. The bytes are those of encoded messages.
	BytesPerViewer, UpdatesPerViewer float64
	// WireBytesPerViewer estimates the IP bytes that carry those messages, with their
	// WebSocket, TCP and IP headers. It leaves out what a viewer would send.
	WireBytesPerViewer float64
	// InView is how many replicas a viewer holds, on average.
	InView float64
	// RoundTime is the mean time to apply a round's writes, find neighbours, decide and encode.
	RoundTime time.Duration
	// ClientTime is the mean time that a checked viewer takes to decode a round and to
	// estimate its replicas' points until the next.
	ClientTime time.Duration
	// Memory is the bytes that the server's side holds at the end.
	Memory int
	// Checked counts the replicas that the auditor checked, once for each round.
	Checked, Violations int
	// Examples describes the first few violations.
	Examples []string
	// Zones has the error in each zone of [Options.Set], whatever the model. If the set
	// shows objects beyond its zones, a last entry is for those.
	Zones []ZoneError
	// MeanError is the mean over all zones and all frames, including the frames between rounds.
	MeanError float64
}

// ZoneError is the distance between what replicas show and the truth, after each round.
type ZoneError struct {
	// Samples is how many distances there were.
	Samples       int
	P50, P99, Max float64
}
