package link

import (
	"math/rand/v2"
	"time"
)

const (
	// overhead is the bytes of TCP, IP and WebSocket headers on each message.
	overhead = 46
	// jitterPeriod is how long the delay takes to wander from one level to another.
	jitterPeriod = 700 * ms
	// minStall is the extra delay of a lost message, in addition to one round trip.
	minStall = 100 * ms
)

// Line is one direction of a link. It reads no clock, so it works on a virtual one.
type Line struct {
	Profile
	random *rand.Rand

	periodStart time.Duration // when the current period of jitter began
	from, to    float64       // the share of Jitter at its two ends
	free, last  time.Duration // when the line can next send, and when the last message arrives
}

// NewLine returns a line whose jitter and losses are decided by the seed.
func NewLine(p Profile, seed uint64) *Line {
	l := &Line{Profile: p, random: rand.New(rand.NewPCG(seed, 7))}
	l.from = l.random.Float64()
	l.to = l.random.Float64()
	return l
}

// Send returns when a message of that size arrives, if it is sent now. Times may count
// from any start, but now must never decrease.
func (l *Line) Send(now time.Duration, bytes int) time.Duration {
	if l.Outage > 0 && now%l.Every >= l.Every-l.Outage {
		l.free = max(l.free, now-now%l.Every+l.Every)
	}
	l.free = max(l.free, now)
	if l.Rate > 0 {
		l.free += time.Duration(float64(8*(bytes+overhead)) / l.Rate * float64(time.Second))
	}
	arrives := l.free + l.Delay + time.Duration(l.jitter(now)*float64(l.Jitter))
	if l.random.Float64() < l.Loss {
		arrives += 2*l.Delay + minStall
	}
	l.last = max(l.last, arrives)
	return l.last
}

// jitter returns the share of Jitter to add, from 0 to 1. It moves in a straight line from one random level to the next.
func (l *Line) jitter(now time.Duration) float64 {
	if now >= l.periodStart+jitterPeriod {
		l.periodStart = now - now%jitterPeriod
		l.from = l.to
		l.to = l.random.Float64()
	}
	return l.from + (l.to-l.from)*float64(now-l.periodStart)/float64(jitterPeriod)
}
