package vfcnet

import (
	"bytes"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// simulatedLink is a client of a simulation, and its present connection.
type simulatedLink struct {
	client   *Client
	peer     *peer // nil until its request for a seat has arrived
	up, down *delayLine
	upLine   *link.Line
	downLine *link.Line
	tap      sender // or nil; gets each of the server's messages at once
	stalled  bool
}

// connect replaces the link's connection with a new one, which the server has yet to hear of.
func (l *simulatedLink) connect(clock *time.Duration) *line {
	l.peer = nil
	l.up = &delayLine{clock: clock, line: l.upLine}
	l.down = &delayLine{clock: clock, line: l.downLine, tap: l.tap}
	return newLine(l.up)
}

// reach hands the match what has arrived from the client.
func (l *simulatedLink) reach(m *match) {
	open := l.up.deliver(func(data []byte) {
		if l.peer != nil {
			m.receive(l.peer, data)
			return
		}
		message, _ := wire.Decode(data) // our own client's
		if request, ok := message.(*wire.Join); ok {
			p, err := m.join(l.down, request)
			l.peer = p
			if err != nil {
				l.peer = nil
				sayBye(l.down, err)
			}
		}
	})
	if !open && l.peer != nil {
		m.lose(l.peer, errLost)
	}
}

// delayLine is one direction of a simulated connection.
type delayLine struct {
	clock  *time.Duration
	line   *link.Line
	tap    sender
	queue  []delayed
	closed bool
}

type delayed struct {
	due     time.Duration
	message []byte
}

func (d *delayLine) send(message []byte) {
	if d.closed {
		return
	}
	d.queue = append(d.queue, delayed{arrival(d.line, *d.clock, message), bytes.Clone(message)})
	if d.tap != nil {
		d.tap.send(message)
	}
}

func (d *delayLine) close() { d.closed = true }

// deliver hands over what has arrived, and reports whether more may.
func (d *delayLine) deliver(to func([]byte)) bool {
	for len(d.queue) > 0 && d.queue[0].due <= *d.clock {
		message := d.queue[0].message
		d.queue = d.queue[1:]
		to(message)
	}
	return !d.closed || len(d.queue) > 0
}
