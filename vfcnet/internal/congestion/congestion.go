// Package congestion is the server's congestion control for one client. It finds the rate that the
// client's link can carry, so that a round too large for it makes the far zones stale rather than everything late.
package congestion

import (
	"slices"
	"time"
)

// Window is the most bytes that a client may have unacknowledged. Socket
// buffers hide a slow reader for megabytes, so only acknowledgements count.
const Window = 256 << 10

const (
	// minRate is the least that a client is sent, in bytes a second.
	minRate = 300
	// maxQueueDelay is how long bytes may wait, beyond the link's own round trip and jitter.
	maxQueueDelay = 250 * time.Millisecond
	// These many acknowledgements in a row must show a queue to set a limit, and to lower one.
	// Fewer may be due to lost packets, and slowing down does not help with those.
	queuedToLimit, queuedToLower = 4, 2
	// The rate is multiplied by these when there is no queue, and when there is one.
	increase, decrease = 1.05, 0.7
	// burstSeconds is how much of the rate can be saved up.
	burstSeconds = 0.25
	// maxMarks bounds the rounds that are remembered for a client that never acknowledges.
	maxMarks = 1024
)

// Pacer sets no limit until acknowledgements show a queue. Then it drops below the rate at which
// they come, and rises slowly for as long as the queue stays away. The zero value is ready to use.
type Pacer struct {
	rate      float64 // bytes a second, or 0 for no limit
	tokens    float64
	sent      []mark // one for each round that is not yet acknowledged
	acked     mark
	delivered [3]float64 // the latest delivery rates
	queued    int        // acknowledgements in a row that showed a queue
}

// mark is a running total of bytes at one time.
type mark struct {
	at    time.Duration
	bytes int64
}

// Limited reports whether the link has been found to be full.
func (p *Pacer) Limited() bool { return p.rate != 0 }

// Reset lifts the limit, and starts again from a running total of acknowledged bytes.
func (p *Pacer) Reset(now time.Duration, acknowledged int64) {
	*p = Pacer{acked: mark{now, acknowledged}, sent: p.sent[:0]}
}

// Budget returns the most bytes that the next round may have. Call it once a round, with the running total sent.
func (p *Pacer) Budget(now time.Duration, sent int64, round time.Duration) int {
	last := p.acked
	if n := len(p.sent); n > 0 {
		last = p.sent[n-1]
	}
	if sent > last.bytes {
		p.sent = p.sent[:min(len(p.sent), maxMarks-1)]
		p.sent = append(p.sent, mark{now, sent})
	}
	if !p.Limited() {
		return Window
	}
	spent := float64(sent - last.bytes)
	p.tokens = min(p.tokens-spent+p.rate*round.Seconds(), p.rate*burstSeconds)
	return int(p.tokens)
}

// Acknowledge takes the running total that the client has received, and its link's usual round trip.
func (p *Pacer) Acknowledge(now time.Duration, received int64, usualRTT time.Duration) {
	if now == p.acked.at {
		return
	}
	copy(p.delivered[1:], p.delivered[:])
	p.delivered[0] = float64(received-p.acked.bytes) / (now - p.acked.at).Seconds()
	p.acked = mark{now, received}
	p.sent = slices.DeleteFunc(p.sent, func(m mark) bool { return m.bytes <= received })
	if len(p.sent) == 0 || now-p.sent[0].at <= usualRTT+maxQueueDelay {
		p.speedUp()
		return
	}
	p.queued++
	if p.queued >= queuedToLimit || (p.queued >= queuedToLower && p.Limited()) {
		p.slowDown()
	}
}

func (p *Pacer) speedUp() {
	p.queued = 0
	p.rate *= increase
	if p.rate > Window {
		p.rate = 0
	}
}

func (p *Pacer) slowDown() {
	carried := (p.delivered[0] + p.delivered[1] + p.delivered[2]) / 3
	if !p.Limited() {
		p.rate = carried
	}
	p.rate = max(minRate, decrease*min(p.rate, carried))
}
