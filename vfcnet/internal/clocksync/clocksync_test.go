package clocksync

import (
	"math"
	"testing"
	"time"
)

const (
	ms   = time.Millisecond
	tick = 20 * ms
)

func TestTheClockFollowsDriftAndAChangeOfRoute(t *testing.T) {
	type pong struct {
		due       time.Duration
		timestamp int64
		tick      int
	}
	for _, wall := range []time.Time{time.Unix(0, 1), time.Unix(2e9, 0)} {
		c := New(tick)
		var pongs []pong
		for now := time.Duration(0); now < 2*time.Minute; now += 10 * ms {
			delay := 30 * ms
			if now >= time.Minute {
				delay = 230 * ms
			}
			c.Advance(wall.Add(now+now/100), false) // The client's clock is 1% fast.
			if timestamp, due := c.Ping(PingInterval); due {
				pongs = append(pongs, pong{due: now + 2*delay, timestamp: timestamp, tick: int((now+delay)/tick) + 1})
			}
			if len(pongs) > 0 && pongs[0].due <= now {
				c.Pong(pongs[0].timestamp, pongs[0].tick)
				pongs = pongs[1:]
			}
			settled := now%time.Minute > 6*time.Second
			early := c.SendTick() - c.inTicks(now+delay)
			if settled && (early < 0 || early > 3.5 || (c.RTT()-2*delay).Abs() > 15*ms) {
				t.Fatalf("at %v it is %.1f ticks early, with a round trip of %v", now, early, c.RTT())
			}
		}
	}
}

func TestNoTimePassesDuringAPause(t *testing.T) {
	c := New(tick)
	c.Advance(time.Unix(100, 0), false)
	c.Advance(time.Unix(101, 0), false)
	c.Advance(time.Unix(160, 0), true)
	c.Advance(time.Unix(162, 0), false)
	if c.Elapsed() != 3*time.Second {
		t.Errorf("%v have passed, want 3s", c.Elapsed())
	}
}

// pinger runs a clock against a server that is 50 ms away in each direction.
type pinger struct {
	Clock
	now time.Duration
	// lost is the time for which the server has stood still, and no ping reaches it before stalledUntil.
	lost, stalledUntil time.Duration
	pings              []int64
}

// run returns the least and the greatest number of ticks by which the clock has moved in a tick.
func (p *pinger) run(d time.Duration) (least, most float64) {
	const delay = 50 * ms
	least = math.Inf(1)
	for range d / tick {
		before := p.SendTick()
		p.now += tick
		p.Advance(time.Unix(1, 0).Add(p.now), false)
		if timestamp, due := p.Ping(PingInterval); due {
			p.pings = append(p.pings, timestamp)
		}
		for len(p.pings) > 0 {
			arrival := max(time.Duration(p.pings[0])*ms+tick+delay, p.stalledUntil)
			if p.now < arrival+delay {
				break
			}
			p.Pong(p.pings[0], int((arrival-p.lost)/tick)+1)
			p.pings = p.pings[1:]
		}
		least = min(least, p.SendTick()-before)
		most = max(most, p.SendTick()-before)
	}
	return least, most
}

func TestOneStallDoesNotMoveTheClock(t *testing.T) {
	p := pinger{Clock: New(tick)}
	p.run(5 * time.Second)
	p.stalledUntil = p.now + 3*time.Second
	if least, most := p.run(5 * time.Second); least < 0.99 || most > 1.01 || p.Jitter() > tick {
		t.Errorf("it runs at %.2f to %.2f times real time, and the jitter is %v", least, most, p.Jitter())
	}
}

func TestOnePongShowsThatTheServerHasLostTime(t *testing.T) {
	p := pinger{Clock: New(tick)}
	p.run(5 * time.Second)
	p.lost = 2 * time.Second
	p.run(PingInterval + 100*ms)
	if early := p.SendTick() - p.inTicks(p.now-p.lost); early < 0 || early > 5 {
		t.Errorf("it is %.1f ticks ahead of the server", early)
	}
}

func TestAPingThatSpansAPauseIsNoSample(t *testing.T) {
	c := New(tick)
	start := time.Unix(1, 0)
	c.Advance(start, false)
	c.Advance(start.Add(100*ms), false)
	c.Pong(0, 3)
	c.Advance(start.Add(500*ms), false)
	c.Advance(start.Add(time.Minute), true)
	c.Advance(start.Add(time.Minute+10*ms), false)
	c.Pong(490, 27)
	if c.RTT() != 100*ms {
		t.Errorf("the round trip is %v", c.RTT())
	}
}
