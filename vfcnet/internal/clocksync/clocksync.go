// Package clocksync estimates a match's tick on a client, from pings. It also measures the
// round-trip time (RTT) and its jitter.
//
// It needs only that the client's own time runs steadily, and never compares that time with the server's.
package clocksync

import (
	"math"
	"slices"
	"time"
)

const (
	// PingInterval is the usual time between pings.
	PingInterval = 500 * time.Millisecond
	// fastPingInterval is used until half of maxSamples have come.
	fastPingInterval = PingInterval / 5
	// maxSamples is how many of the latest pongs the clock uses.
	maxSamples = 8
	// slewRate is the fraction by which the clock may run fast or slow to correct an error.
	slewRate = 0.1
	// MaxSlewTicks is the greatest certain error that is corrected gradually. The clock jumps over a larger one.
	MaxSlewTicks = 15
	// maxLead is how far the clock may be ahead of every sample and still come back gradually. It is more than stalls can cause.
	maxLead = time.Second
	// burstGap is the time within which two pongs count as having come together. Pings are at least twice as far apart.
	burstGap = fastPingInterval / 2
)

// Clock is one client's estimate of the server's time.
type Clock struct {
	tick    time.Duration
	began   time.Time
	elapsed time.Duration
	// earliestPing is the elapsed time at which the next ping is due at the fast interval.
	earliestPing time.Duration
	samples      []sample
	// lastPong is the elapsed time at which the last pong came.
	lastPong time.Duration
	// pauseEnd is just after the elapsed time of the last pause, or 0 if there has been none.
	pauseEnd time.Duration

	// sendOffset converts local time, in ticks, to the server tick for which a message sent now
	// is in time. It moves gradually towards targetOffset.
	sendOffset, targetOffset float64
	// receiveOffset converts local time to the newest server tick that can have arrived.
	receiveOffset float64
	// serverDelay is the number of ticks for which the server holds its messages back.
	serverDelay int

	rtt, jitter, minRTT time.Duration
}

// sample is what one pong has measured. The offset of the server's own clock lies between the two offsets.
// A delay on the way moves them further apart.
type sample struct {
	sendOffset, receiveOffset float64
	rtt                       time.Duration
}

// New returns a clock for a server whose ticks have that length.
func New(tick time.Duration) Clock { return Clock{tick: tick} }

func (c *Clock) inTicks(d time.Duration) float64 { return float64(d) / float64(c.tick) }

// Advance moves the clock on to now. While the match is paused, no time passes.
func (c *Clock) Advance(now time.Time, paused bool) {
	if c.began.IsZero() || paused {
		c.began = now.Add(-c.elapsed)
	}
	if paused {
		c.pauseEnd = c.elapsed + 1
	}
	passed := max(0, now.Sub(c.began)-c.elapsed)
	c.elapsed += passed
	maxStep := slewRate * c.inTicks(passed)
	c.sendOffset += max(-maxStep, min(maxStep, c.targetOffset-c.sendOffset))
}

// Guess sets the clock from a tick that the server has just named. It serves until the next pong.
func (c *Clock) Guess(tick int) {
	c.sendOffset = float64(tick) - c.inTicks(c.elapsed)
	c.targetOffset = c.sendOffset
	c.receiveOffset = c.sendOffset - 1
}

// Restart forgets the samples, and guesses again.
func (c *Clock) Restart(tick int) {
	c.samples = nil
	c.Guess(tick)
}

// Ping reports whether a ping is due, and if so returns the timestamp to put in it.
func (c *Clock) Ping(interval time.Duration) (timestamp int64, due bool) {
	if len(c.samples) < maxSamples/2 {
		interval = fastPingInterval
	}
	if c.elapsed < c.earliestPing+interval-fastPingInterval {
		return 0, false
	}
	c.earliestPing = c.elapsed + fastPingInterval
	return c.elapsed.Milliseconds(), true
}

