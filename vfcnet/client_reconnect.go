package vfcnet

import (
	"errors"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

const (
	// deadAfter is the silence, beyond twice the round trip, after which a client
	// gives its connection up. A server says something every three seconds at least.
	deadAfter = 4 * time.Second
	// The wait before each attempt to resume doubles from the first to the longest.
	firstRetry, maxRetryDelay = 125 * time.Millisecond, 4 * time.Second
	// maxFrameGap is the most of one Update's gap that counts as silence: what
	// came while the client was stopped may not have been read yet.
	maxFrameGap = 250 * time.Millisecond
)

var errGaveUp = errors.New("the connection to the server was lost, and did not come back in time")

// outage is a client's watch on its connection, and its attempts to resume.
type outage struct {
	// dial opens a line for an attempt, counted from 0. It is nil for a client that cannot resume.
	dial   func(attempt int) *transport.ClientConn
	token  string
	grace  time.Duration
	routes routes

	last       time.Time // of the last Update
	silence    time.Duration
	fellSilent bool // rather than closing
	// since is when the connection failed, or zero while it is well.
	since                 time.Time
	attempts, allAttempts int       // in this outage, and ever
	retry                 time.Time // when the next attempt is due, or zero while one is under way
}

// Reconnecting reports whether the connection has failed and the client is trying
// to resume, and how long its seat will still be held. Meanwhile the view moves
// on by estimate, and a bot plays the seat.
func (c *Client) Reconnecting() (left time.Duration, reconnecting bool) {
	o := &c.outage
	if o.since.IsZero() || c.err != nil {
		return 0, false
	}
	return max(0, o.grace-o.last.Sub(o.since)), true
}

// Ticket returns a secret with which [Join.Ticket] takes this seat back, as after
// a page is reloaded. It is empty for a spectator, and before the client has joined.
func (c *Client) Ticket() string {
	if c.outage.token == "" {
		return ""
	}
	return c.status.Match + " " + c.outage.token
}

func splitTicket(ticket string) (match, token string) {
	match, token, _ = strings.Cut(ticket, " ")
	return match, token
}

// watchLine notices a connection that has closed or gone silent, and tries to resume.
func (c *Client) watchLine(now time.Time, open bool) {
	o := &c.outage
	o.silence += min(now.Sub(o.last), maxFrameGap)
	if c.conn.TakeActivity() {
		o.silence = 0
	}
	o.last = now
	c.timeRoutes()
	silent := o.silence > o.patience(c.welcomed, c.clock.roundTrip+c.clock.jitter)
	dead := !open || silent || c.foundNearer()
	dialErr := c.conn.TakeDialError()
	switch _, reconnecting := c.Reconnecting(); {
	case !c.joined && dialErr != nil:
		c.fail(dialErr)
	case !c.joined && open && c.clock.elapsed > seatingTime+time.Second:
		c.fail(errNoAnswer)
	case !c.joined || o.dial == nil:
		if !open {
			c.fail(errLost)
		}
	case reconnecting && now.Sub(o.since) > o.grace:
		c.fail(errGaveUp)
	case !o.retry.IsZero():
		if !now.Before(o.retry) {
			c.redial()
		}
	case dead:
		if !reconnecting {
			o.since = now
			o.attempts = 0
			o.fellSilent = silent
		}
		c.conn.Close()
		c.writes.cut()
		// Each address is tried before the wait grows.
		c.welcomed = false
		o.retry = now.Add(min(maxRetryDelay, firstRetry<<min(o.attempts/(1+len(o.routes.others)), 8)))
	}
}

func (c *Client) redial() {
	o := &c.outage
	c.conn = o.dial(o.attempts)
	c.received = 0
	c.acknowledged = 0
	c.welcomed = false
	o.attempts++
	o.retry = time.Time{}
	o.silence = 0
	o.allAttempts++
	request := c.join.toWire()
	request.Attempt = o.allAttempts
	request.Game = ""
	request.Match = c.status.Match
	request.Token = o.token
	request.Retry = true
	request.New = false
	if c.view != nil {
		request.Stage = c.view.serial
		request.Heard = c.view.heard
	}
	c.greet(request)
}
