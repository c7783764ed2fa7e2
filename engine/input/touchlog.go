package input

import (
	"cmp"
	"slices"
)

// touchBacklog is the most frames by which fingers may lag on a slow device.
const touchBacklog = 8

// touchFrame is what the fingers do in one frame.
type touchFrame struct {
	fingers   []Finger
	cancelled bool
}

// touchLog deals touch events out to frames, so that each landing and each lift
// is seen, in order, however many come between two frames. Moves are merged.
type touchLog struct {
	down    []Finger
	pending []touchFrame
}

// record takes a browser's touch event: its type, the fingers on the screen after
// it, and those that it concerns.
func (l *touchLog) record(event string, down, changed []Finger) {
	switch event {
	case "touchstart":
		landed := slices.Clone(changed)
		for i := range landed {
			landed[i].Pressed = true
		}
		l.push(touchFrame{fingers: merged(landed, down)})
		down = merged(changed, down)
	case "touchmove":
		l.move(merged(changed, down))
	case "touchend":
		l.move(merged(changed, down)) // A flick may have had no move of its own.
		l.push(touchFrame{fingers: merged(nil, down)})
	default:
		l.push(touchFrame{fingers: merged(nil, down), cancelled: true})
	}
	l.down = merged(nil, down)
}

func (l *touchLog) move(fingers []Finger) {
	last := len(l.pending) - 1
	switch {
	case slices.Equal(fingers, l.down):
	case last >= 0 && !slices.ContainsFunc(l.pending[last].fingers, func(f Finger) bool { return f.Pressed }):
		l.pending[last].fingers = fingers
	default:
		l.push(touchFrame{fingers: fingers})
	}
}

func (l *touchLog) push(frame touchFrame) {
	l.pending = append(l.pending[max(0, len(l.pending)+1-touchBacklog):], frame)
}

// next returns the coming frame, which the caller must not change.
func (l *touchLog) next() touchFrame {
	if len(l.pending) == 0 {
		return touchFrame{fingers: l.down}
	}
	frame := l.pending[0]
	l.pending = l.pending[1:]
	return frame
}

// merged returns the fingers of both lists by id, as the first has them where both do.
func merged(first, second []Finger) []Finger {
	all := slices.Concat(first, second)
	slices.SortStableFunc(all, func(a, b Finger) int { return cmp.Compare(a.ID, b.ID) })
	return slices.CompactFunc(all, func(a, b Finger) bool { return a.ID == b.ID })
}
