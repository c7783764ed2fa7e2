package vfcnet

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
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

	// hasLane is whether each connection gets a datagram lane. If so, lane is the present one's.
	hasLane bool
	lane    *lane.Virtual
	// toMatch and toClient are up and down, merged with the lane if there is one.
	toMatch, toClient simulatedDirection
}

// simulatedDirection is one direction of a connection on the virtual clock.
type simulatedDirection interface {
	transport.Sender
	Deliver(receive func([]byte)) (open bool)
}

// connect replaces the link's connection with a new one, on which the client has not asked for a seat yet.
func (l *simulatedLink) connect(clock *time.Duration) *transport.ClientConn {
	l.peer = nil
	l.up = transport.NewDelayLine(clock, l.upLine)
	l.down = transport.NewDelayLine(clock, l.downLine)
	l.down.Tap = l.tap
	l.toMatch = l.up
	l.toClient = l.down
	if l.hasLane {
		l.lane = lane.NewVirtual(clock, l.up, l.down)
		l.toMatch = &l.lane.Up
		l.toClient = &l.lane.Down
		l.client.lane.newSlot().Fill(l.lane)
	}
	return transport.NewClientConn(l.toMatch)
}

// sendDatagrams sends whatever the lane has to send now.
func (l *simulatedLink) sendDatagrams() {
	if l.lane != nil {
		l.lane.Flush()
	}
}

// deliverToMatch gives the match what has arrived from the client.
func (l *simulatedLink) deliverToMatch(m *match) {
	open := l.toMatch.Deliver(func(data []byte) {
		if l.peer != nil {
			m.receive(l.peer, data)
			return
		}
		message, _ := wire.Decode(data) // It comes from the simulation's own client, so it is valid.
		if request, ok := message.(*wire.Join); ok {
			p, err := m.join(l.toClient, request)
			l.peer = p
			if err != nil {
				l.peer = nil
				sayBye(l.toClient, err)
			}
		}
	})
	if !open && l.peer != nil {
		m.lose(l.peer, errLost)
	}
}
