package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
)

func (s *schema) compensationTicks() int { return int(s.layout.Sync.Compensation / Tick) }

// segment is a stretch of a body's past that one motion describes.
type segment struct {
	deadreckon.Motion
	engine Engine
	tick   int
	jumps  uint32
}

// along extrapolates a segment to a tick.
func (w *World) along(l *segment, tick int) Vec {
	seconds := float64(tick-l.tick) * TickSeconds
	if l.engine == Linear { // This case is common enough to save the interface call.
		return l.Pos.Add(l.Vel.Scale(seconds))
	}
	return w.format.Engines[l.engine].At(l.Motion, seconds)
}

// movement is how a body has been moving, as of the last tick.
type movement struct {
	resting bool // it stayed put
	last    Vec
	segment segment `save:"leg"`
}

// trackMovement notes a body's movement after a tick, and reports whether it has begun a new segment.
func (w *World) trackMovement(b *Body, p *movement) bool {
	known := p.segment.tick != 0
	p.resting = known && p.last == b.Pos
	p.last = b.Pos
	off := w.layout.Space.Delta(w.along(&p.segment, w.tick), b.Pos)
	if known && p.segment.jumps == b.jumps && off.Dot(off) <= w.layout.Precision*w.layout.Precision {
		return false
	}
	p.segment = segment{Motion: b.motion(), engine: b.Engine, tick: w.tick, jumps: b.jumps}
	if w.layout.Sync.Compensation > 0 {
		w.recordHistory(b, &p.segment)
	}
	return true
}

// recordHistory extends a body's position history. A teleport clears the history, so that nobody is
// hit where they no longer could be.
func (w *World) recordHistory(b *Body, next *segment) {
	if b.history == nil {
		b.history = new([]segment)
	}
	history := *b.history
	if len(history) > 0 && history[0].jumps != b.jumps {
		history = history[:0]
	}
	if len(history) > 1 && history[1].tick < w.tick-w.compensationTicks() {
		history = slices.Delete(history, 0, 1)
	}
	*b.history = append(history, *next)
}

// AsSeen is lag compensation. It returns where a body is on a player's screen at this tick, given how
// old that screen was at their last input, up to [Sync.Compensation]. Judge a
// player's shot against this rather than against Pos. With no player it is Pos.
func (w *World) AsSeen(p *Player, b *Body) Vec {
	if p == nil || p.viewDelay == (inputs.ViewDelay{}) || b.history == nil || (*b.history)[0].jumps != b.jumps {
		return b.Pos
	}
	history, shown := *b.history, w.tick-p.viewDelay.Shown
	known := min(shown, w.tick-p.viewDelay.Received)
	i := len(history) - 1
	for i > 0 && history[i].tick > known {
		i--
	}
	return w.Space().Fold(w.along(&history[i], max(shown, history[i].tick)))
}
