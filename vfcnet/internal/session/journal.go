// Package session holds what the server remembers of a player across connections:
// the critical events to send again when a session resumes, and who has been kicked.
package session

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

// MaxBacklog is how many critical events may wait for one client.
const MaxBacklog = 8192

// Journal is a seat's critical events that its player has not acknowledged. It stays with the
// seat, so that across an outage no event is lost and none comes twice. Checkpoints include it.
type Journal struct {
	stage  int // the serial number of the stage that the events belong to
	first  int // how many events came before these
	events []*bits.Writer
}

// Begin empties the journal, unless it is for that stage already.
func (j *Journal) Begin(stage int) {
	if j.stage != stage {
		*j = Journal{stage: stage}
	}
}

// Add appends an event. Past [MaxBacklog], the oldest is dropped.
func (j *Journal) Add(event *bits.Writer) {
	j.events = append(j.events, event)
	if len(j.events) > MaxBacklog {
		j.Acknowledge(j.stage, j.first+1)
	}
}

// Acknowledge drops the first events of a stage, which the client has received.
func (j *Journal) Acknowledge(stage, received int) {
	if n := min(received-j.first, len(j.events)); stage == j.stage && n > 0 {
		j.first += n
		j.events = j.events[n:]
	}
}

// Resume is Acknowledge for a client that returns. After a failover it may have received more than the journal knows of.
func (j *Journal) Resume(stage, received int) {
	j.Acknowledge(stage, received)
	j.first = max(j.first, received)
}

// Restart is for a client that has lost its own count, as a reloaded page has. It gets only the events from now on.
func (j *Journal) Restart() { *j = Journal{stage: j.stage} }

// Pending returns the events that are not yet acknowledged, oldest first.
func (j *Journal) Pending() []*bits.Writer { return j.events }

// Valid reports whether a journal that was loaded from a checkpoint is whole.
func (j *Journal) Valid() bool { return !slices.Contains(j.events, nil) }
