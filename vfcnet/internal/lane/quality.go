package lane

import (
	"slices"
	"time"
)

const (
	// reorderDistance is how many later datagrams must have come before a missing one counts as lost.
	reorderDistance = 6
	// lossMemory is roughly how many packets a figure of recent loss covers.
	lossMemory = 250
	// maxSerialJump is the most losses that one datagram can show, so that a false serial costs little work.
	maxSerialJump = 1024
	// queueDelayUnit is the unit of a datagram's queueDelay.
	queueDelayUnit = 10 * time.Millisecond
)

// recentShare is the share of recent trials that failed.
type recentShare struct{ failures, trials float64 }

func (s *recentShare) add(failed bool) {
	const decay = 1 - 1.0/lossMemory
	s.trials = s.trials*decay + 1
	s.failures *= decay
	if failed {
		s.failures++
	}
}

// value counts a few more trials than there were, so that the first failure does not look like a heavy loss.
func (s *recentShare) value() float64 { return s.failures / max(s.trials, lossMemory/5) }

// lossCounter finds lost datagrams from the serials of those that arrive.
type lossCounter struct {
	started bool
	highest uint16
	// seen has a bit for each serial, from highest in the lowest bit backwards.
	seen   uint64
	lost   int64
	recent recentShare
}

func (c *lossCounter) add(serial uint16) {
	if !c.started {
		*c = lossCounter{started: true, highest: serial, seen: ^uint64(0)}
		return
	}
	jump := int(int16(serial - c.highest))
	if jump <= 0 {
		c.seen |= 1 << -jump
		return
	}
	for range min(jump, maxSerialJump) {
		c.seen <<= 1
		lost := c.seen&(1<<reorderDistance) == 0
		c.recent.add(lost)
		if lost {
			c.lost++
		}
	}
	c.seen |= 1
	c.highest = serial
}

// queueMeter finds how long datagrams wait in a queue: how much longer they take than the quickest did.
// The two clocks need not agree, since only differences count.
type queueMeter struct {
	started bool
	// quickest is the least difference between arrival and sending, in milliseconds.
	quickest uint16
	raisedAt time.Duration
	// latest holds the delays of the last few datagrams. A queue delays them all.
	latest [3]time.Duration
}

func (q *queueMeter) add(now time.Duration, sentAt uint16) {
	// The least rises by a millisecond each second, which is more than two clocks drift apart.
	if now-q.raisedAt >= time.Second {
		q.raisedAt = now
		q.quickest++
	}
	transit := stamp(now) - sentAt
	if !q.started || int16(transit-q.quickest) < 0 {
		q.started = true
		q.quickest = transit
	}
	copy(q.latest[1:], q.latest[:])
	q.latest[0] = time.Duration(transit-q.quickest) * time.Millisecond
}

func (q *queueMeter) delay() time.Duration { return slices.Min(q.latest[:]) }

func stamp(now time.Duration) uint16 { return uint16(now.Milliseconds()) }
