package vfcnet

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/reconnect"
	"github.com/vfc-arcade/arcade/vfcnet/internal/routing"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var errGaveUp = errors.New("the connection to the server was lost, and did not come back in time")

// probeRate limits how often a server can make its client probe the routes to it.
var probeRate = ratelimit.TickRate{Burst: 4, Interval: 5 * TicksPerSecond}

// Reconnecting reports whether the connection has failed and the client is trying
// to resume, and how long its seat will still be held. Meanwhile the view moves
// on by extrapolation, and a bot plays the seat.
func (c *Client) Reconnecting() (left time.Duration, reconnecting bool) {
	if !c.session.Down() || c.err != nil {
		return 0, false
	}
	return max(0, c.session.GraceLeft()), true
}

// Ticket returns a secret with which [Join.Ticket] takes this seat back, for example after
// a page is reloaded. It is empty for a spectator, and before the client has joined.
func (c *Client) Ticket() string {
	if c.session.Token == "" {
		return ""
	}
	return c.status.Match + " " + c.session.Token
}

// superviseConnection notices a connection that has closed or fallen silent, or that has a clearly nearer
// route. It then reconnects, or gives up.
func (c *Client) superviseConnection(now time.Time, open bool) {
	c.session.Advance(now, c.conn.TakeActivity())
	c.routes.Probe(int(c.clock.Elapsed() / Tick))
	silent := c.session.Silent(latency(&c.clock), c.routes.Len())
	failed := !open || silent
	shouldMove := !failed && c.routes.FoundNearer() && c.conn.welcomed && c.session.Token != ""

	switch {
	case !c.joined:
		if err := c.joinError(open); err != nil {
			c.fail(err)
		}
	case c.redial == nil:
		if !open {
			c.fail(errLost)
		}
	case c.session.Down() && c.session.GraceLeft() < 0:
		c.fail(errGaveUp)
	case c.session.BackingOff():
		if attempt, due := c.session.NextAttempt(); due {
			c.resume(attempt)
		}
	case failed || shouldMove:
		c.session.Failed(silent, c.routes.Len())
		c.conn.Close()
		c.conn.welcomed = false
		c.writes.Disconnected()
	}
}

// joinError returns why a client that has not joined yet never will, or nil.
func (c *Client) joinError(open bool) error {
	if err := c.conn.TakeDialError(); err != nil {
		return err
	}
	switch {
	case !open:
		return errLost
	case c.clock.Elapsed() > joinTimeout+time.Second:
		return errNoAnswer
	}
	return nil
}

// resume opens a new connection, and asks for the client's seat back.
func (c *Client) resume(attempt reconnect.Attempt) {
	c.conn = serverConn{ClientConn: c.redial(attempt)}
	request := c.join.toWire()
	request.Game = ""
	request.New = false
	request.Match = c.status.Match
	request.Token = c.session.Token
	request.Retry = true
	if resumesOnly(request) { // The address may be one that the server has named, and it needs no join data.
		request.Data = ""
	}
	request.Attempt = attempt.Serial
	if c.view != nil {
		request.Stage = c.view.serial
		request.Heard = c.view.criticalEvents
	}
	c.greet(request)
}

func (c *Client) dialNextRoute(attempt reconnect.Attempt) *transport.ClientConn {
	if attempt.Index == 0 && attempt.AfterTimeout {
		c.routes.DemoteCurrent()
	}
	return c.lane.dial(c.routes.Choose(attempt.Index))
}

func newRouteSelector(first Dialer, other func(address string) Dialer) routing.Selector {
	config := routing.Config{First: first.forTransport(), Hello: wire.Encode(&hello), ProbeRate: probeRate}
	if other != nil {
		config.Other = func(address string) transport.Dialer { return other(address).forTransport() }
	}
	return routing.New(config)
}
