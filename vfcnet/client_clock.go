package vfcnet

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clocksync"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// slowPingInterval is enough for a client on a LAN that predicts no avatar.
const slowPingInterval = 2 * time.Second

// tickTime is the virtual time of a tick, for clients that run on their match's goroutine.
func tickTime(tick int) time.Time { return time.Unix(0, 0).Add(time.Duration(tick) * Tick) }

func inTicks(d time.Duration) float64 { return float64(d) / float64(Tick) }

func ticksToDuration(ticks float64) time.Duration { return time.Duration(ticks * float64(Tick)) }

// ping sends a ping if one is due. A ping serves clock synchronisation, and also acknowledges the bytes received.
func (c *Client) ping() {
	timestamp, due := c.clock.Ping(c.pingInterval())
	if !due {
		return
	}
	c.conn.acknowledged = c.conn.received
	ping := wire.Ping{Sent: timestamp, Received: c.conn.received, Jitter: int(c.clock.Jitter().Milliseconds())}
	if rtt, measured := c.clock.MinRTT(); measured {
		ping.Trip = max(1, int(rtt.Milliseconds()))
	}
	if c.view != nil {
		ping.Stage = c.view.serial
		ping.Heard = c.view.criticalEvents
	}
	c.send(&ping)
}

func (c *Client) pingInterval() time.Duration {
	noAvatar := c.view != nil && c.view.layout.Avatar == nil
	littleToAcknowledge := c.conn.received-c.conn.acknowledged < sendWindow/8
	if noAvatar && littleToAcknowledge && c.clock.RTT() <= lanRTT {
		return slowPingInterval
	}
	return clocksync.PingInterval
}

func (c *Client) applyPong(m *wire.Pong) {
	c.clock.Pong(m.Sent, m.Tick)
	c.clock.SetServerDelay(max(0, min(m.Hold, TicksPerSecond)))
	c.inputs.delay = max(0, min(m.Lag, TicksPerSecond))
	c.stats.Missed = m.Missed
}

// latency is the round trip that the client must allow for, jitter included.
func latency(clock *clocksync.Clock) time.Duration { return clock.RTT() + clock.Jitter() }
