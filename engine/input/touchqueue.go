package input

import (
	"cmp"
	"slices"
)

// maxQueuedFrames is the most frames by which fingers may lag on a slow device.
const maxQueuedFrames = 8

// touchFrame is what the fingers do in one frame.
type touchFrame struct {
	fingers   []Finger
	cancelled bool
}

// touchQueue spreads touch events over frames, so that each landing and each lift
// is seen, in order, however many come between two frames. Moves are merged.
type touchQueue struct {
	down    []Finger
	pending []touchFrame
}

// record takes a browser's touch event: its type, the fingers on the screen after
// it, and those that it concerns.
func (q *touchQueue) record(event string, down, changed []Finger) {
	switch event {
	case "touchstart":
		landed := slices.Clone(changed)
		for i := range landed {
			landed[i].Pressed = true
		}
		q.push(touchFrame{fingers: merged(landed, down)})
		down = merged(changed, down)
	case "touchmove":
		q.move(merged(changed, down))
	case "touchend":
		q.move(merged(changed, down)) // A flick may have had no move of its own.
		q.push(touchFrame{fingers: merged(nil, down)})
	default:
		q.push(touchFrame{fingers: merged(nil, down), cancelled: true})
	}
	q.down = merged(nil, down)
}

func (q *touchQueue) move(fingers []Finger) {
	if slices.Equal(fingers, q.down) {
		return
	}
	last := len(q.pending) - 1
	landed := func(f Finger) bool { return f.Pressed }
	if last >= 0 && !slices.ContainsFunc(q.pending[last].fingers, landed) {
		q.pending[last].fingers = fingers
	} else {
		q.push(touchFrame{fingers: fingers})
	}
}

func (q *touchQueue) push(frame touchFrame) {
	q.pending = append(q.pending[max(0, len(q.pending)+1-maxQueuedFrames):], frame)
}

// next returns the coming frame, which the caller must not change.
func (q *touchQueue) next() touchFrame {
	if len(q.pending) == 0 {
		return touchFrame{fingers: q.down}
	}
	frame := q.pending[0]
	q.pending = q.pending[1:]
	return frame
}

// merged returns the fingers of both lists sorted by ID. A finger that is in both is taken from the first.
func merged(first, second []Finger) []Finger {
	all := slices.Concat(first, second)
	slices.SortStableFunc(all, func(a, b Finger) int { return cmp.Compare(a.ID, b.ID) })
	return slices.CompactFunc(all, func(a, b Finger) bool { return a.ID == b.ID })
}
