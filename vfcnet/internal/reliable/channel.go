// Package reliable makes an ordered and reliable stream out of packets that may be lost.
package reliable

const (
	// patience is how many ticks an item waits for its acknowledgement before it is sent again.
	patience = 15
	// packetBytes is about the most that one packet holds.
	packetBytes = 256 << 10
)

// Packet is some items of a stream, and an acknowledgement of the opposite one.
type Packet struct {
	// First is how many items came before these, and Received how many have come the other way.
	First, Received int
	Items           [][]byte
}

// Channel is one end of a pair of streams. The zero value is at their start.
type Channel struct {
	waiting      [][]byte // not yet acknowledged
	acknowledged int
	sent         int // of those waiting
	bytes        int // of those waiting
	moved        int // the tick at which the oldest was sent, or one was last acknowledged
	received     int
}

// Push queues an item, which it keeps, and returns how many there have then been.
func (l *Channel) Push(item []byte) int {
	l.waiting = append(l.waiting, item)
	l.bytes += len(item)
	return l.acknowledged + len(l.waiting)
}

// Backlog returns the bytes that are not yet acknowledged.
func (l *Channel) Backlog() int { return l.bytes }

// Received returns how many items have come.
func (l *Channel) Received() int { return l.received }

// Next returns the packet to send at that tick, which has no items if none is due.
func (l *Channel) Next(tick int) Packet {
	if l.sent == 0 || tick >= l.moved+patience {
		l.sent = 0
		l.moved = tick
	}
	from, ahead := l.sent, 0
	for _, item := range l.waiting[:from] {
		ahead += len(item)
	}
	for size := 0; l.sent < len(l.waiting) && size < packetBytes && ahead < 4*packetBytes; l.sent++ {
		size += len(l.waiting[l.sent])
	}
	return Packet{l.acknowledged + from, l.received, l.waiting[from:l.sent]}
}

// Take returns those of a packet's items that come next.
func (l *Channel) Take(p Packet, tick int) [][]byte {
	if done := min(p.Received-l.acknowledged, len(l.waiting)); done > 0 {
		for _, item := range l.waiting[:done] {
			l.bytes -= len(item)
		}
		l.waiting = l.waiting[done:]
		l.acknowledged += done
		l.sent = max(0, l.sent-done)
		l.moved = tick
	}
	known := l.received - p.First
	if known < 0 || known >= len(p.Items) {
		return nil
	}
	l.received += len(p.Items) - known
	return p.Items[known:]
}
