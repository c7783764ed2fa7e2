// Package reliable makes a reliable, ordered channel out of packets that may be lost, by go-back-N retransmission.
package reliable

const (
	// resendTicks is how many ticks an item waits for its acknowledgement before it is sent again.
	resendTicks = 15
	// packetBytes is about the most that one packet holds.
	packetBytes = 256 << 10
	// windowBytes is about the most that is sent and not yet acknowledged.
	windowBytes = 4 * packetBytes
)

// Packet is some items of a stream, and an acknowledgement of the opposite one.
type Packet struct {
	// First is how many items came before these, and Received how many have come the other way.
	First, Received int
	Items           [][]byte
}

// Channel is one end of a pair of streams. The zero value is at their start.
type Channel struct {
	unacknowledged [][]byte
	acknowledged   int
	sent           int // how many of the unacknowledged items have been sent
	bytes          int // the size of the unacknowledged items
	progressTick   int // the tick at which the oldest was sent, or one was last acknowledged
	received       int
}

// Push queues an item without copying it, and returns how many items have been pushed in all.
func (c *Channel) Push(item []byte) int {
	c.unacknowledged = append(c.unacknowledged, item)
	c.bytes += len(item)
	return c.acknowledged + len(c.unacknowledged)
}

// Backlog returns the bytes that are not yet acknowledged.
func (c *Channel) Backlog() int { return c.bytes }

// Received returns how many items have come.
func (c *Channel) Received() int { return c.received }

// Next returns the packet to send at that tick, which has no items if none is due.
func (c *Channel) Next(tick int) Packet {
	if c.sent == 0 || tick >= c.progressTick+resendTicks {
		c.sent = 0
		c.progressTick = tick
	}
	from := c.sent
	inFlight := 0
	for _, item := range c.unacknowledged[:from] {
		inFlight += len(item)
	}
	for size := 0; c.sent < len(c.unacknowledged) && size < packetBytes && inFlight < windowBytes; c.sent++ {
		size += len(c.unacknowledged[c.sent])
	}
	return Packet{First: c.acknowledged + from, Received: c.received, Items: c.unacknowledged[from:c.sent]}
}

// Take handles a received packet, and returns its items that are new and next in order.
func (c *Channel) Take(p Packet, tick int) [][]byte {
	if done := min(p.Received-c.acknowledged, len(c.unacknowledged)); done > 0 {
		for _, item := range c.unacknowledged[:done] {
			c.bytes -= len(item)
		}
		c.unacknowledged = c.unacknowledged[done:]
		c.acknowledged += done
		c.sent = max(0, c.sent-done)
		c.progressTick = tick
	}
	known := c.received - p.First
	if known < 0 || known >= len(p.Items) {
		return nil
	}
	c.received += len(p.Items) - known
	return p.Items[known:]
}
