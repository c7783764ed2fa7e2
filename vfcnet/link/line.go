package link

import (
	"math/rand/v2"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wirecost"
)

const (
	// overhead is the bytes of TCP, IP and WebSocket headers on each message.
	overhead = 46
	// jitterPeriod is how long the delay takes to wander from one level to another.
	jitterPeriod = 700 * ms
	// minStall is the extra delay of a lost message, in addition to one round trip.
	minStall = 100 * ms
	// maxOvertaken is the most by which a reordered datagram is held back.
	maxOvertaken = 100 * ms
	// maxQueue is how long a datagram may wait for its turn on a line with a cap. If it would wait longer, it is dropped.
	maxQueue = 2 * time.Second
)

// Line is one direction of a link. It reads no clock, so it works on a virtual one.
type Line struct {
	Profile
	random *rand.Rand

	periodStart time.Duration // when the current period of jitter began
	from, to    float64       // the share of Jitter at its two ends
	free, last  time.Duration // when the line can next send, and when the last message arrives
	lostLast    bool          // whether the last packet was lost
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
	if l.inOutage(now) {
		l.free = max(l.free, now-now%l.Every+l.Every)
	}
	arrives := l.transmit(now, bytes+overhead)
	if l.lose() {
		arrives += 2*l.Delay + minStall
	}
	l.last = max(l.last, arrives)
	return l.last
}

// SendDatagram returns when each copy of a datagram arrives, if it is sent now: none if it is lost, and two if it
// is duplicated. Datagrams and messages share the line's rate, but neither waits for the other's losses.
func (l *Line) SendDatagram(now time.Duration, bytes int) (arrivals []time.Duration) {
	if l.inOutage(now) || l.free-now > maxQueue {
		return nil
	}
	arrives := l.transmit(now, wirecost.Datagram(bytes))
	if l.lose() {
		return nil
	}
	if l.random.Float64() < l.Reorder {
		arrives += time.Duration(l.random.Float64() * float64(maxOvertaken))
	}
	if l.random.Float64() < l.Duplicate {
		return []time.Duration{arrives, arrives + ms}
	}
	return []time.Duration{arrives}
}

func (l *Line) inOutage(now time.Duration) bool {
	return l.Outage > 0 && now%l.Every >= l.Every-l.Outage
}

// transmit puts a packet on the line, and returns when it reaches the other end.
func (l *Line) transmit(now time.Duration, bytes int) time.Duration {
	l.free = max(l.free, now)
	if l.Rate > 0 {
		l.free += time.Duration(float64(8*bytes) / l.Rate * float64(time.Second))
	}
	return l.free + l.Delay + time.Duration(l.jitter(now)*float64(l.Jitter))
}

// lose decides whether the next packet is lost. Bursts follow Gilbert's model, in which the chance depends on the packet before.
func (l *Line) lose() bool {
	chance := l.Loss
	if l.Burst > 1 && l.Loss > 0 && l.Loss < 1 {
		// A burst ends with the chance recovery. For a heavy loss that must be smaller, so that Loss still holds.
		recovery := min(1/l.Burst, (1-l.Loss)/l.Loss)
		chance = recovery * l.Loss / (1 - l.Loss)
		if l.lostLast {
			chance = 1 - recovery
		}
	}
	l.lostLast = l.random.Float64() < chance
	return l.lostLast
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
