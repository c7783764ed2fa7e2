package vfcnet

import (
	"math"
	"slices"
	"time"
)

const (
	// pingInterval is the time between pings once the clock has settled.
	pingInterval = 500 * time.Millisecond
	// laxPingInterval is enough for a client that predicts no avatar.
	laxPingInterval = 2 * time.Second
	// clockSamples is how many of the latest pongs the clock goes by.
	clockSamples = 8
	// slew is the share by which the clock may run fast or slow to catch up.
	slew = 0.1
	// maxSlewed is the greatest error, in ticks, that is slewed rather than jumped.
	maxSlewed = 15
)

// tickTime is the virtual time of a tick, for clients that run beside their match.
func tickTime(tick int) time.Time { return time.Unix(0, 0).Add(time.Duration(tick) * Tick) }

// clock estimates the match's tick from pings. It needs only that the client's
// own time runs steadily, and never compares it with the server's.
type clock struct {
	began    time.Time
	elapsed  time.Duration
	nextPing time.Duration // at the soonest
	samples  []clockSample
	// lead is what to add to the elapsed ticks to get the tick for which a
	// message sent now will be in time.
	lead, target float64
	// roundTrip is the shortest of the samples, and jitter how much longer the
	// longest but one is. quickest is the shortest of the last minute or so, which
	// a queue of our own making does not reach.
	roundTrip, jitter, quickest time.Duration
	// hearing is as lead, for the tick of the newest round that can have come.
	hearing float64
	hold    int // ticks by which the server holds rounds back
}

type clockSample struct {
	lead      float64
	roundTrip time.Duration
}

func inTicks(d time.Duration) float64 { return float64(d) / float64(Tick) }

func (c *clock) advance(now time.Time, paused bool) {
	if c.began.IsZero() || paused {
		c.began = now.Add(-c.elapsed)
	}
	passed := max(0, now.Sub(c.began)-c.elapsed)
	c.elapsed += passed
	most := slew * inTicks(passed)
	c.lead += max(-most, min(most, c.target-c.lead))
}

// guess sets the clock from a tick that has just been heard of, until the first pong.
func (c *clock) guess(tick int) {
	c.lead = float64(tick) - inTicks(c.elapsed)
	c.target = c.lead
	c.hearing = c.lead - 1
}

// restart forgets the samples, and guesses again.
func (c *clock) restart(tick int) {
	c.samples = nil
	c.guess(tick)
}

// ping returns the stamp for a ping, if one is due.
func (c *clock) ping(interval time.Duration) (sent int64, due bool) {
	if len(c.samples) < clockSamples/2 {
		interval = pingInterval / 5
	}
	if c.elapsed < c.nextPing+interval-pingInterval/5 {
		return 0, false
	}
	c.nextPing = c.elapsed + pingInterval/5
	return c.elapsed.Milliseconds(), true
}

// pong learns that the ping stamped sent was in time for that tick.
func (c *clock) pong(sent int64, tick int) {
	at := time.Duration(sent) * time.Millisecond
	if len(c.samples) == clockSamples {
		c.samples = slices.Delete(c.samples, 0, 1)
	}
	c.samples = append(c.samples, clockSample{float64(tick) - inTicks(at), max(0, c.elapsed-at)})
	// Go by the slowest trip but one: inputs are then in time, and one spike costs nothing.
	slowest := math.Inf(-1)
	next := math.Inf(-1)
	var longest, long time.Duration
	c.roundTrip = c.samples[0].roundTrip
	c.hearing = math.Inf(-1)
	for _, s := range c.samples {
		next = max(next, min(slowest, s.lead))
		slowest = max(slowest, s.lead)
		long = max(long, min(longest, s.roundTrip))
		longest = max(longest, s.roundTrip)
		c.roundTrip, c.hearing = min(c.roundTrip, s.roundTrip), max(c.hearing, s.lead-inTicks(s.roundTrip)-1)
	}
	c.jitter = max(0, long-c.roundTrip)
	c.quickest = min(c.roundTrip, c.quickest+c.quickest/50+time.Millisecond)
	if len(c.samples) == 1 {
		c.quickest = c.roundTrip
	}
	c.target = next
	if len(c.samples) == 1 {
		c.target = slowest
	}
	if len(c.samples) == 1 || math.Abs(c.target-c.lead) > maxSlewed+inTicks(c.jitter) {
		c.lead = c.target
	}
}

// ahead returns the match's tick as of when a message sent now arrives.
func (c *clock) ahead() float64 { return inTicks(c.elapsed) + c.lead }

// heard returns about the match's tick as of the newest message that can have come.
func (c *clock) heard() float64 { return inTicks(c.elapsed) + c.hearing - float64(c.hold) }
