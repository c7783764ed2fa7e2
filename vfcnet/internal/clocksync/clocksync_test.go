package clocksync

import (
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
