package vfcnet

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wirecost"
)

// Stats are a client's running totals. Bytes are those of encoded messages,
// without the transport's framing and without the lab's messages.
type Stats struct {
	BytesDown, BytesUp int64
	// EventBytes is the part of BytesDown that thinned and critical events took.
	EventBytes int64
	// WireBytesDown and WireBytesUp estimate the IP bytes of the same messages, with their
	// WebSocket, TCP and IP headers and TCP's acknowledgements, and of the lane's datagrams.
	// docs/building/performance.md gives the error.
	WireBytesDown, WireBytesUp int64
	// Updates counts the objects received, whole or as a change.
	Updates int
	// Missed counts the bounds that the server could not keep in this stage,
	// because the client was too far behind.
	Missed int
	// RoundTrip is the shortest recent round-trip time (RTT), and Jitter how much longer the slow ones were.
	RoundTrip, Jitter time.Duration
	// Resumes counts the outages that the client has come back from.
	Resumes int
	// Discarded counts the thinned events that came past their deadline.
	Discarded int
	// LostOrders counts the orders that the client has given up. See [Input.Lost].
	LostOrders int
	// Lane is the state of the datagram lane. Unless it is [LaneOpen], messages come by the WebSocket alone.
	Lane LaneState
	// Loss is the share of the server's recent packets that were lost, from 0 to 1. It is counted
	// while the lane is open. Otherwise TCP hides losses, and it is estimated from the stalls that they cause.
	Loss float64
	// Played is the time for which the client has followed a world in play. Stalled is
	// the part of that time in which a round was more than 100 ms overdue.
	Played, Stalled time.Duration
}

// Stats returns the client's running totals.
func (c *Client) Stats() Stats {
	stats := c.stats
	stats.BytesDown = c.traffic.bytesDown
	stats.EventBytes = c.traffic.eventBits / 8
	stats.BytesUp = c.traffic.bytesUp
	stats.WireBytesDown = c.traffic.onWire.Down
	stats.WireBytesUp = c.traffic.onWire.Up
	stats.RoundTrip = c.clock.RTT()
	stats.Jitter = c.clock.Jitter()
	stats.LostOrders = c.inputs.lost.count
	c.lane.addTo(&stats)
	return stats
}

// trafficMeter counts the bytes that a client sends and receives, over all its connections.
type trafficMeter struct {
	bytesDown, bytesUp int64
	eventBits          int64
	onWire             wirecost.Meter
}

func (t *trafficMeter) countSent(now time.Duration, bytes int) {
	t.bytesUp += int64(bytes)
	t.onWire.Sent(now, bytes)
}

func (t *trafficMeter) countReceived(now time.Duration, bytes int) {
	t.bytesDown += int64(bytes)
	t.onWire.Received(now, bytes)
}
