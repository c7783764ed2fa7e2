package transport

import (
	"bytes"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// DelayLine is one direction of a simulated connection, on a virtual clock. It is a [Sender].
type DelayLine struct {
	// Tap, when set, gets each message at once, with no delay.
	Tap Sender
	// Queue holds the messages that are on their way, in order of arrival.
	Queue []Delayed

	clock  *time.Duration
	line   *link.Line
	closed bool
}

// Delayed is a message on its way, and the time at which it arrives.
type Delayed struct {
	Due     time.Duration
	Message []byte
}

// NewDelayLine returns a delay line that reads the time from clock, and delays each message as line says.
func NewDelayLine(clock *time.Duration, line *link.Line) *DelayLine {
	return &DelayLine{clock: clock, line: line}
}

// Send implements [Sender].
func (d *DelayLine) Send(message []byte) {
	if d.closed {
		return
	}
	d.Queue = append(d.Queue, delay(d.line, *d.clock, bytes.Clone(message)))
	if d.Tap != nil {
		d.Tap.Send(message)
	}
}

// Close implements [Sender].
func (d *DelayLine) Close() { d.closed = true }

// Closed reports whether the line has been closed or severed.
func (d *DelayLine) Closed() bool { return d.closed }

// Line returns the model of the link.
func (d *DelayLine) Line() *link.Line { return d.line }

// Sever closes the line, and loses the messages that are on their way.
func (d *DelayLine) Sever() {
	d.closed = true
	d.Queue = nil
}

// Deliver passes each message that has arrived to receive, and reports whether more may come.
func (d *DelayLine) Deliver(receive func([]byte)) (open bool) {
	for len(d.Queue) > 0 && d.Queue[0].Due <= *d.clock {
		message := d.Queue[0].Message
		d.Queue = d.Queue[1:]
		receive(message)
	}
	return !d.closed || len(d.Queue) > 0
}

// delay works out when a message that is sent now arrives, provided that all earlier ones have.
// The lab's messages use none of the link's bandwidth, so that measuring does not change what is measured.
func delay(line *link.Line, now time.Duration, message []byte) Delayed {
	if wire.OfLab(message) {
		return Delayed{Due: now + line.Delay, Message: message}
	}
	return Delayed{Due: line.Send(now, len(message)), Message: message}
}
