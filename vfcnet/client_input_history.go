package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
)

// inputHistory holds the inputs that a client has sent and the server has not applied yet. It is the
// client's copy of the server's queue, and prediction replays it.
type inputHistory struct {
	queue inputs.Queue
	// lastTick is the tick for which the last input was scheduled.
	lastTick int
	// rewound is set from a rewind until the next input, which makes the server rewind its queue too.
	rewound bool
}

// full reports whether no more inputs may be sent. The server's queue is never longer than this copy, so it cannot overflow.
func (h *inputHistory) full() bool { return h.queue.Full() }

// differs reports whether controls must be sent: they are not the same as the last input, or a rewind may have skipped that.
func (h *inputHistory) differs(controls []int64) bool {
	return h.rewound || !slices.Equal(controls, h.queue.Latest())
}

// rewind makes earliest the next free tick, if inputs are scheduled further past it than a burst of orders can be.
// That happens when the clock has been set back.
func (h *inputHistory) rewind(earliest int) {
	if h.lastTick <= earliest+maxOrderLead {
		return
	}
	h.queue.Rewind(earliest)
	h.lastTick = earliest - 1
	h.rewound = true
}

// add schedules an input for the first free tick from earliest on, and returns that tick.
func (h *inputHistory) add(earliest int, row []int64, order bool) int {
	h.lastTick = max(h.lastTick+1, earliest)
	h.rewound = false
	h.queue.Push(inputs.Input{Tick: h.lastTick, Row: row, Order: order})
	return h.lastTick
}

// acknowledge takes the server's count of the inputs that it has applied. It drops them, and returns how many were orders.
func (h *inputHistory) acknowledge(applied int) (orderCount int) {
	for h.queue.Applied() < applied && h.queue.Len() > 0 {
		if h.queue.Pop().Order {
			orderCount++
		}
	}
	return orderCount
}

// replayer returns a function that gives the input which the server will apply at a tick. Call that function for
// each tick in turn. It does not change the history. During the countdown the input is zero.
func (h *inputHistory) replayer(countdownTicks int) func(tick int) []int64 {
	queue := h.queue
	return func(tick int) []int64 {
		if queue.Due(tick) {
			queue.Pop()
		}
		if tick <= countdownTicks {
			return nil
		}
		return queue.Current()
	}
}
