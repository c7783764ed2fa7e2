package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// viewDelay is how old a player's screen was when they gave an input, in ticks before
// the input's own.
type viewDelay struct {
	// heard is the age of the last round, and shown that of the moment drawn.
	heard, shown int
}

// capped keeps a client's word within what the game allows.
func (s viewDelay) capped(most int) viewDelay {
	return viewDelay{max(0, min(s.heard, most)), max(0, min(s.shown, most))}
}

func (s *schema) compensationTicks() int { return int(s.layout.Sync.Compensation / Tick) }

// segment is a stretch of a body's past that one motion describes.
type segment struct {
	deadreckon.Motion
	engine Engine
	tick   int
	jumps  uint32
}

func (w *World) along(l *segment, tick int) Vec {
	seconds := float64(tick-l.tick) * TickSeconds
	if l.engine == Linear { // so common as to be worth doing without a call
		return l.Pos.Add(l.Vel.Scale(seconds))
	}
	return w.format.Engines[l.engine].At(l.Motion, seconds)
}

// movement is how a body has been moving, as of the last tick.
type movement struct {
	resting bool // it stayed put
	last    Vec
	leg     segment
}

// follow notes a body's passage after a tick, and reports whether it has left its leg.
func (w *World) follow(b *Body, p *movement) bool {
	known := p.leg.tick != 0
	p.resting = known && p.last == b.Pos
	p.last = b.Pos
	off := w.layout.Space.Delta(w.along(&p.leg, w.tick), b.Pos)
	if known && p.leg.jumps == b.jumps && off.Dot(off) <= w.layout.Precision*w.layout.Precision {
		return false
	}
	p.leg = (segment{b.motion(), b.Engine, w.tick, b.jumps})
	if w.layout.Sync.Compensation > 0 {
		w.remember(b, &p.leg)
	}
	return true
}

// remember extends a body's trail. A teleport ends the trail, so that nobody is
// hit where they no longer could be.
func (w *World) remember(b *Body, next *segment) {
	if b.trail == nil {
		b.trail = new([]segment)
	}
	trail := *b.trail
	if len(trail) > 0 && trail[0].jumps != b.jumps {
		trail = trail[:0]
	}
	if len(trail) > 1 && trail[1].tick < w.tick-w.compensationTicks() {
		trail = slices.Delete(trail, 0, 1)
	}
	*b.trail = append(trail, *next)
}

// AsSeen returns where a body is on a player's screen at this tick, going by how
// old that screen was at their last input, up to [Sync.Compensation]. Judge a
// player's shot against this rather than against Pos. With no player it is Pos.
func (w *World) AsSeen(p *Player, b *Body) Vec {
	if p == nil || p.sight == (viewDelay{}) || b.trail == nil || (*b.trail)[0].jumps != b.jumps {
		return b.Pos
	}
	trail, shown := *b.trail, w.tick-p.sight.shown
	known := min(shown, w.tick-p.sight.heard)
	i := len(trail) - 1
	for i > 0 && trail[i].tick > known {
		i--
	}
	return w.Space().Fold(w.along(&trail[i], max(shown, trail[i].tick)))
}
