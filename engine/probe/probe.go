// Package probe lets a script watch the real client.
//
// When the environment variable ARCADE_PROBE is set, the client prints what its
// last frame drew, five times a second, as one line on standard output:
//
//	probe {"frame":7,"scene":"match","items":[{"kind":"ship","label":"Ann","x":1,"y":2,"heading":0}]}
//
// With ARCADE_PROBE=all it prints every frame. Text (kind "text") and widgets
// ("button") give their centres in window pixels, which in a browser are CSS
// pixels. A game's objects give their places in its world, unless they are
// there to be clicked.
//
// A line also has "costs", with the milliseconds of Update and Draw and the draw
// calls of each frame since the last line, and the process's "allocations" so far.
//
// Only the goroutine that draws may use this package.
package probe

import (
	"io"
	"os"
	"strconv"
	"time"
)

const interval = 200 * time.Millisecond

// Item is one thing that was drawn.
type Item struct {
	Kind, Label string
	X, Y        float64
	Heading     float64 // radians, clockwise from the right
	Own         bool    // the local player's, or the focused widget; printed only when true
}

// recorder gathers the items of the frames that are due.
type recorder struct {
	setting string
	out     io.Writer
	frame   int64
	due     time.Time
	active  bool
	items   []byte
	costs   []byte // of each frame since the last line
}

var process = recorder{setting: os.Getenv("ARCADE_PROBE"), out: os.Stdout}

// Begin starts a frame. The engine calls it.
func Begin(now time.Time) { process.begin(now) }

// Active reports whether this frame is being recorded, for callers whose items
// cost something to describe.
func Active() bool { return process.active }

// Note adds an item to the frame, if it is being recorded.
func Note(item Item) { process.note(item) }

// End finishes a frame, and prints it if it was recorded. The engine calls it.
func End(scene string, cost Cost) { process.end(scene, cost) }

func (r *recorder) begin(now time.Time) {
	r.frame++
	r.active = r.setting == "all" || r.setting != "" && !now.Before(r.due)
	if r.active {
		r.due = now.Add(interval)
		r.items = r.items[:0]
	}
}

func (r *recorder) note(item Item) {
	if !r.active {
		return
	}
	b := r.items
	if len(b) > 0 {
		b = append(b, ',')
	}
	b = appendString(append(b, `{"kind":`...), item.Kind)
	b = appendString(append(b, `,"label":`...), item.Label)
	b = appendNumber(append(b, `,"x":`...), item.X)
	b = appendNumber(append(b, `,"y":`...), item.Y)
	b = appendNumber(append(b, `,"heading":`...), item.Heading)
	if item.Own {
		b = append(b, `,"own":true`...)
	}
	r.items = append(b, '}')
}

func (r *recorder) end(scene string, cost Cost) {
	if r.setting != "" {
		r.costs = appendCost(r.costs, cost)
	}
	if !r.active {
		return
	}
	r.active = false
	line := strconv.AppendInt([]byte(`probe {"frame":`), r.frame, 10)
	line = appendString(append(line, `,"scene":`...), scene)
	line = append(append(line, `,"items":[`...), r.items...)
	line = append(append(line, `],"costs":[`...), r.costs...)
	line = strconv.AppendUint(append(line, `],"allocations":`...), allocations(), 10)
	r.costs = r.costs[:0]
	_, _ = r.out.Write(append(line, "}\n"...)) // The game goes on when its watcher has left.
}