// Pong takes the server's answer: the ping with that timestamp was in time for that tick.
func (c *Clock) Pong(timestamp int64, tick int) {
	sentAt := time.Duration(timestamp) * time.Millisecond
	if sentAt < c.pauseEnd && len(c.samples) > 0 { // The clock stood still for part of this trip.
		return
	}
	latest := sample{sendOffset: float64(tick) - c.inTicks(sentAt), rtt: max(0, c.elapsed-sentAt)}
	latest.receiveOffset = latest.sendOffset - c.inTicks(latest.rtt) - 1
	if len(c.samples) == 0 {
		c.minRTT = latest.rtt
	}
	c.addSample(latest)
	c.summarize()
	// The minimum rises a little with each pong, so that it follows a change of route.
	c.minRTT = min(c.rtt, c.minRTT+c.minRTT/50+time.Millisecond)

	if len(c.samples) == 1 {
		c.targetOffset = latest.sendOffset
		c.sendOffset = latest.sendOffset
	} else if c.farFromAllSamples() {
		c.sendOffset = c.targetOffset
	}
}

// addSample keeps a sample, and drops those that it makes useless.
func (c *Clock) addSample(latest sample) {
	switch {
	case slices.ContainsFunc(c.samples, latest.contradicts):
		c.samples = c.samples[:0]
	case len(c.samples) > 0 && c.elapsed-c.lastPong < burstGap:
		// One stall has held up both pongs. It counts once, by the pong that waited least.
		c.samples = c.samples[:len(c.samples)-1]
	case len(c.samples) == maxSamples:
		c.samples = slices.Delete(c.samples, 0, 1)
	}
	c.samples = append(c.samples, latest)
	c.lastPong = c.elapsed
}

// contradicts reports whether no delay can explain the difference between two samples.
// Then the server's clock or the client's has stood still between them.
func (s sample) contradicts(other sample) bool {
	return max(s.receiveOffset, other.receiveOffset) > min(s.sendOffset, other.sendOffset)+MaxSlewTicks
}

// farFromAllSamples reports whether the route has changed by too much for a gradual correction.
func (c *Clock) farFromAllSamples() bool {
	return !slices.ContainsFunc(c.samples, func(s sample) bool {
		lead := c.sendOffset - s.sendOffset
		return lead >= -MaxSlewTicks && lead <= c.inTicks(maxLead)
	})
}

// summarize works out the RTT, the jitter and the offsets from the samples. It uses the
// second slowest trip: inputs are then in time, and a single spike changes nothing.
func (c *Clock) summarize() {
	largestOffset := math.Inf(-1)
	secondOffset := math.Inf(-1)
	var longestRTT, secondRTT time.Duration
	c.rtt = c.samples[0].rtt
	c.receiveOffset = math.Inf(-1)
	for _, s := range c.samples {
		secondOffset = max(secondOffset, min(largestOffset, s.sendOffset))
		largestOffset = max(largestOffset, s.sendOffset)
		secondRTT = max(secondRTT, min(longestRTT, s.rtt))
		longestRTT = max(longestRTT, s.rtt)
		c.rtt = min(c.rtt, s.rtt)
		c.receiveOffset = max(c.receiveOffset, s.receiveOffset)
	}
	c.jitter = max(0, secondRTT-c.rtt)
	c.targetOffset = secondOffset
}

// SetServerDelay notes for how many ticks the server holds its messages back, to even out the players' latency.
func (c *Clock) SetServerDelay(ticks int) { c.serverDelay = ticks }

// Elapsed returns the local time since the first Advance, without pauses.
func (c *Clock) Elapsed() time.Duration { return c.elapsed }

// SendTick returns the server's tick at the moment when a message sent now arrives.
func (c *Clock) SendTick() float64 { return c.inTicks(c.elapsed) + c.sendOffset }

// ReceiveTick returns roughly the server's tick in the newest message that can have arrived.
func (c *Clock) ReceiveTick() float64 {
	return c.inTicks(c.elapsed) + c.receiveOffset - float64(c.serverDelay)
}

// RTT returns the shortest round trip among the samples.
func (c *Clock) RTT() time.Duration { return c.rtt }

// Jitter returns how much longer than RTT the second longest round trip was.
func (c *Clock) Jitter() time.Duration { return c.jitter }

// MinRTT returns the shortest round trip of about the last minute, and whether there are samples. It leaves
// out the delay of a queue that the connection's own traffic has built up.
func (c *Clock) MinRTT() (rtt time.Duration, measured bool) { return c.minRTT, len(c.samples) > 0 }
