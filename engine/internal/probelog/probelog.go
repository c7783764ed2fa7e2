// Package probelog prints the lines that package probe describes.
package probelog

import (
	"io"
	"os"
	"strconv"
	"time"
)

const interval = 200 * time.Millisecond

// recorder gathers the items of the frames that are due.
type recorder struct {
	setting string // the value of ARCADE_PROBE
	out     io.Writer
	frame   int64
	due     time.Time
	active  bool
	items   []byte
	costs   []byte // of each frame since the last line
}

var process = recorder{setting: os.Getenv("ARCADE_PROBE"), out: os.Stdout}

// Begin starts a frame.
func Begin(now time.Time) { process.begin(now) }

// Active reports whether this frame is being recorded.
func Active() bool { return process.active }

// Note adds an item to the frame, if it is being recorded.
func Note(kind, label string, x, y, heading float64, own bool) {
	process.note(kind, label, x, y, heading, own)
}

// End finishes a frame, and prints it if it was recorded.
func End(scene string, cost Cost) { process.end(scene, cost) }

func (r *recorder) begin(now time.Time) {
	r.frame++
	r.active = r.setting == "all" || r.setting != "" && !now.Before(r.due)
	if r.active {
		r.due = now.Add(interval)
		r.items = r.items[:0]
	}
}

func (r *recorder) note(kind, label string, x, y, heading float64, own bool) {
	if !r.active {
		return
	}
	b := r.items
	if len(b) > 0 {
		b = append(b, ',')
	}
	b = appendString(append(b, `{"kind":`...), kind)
	b = appendString(append(b, `,"label":`...), label)
	b = appendNumber(append(b, `,"x":`...), x)
	b = appendNumber(append(b, `,"y":`...), y)
	b = appendNumber(append(b, `,"heading":`...), heading)
	if own {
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
