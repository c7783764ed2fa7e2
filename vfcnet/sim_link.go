package vfcnet

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// simulatedLink is a client of a simulation, and its present connection.
type simulatedLink struct {
	client   *Client
	peer     *peer // nil until its request for a seat has arrived
	up, down *transport.DelayLine
	upLine   *link.Line
	downLine *link.Line
	tap      transport.Sender // or nil; gets each of the server's messages at once
	stalled  bool
}

// connect replaces the link's connection with a new one, on which the client has not asked for a seat yet.
func (l *simulatedLink) connect(clock *time.Duration) *transport.ClientConn {
	l.peer = nil
	l.up = transport.NewDelayLine(clock, l.upLine)
	l.down = transport.NewDelayLine(clock, l.downLine)
	l.down.Tap = l.tap
	return transport.NewClientConn(l.up)
}

// deliverToMatch gives the match what has arrived from the client.
func (l *simulatedLink) deliverToMatch(m *match) {
	open := l.up.Deliver(func(data []byte) {
		if l.peer != nil {
			m.receive(l.peer, data)
			return
		}
		message, _ := wire.Decode(data) // It comes from the simulation's own client, so it is valid.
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
