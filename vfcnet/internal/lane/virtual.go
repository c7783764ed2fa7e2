package lane

import (
	"bytes"
	"cmp"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// handshakeTrips is how many round trips it takes to open a data channel: one for the offer, one for ICE, three for DTLS and two for SCTP.
const handshakeTrips = 7

// Virtual is a connection with a lane, on a virtual clock. It is a [Path]. Opening the lane takes time, but sends nothing.
type Virtual struct {
	// Up and Down are its two directions.
	Up, Down VirtualLine

	clock          *time.Duration
	client, server endpoint
	phase          Phase
	opensAt        time.Duration
}

// VirtualLine is one direction of a [Virtual]. It is a [transport.Sender].
type VirtualLine struct {
	clock            *time.Duration
	sender, receiver *endpoint
	stream           *transport.DelayLine
	line             *link.Line
	flying           []transport.Delayed // in order of arrival
}

// NewVirtual adds a lane to the two directions of a stream. The datagrams go over the same lines.
func NewVirtual(clock *time.Duration, up, down *transport.DelayLine) *Virtual {
	v := &Virtual{clock: clock}
	v.Up = VirtualLine{clock: clock, sender: &v.client, receiver: &v.server, stream: up, line: up.Line()}
	v.Down = VirtualLine{clock: clock, sender: &v.server, receiver: &v.client, stream: down, line: down.Line()}
	return v
}

// OpenLane implements [Path].
func (v *Virtual) OpenLane() {
	v.CloseLane()
	v.phase = Opening
	v.opensAt = *v.clock + handshakeTrips*(v.Up.line.Delay+v.Down.line.Delay)
}

// CloseLane implements [Path].
func (v *Virtual) CloseLane() {
	v.phase = Closed
	v.client.close()
	v.server.close()
	v.Up.flying = nil
	v.Down.flying = nil
}

// ReportStalls implements [Path]. A simulation has no metrics to report to.
func (v *Virtual) ReportStalls(time.Duration) {}

// Status implements [Path].
func (v *Virtual) Status() Status { return v.client.status(WhenNeeded, v.phase) }

// Flush sends the datagrams that are due. Call it after either end has had its turn.
func (v *Virtual) Flush() {
	now := *v.clock
	switch {
	case v.phase == Opening && now >= v.opensAt:
		v.phase = Open
		v.client.open(now)
		v.server.open(now)
	case v.client.silent(now) || v.server.silent(now):
		v.CloseLane()
	}
	v.client.flush(now, v.Up.sendDatagram)
	v.server.flush(now, v.Down.sendDatagram)
}

// Send implements [transport.Sender].
func (l *VirtualLine) Send(message []byte) {
	if !l.stream.Closed() {
		l.sender.sent(*l.clock, message)
		l.stream.Send(message)
	}
}

// Close implements [transport.Sender].
func (l *VirtualLine) Close() { l.stream.Close() }

func (l *VirtualLine) sendDatagram(datagram []byte) {
	for _, due := range l.line.SendDatagram(*l.clock, len(datagram)) {
		l.flying = append(l.flying, transport.Delayed{Due: due, Message: bytes.Clone(datagram)})
	}
	slices.SortStableFunc(l.flying, func(a, b transport.Delayed) int { return cmp.Compare(a.Due, b.Due) })
}

// Deliver passes on each message of which a copy has arrived, in order, and reports whether more may come.
// Both ends are ours, so the endpoint finds no fault in what they send.
func (l *VirtualLine) Deliver(receive func([]byte)) (open bool) {
	now := *l.clock
	open = l.stream.Deliver(func(message []byte) { _ = l.receiver.fromStream(now, message, receive) })
	for open && len(l.flying) > 0 && l.flying[0].Due <= now {
		datagram := l.flying[0].Message
		l.flying = l.flying[1:]
		_ = l.receiver.fromLane(now, datagram, receive)
	}
	return open
}
