package vfcnet

import (
	"slices"
	"time"
)

const (
	// slowestRate is the least that a client is sent, in bytes a second.
	slowestRate = 300
	// tolerableQueue is how long bytes may wait, beyond the link's own round trip and jitter.
	tolerableQueue = 250 * time.Millisecond
	// queuedToLimit is how many acknowledgements in a row must show a queue for a limit to be set.
	queuedToLimit = 4
	// maxMarks bounds the rounds that are remembered for a client which never acknowledges.
	maxMarks = 1024
)

// pacer finds the rate that a client's link can carry, so that a round too large
// for it leaves the far zones stale rather than everything late. It sets no limit
// until acknowledgements show a queue; then it drops below the rate at which they
// come, and creeps back up for as long as the queue stays away.
type pacer struct {
	rate   float64 // bytes a second, or 0 for no limit
	tokens float64
	// sent holds the running total of bytes at each round not yet acknowledged.
	sent      []mark
	acked     mark
	delivered [3]float64 // the latest rates
	queued    int        // acknowledgements in a row that showed a queue
}

type mark struct {
	step  int
	bytes int64
}

// allowance returns the most that may be sent in the round at that step.
func (p *pacer) allowance(step int, sent int64, round time.Duration) int {
	last := p.acked
	if n := len(p.sent); n > 0 {
		last = p.sent[n-1]
	}
	if sent > last.bytes {
		p.sent = p.sent[:min(len(p.sent), maxMarks-1)]
		p.sent = append(p.sent, mark{step, sent})
	}
	if p.rate == 0 {
		return sendWindow
	}
	p.tokens = min(p.tokens-float64(sent-last.bytes)+p.rate*round.Seconds(), p.rate/4)
	return int(p.tokens)
}

// acknowledge takes the running total that the client has received, and what its link usually takes.
func (p *pacer) acknowledge(step int, bytes int64, usual time.Duration) {
	if step == p.acked.step {
		return
	}
	copy(p.delivered[1:], p.delivered[:])
	p.delivered[0] = float64(bytes-p.acked.bytes) / (float64(step-p.acked.step) * TickSeconds)
	p.acked = mark{step, bytes}
	p.sent = slices.DeleteFunc(p.sent, func(m mark) bool { return m.bytes <= bytes })
	if len(p.sent) == 0 || time.Duration(step-p.sent[0].step)*Tick <= usual+tolerableQueue {
		p.queued = 0
		p.rate = p.rate * 1.05
		if p.rate > sendWindow {
			p.rate = 0
		}
		return
	}
	// A few may be lost packets, which no slowing down would help.
	p.queued++
	if p.queued >= queuedToLimit || (p.queued >= 2 && p.rate != 0) {
		carried := (p.delivered[0] + p.delivered[1] + p.delivered[2]) / 3
		if p.rate == 0 {
			p.rate = carried
		}
		p.rate = max(slowestRate, 0.7*min(p.rate, carried))
	}
}

// load returns how far, from 0 to 1, a peer's bounds relax outside critical
// regions. Where delay alone puts the screen far out, a tight bound buys little.
func (p *peer) load() float64 {
	if p.pacer.rate != 0 {
		return 1
	}
	return max(0, min(1, float64(p.rtt+p.jitter-lanRTT)/float64(2*lanRTT)))
}
