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
	// pairs is how many of a lane's first datagrams are sent twice, to measure the link's rate.
	pairs = 6
	// maxLinkShare is the most of a link that the lane may take. The stream takes about half as much again.
	maxLinkShare = 0.4
	// minRateSpan is the least time over which the lane's own rate is measured.
	minRateSpan = 300 * time.Millisecond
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

// pairMeter finds whether the lane fills a link, before a queue has had time to build. A lane's first datagrams
// are each sent twice in a row. The time between the two copies is how long the slowest hop takes to carry one.
type pairMeter struct {
	// secondsPerByte holds one sample for each pair, in rising order.
	secondsPerByte []float64
	// bytes counts those on the wire since firstAt, without the second copies.
	bytes           int
	firstAt, lastAt time.Duration
	lastSerial      uint16
}

func (p *pairMeter) add(now time.Duration, serial uint16, wireBytes int) {
	switch {
	case p.bytes == 0:
		p.firstAt = now
		p.bytes = wireBytes
	case serial != p.lastSerial:
		p.bytes += wireBytes
	case serial < pairs && len(p.secondsPerByte) < pairs:
		p.secondsPerByte = append(p.secondsPerByte, (now-p.lastAt).Seconds()/float64(wireBytes))
		slices.Sort(p.secondsPerByte)
	}
	p.lastAt = now
	p.lastSerial = serial
}

// full reports whether the datagrams take more than maxLinkShare of the link's time.
func (p *pairMeter) full() bool {
	n := len(p.secondsPerByte)
	if n < pairs/2 {
		return false
	}
	median := p.secondsPerByte[(n-1)/2]
	return median*float64(p.bytes) > maxLinkShare*max(p.lastAt-p.firstAt, minRateSpan).Seconds()
}
