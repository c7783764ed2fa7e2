// Package trace measures a consistency model on recorded movement: [Read] takes a
// table of positions, and [Replay] runs it through the real scheduler, encoder and
// decoder, under the auditor.
//
// It is a tool for benchmarks and for choosing a φ. A game does not need it to run.
package trace

import (
	"fmt"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// Trace is the movement of some objects. An object exists while it has samples.
type Trace struct {
	// Names holds the objects' ids as the file wrote them.
	Names []string
	// Frames are in order of time. No two have the same time.
	Frames []Frame
	// Warnings explains each guess, change or doubt of the reader, in a sentence or two.
	// Show them beside any figure that comes from the trace.
	Warnings []string

	// fileTimes maps a frame's time to the time in the file, where the two differ.
	fileTimes map[float64]float64
}

// warnings collects [Trace.Warnings].
type warnings []string

func (w *warnings) add(format string, args ...any) { *w = append(*w, fmt.Sprintf(format, args...)) }

// Frame is where the objects are at one time.
type Frame struct {
	// Time is in seconds.
	Time float64
	// Samples has at most one entry for each object.
	Samples []Sample
}

// Sample is one object's position.
type Sample struct {
	// Object is an index into [Trace.Names].
	Object int
	Pos    deadreckon.Vec
}
