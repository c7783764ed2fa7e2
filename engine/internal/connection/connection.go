// Package connection keeps a player's connection to a match, through retries and a spectator's request for a seat.
package connection

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Connection is the current client of a player, and what is needed to replace it with a new one.
type Connection struct {
	*vfcnet.Client
	// Request is the join request that the next Connect sends.
	Request vfcnet.Join
	// Link lets the network lab impair every connection that is dialled.
	Link vfcnet.LinkSwitch
	// Transport takes the place of the request's, from the next Update on.
	Transport TransportChoice

	dial    vfcnet.Dialer
	reached *atomic.Bool // written by the client's dialling goroutine
	seat    seatRequest
}

// seatRequest is a spectator's request for a seat. It has a client of its
// own, so that the spectator goes on watching if it is refused.
type seatRequest struct {
	join   vfcnet.Join
	client *vfcnet.Client // nil unless an answer is awaited
}

// New returns a connection that has no client until Connect is called.
func New(dial vfcnet.Dialer, join vfcnet.Join) *Connection {
	c := &Connection{dial: dial, Request: join}
	if join.Transport != vfcnet.TransportAuto {
		c.Transport.Program = &join.Transport
	}
	return c
}

// Connect starts a new client, in place of one that has failed.
func (c *Connection) Connect() {
	c.cancelSeatRequest()
	reached := new(atomic.Bool)
	c.reached = reached
	dial := func(ctx context.Context) (vfcnet.Conn, error) {
		conn, err := c.dial(ctx)
		reached.Store(err == nil)
		return conn, err
	}
	c.Client = vfcnet.Connect(c.Link.Over(dial), c.Request)
}

// Update updates the client, with the transport that is now chosen.
func (c *Connection) Update(now time.Time) {
	c.SetTransport(c.Transport.Current())
	c.Client.Update(now)
}

// Reached reports whether the last dial succeeded. If it did, a failure is not caused by a wrong address.
func (c *Connection) Reached() bool { return c.reached.Load() }

// Close closes the client, and cancels any request for a seat.
func (c *Connection) Close() {
	c.cancelSeatRequest()
	c.Client.Close()
}

// RequestSeat asks for a seat in the match that the spectator watches. PollSeatRequest gives the answer.
func (c *Connection) RequestSeat(password string) {
	join := c.Request
	join.Match = c.Status().Match
	join.Game = ""
	join.Spectate = false
	join.Password = password
	c.cancelSeatRequest()
	c.seat = seatRequest{join: join, client: vfcnet.Connect(c.Link.Over(c.dial), join)}
}

// SeatRequestPending reports whether a request for a seat awaits its answer.
func (c *Connection) SeatRequestPending() bool { return c.seat.client != nil }

// SeatRequestPassword returns the password of the last request for a seat.
func (c *Connection) SeatRequestPassword() string { return c.seat.join.Password }

// PollSeatRequest returns the answer to a request for a seat, once, when it arrives.
// If the seat was granted, the seated client has replaced the spectator's.
func (c *Connection) PollSeatRequest(now time.Time) (seated bool, refusal error) {
	client := c.seat.client
	if client == nil {
		return false, nil
	}
	client.Update(now)
	if err := client.Err(); err != nil {
		c.cancelSeatRequest()
		return false, err
	}
	if !client.Joined() {
		return false, nil
	}
	c.Client.Close()
	c.Client = client
	c.Request = c.seat.join
	c.seat = seatRequest{}
	return true, nil
}

func (c *Connection) cancelSeatRequest() {
	if c.seat.client != nil {
		c.seat.client.Close()
		c.seat.client = nil
	}
}
