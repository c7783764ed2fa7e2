package vfcnet

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clocksync"
	"github.com/vfc-arcade/arcade/vfcnet/internal/pending"
	"github.com/vfc-arcade/arcade/vfcnet/internal/reconnect"
	"github.com/vfc-arcade/arcade/vfcnet/internal/routing"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// joinTimeout is how long a client waits for a seat, dialling included.
const joinTimeout = 10 * time.Second

var (
	errLeft     = errors.New("you have left the match")
	errLost     = errors.New("the connection to the server was lost")
	errNotSent  = errors.New("that was not sent, because the connection is down")
	errNoAnswer = errors.New("the server did not answer")
)

// Client is one player's end of a match. Its connection is read and written in
// the background, but everything that it shows changes only in [Client.Update]. It is
// for use by one goroutine.
type Client struct {
	join Join
	err  error

	// The connection.
	conn serverConn
	// redial opens the connection for an attempt to resume. It is nil for a client that cannot resume.
	redial  func(reconnect.Attempt) *transport.ClientConn
	session reconnect.Session
	routes  routing.Selector
	clock   clocksync.Clock
	budget  workBudget
	traffic trafficMeter
	lane    laneClient
	stats   Stats // the counters that no other part keeps
	// disconnectCause is the code that the server has sent ahead of its Bye, or 0.
	disconnectCause int

	// The match, as the server has described it.
	game       *Game
	seat       Seat
	spectating bool
	joined     bool
	status     Status
	roster     rosterCopy
	chat       chatHistory
	view       *View
	// resumingView is set when the server has resumed the session, so that its next stage message may continue the view.
	resumingView bool

	// What the player does.
	inputs    inputSender
	requests  requestSender
	writes    pending.Set
	refusals  []Refusal   // received by the last Update
	pivots    []phi.Pivot // set with SetPivot
	cones     coneSender
	lab       labClient
	autopilot autopilot
	listeners []replicaListener
}

// serverConn is a client's current connection, with the state that starts afresh on each.
type serverConn struct {
	*transport.ClientConn
	// welcomed is whether the server has accepted the client on this connection.
	welcomed bool
	// received counts the bytes that have been handled, and acknowledged those that a ping has reported.
	received, acknowledged int64
}

func newClient(join Join, conn *transport.ClientConn) *Client {
	return &Client{join: join, conn: serverConn{ClientConn: conn}, clock: clocksync.New(Tick), writes: newPendingWrites()}
}

// Connect asks for a seat, and returns at once. Call [Client.Update] until
// [Client.Joined] or [Client.Err] gives the result. A client that fails to join does not try again.
// Once it has joined, it reconnects by itself: see [Client.Reconnecting].
func Connect(dial Dialer, join Join) *Client {
	c := newClient(join, nil)
	c.conn.ClientConn = c.lane.dial(dial.forTransport())
	c.routes = newRouteSelector(dial, join.DialOther)
	c.redial = c.dialNextRoute
	if err := checkIdentityText("the join data", join.Data); err != nil {
		c.fail(err)
		return c
	}
	c.greet(join.toWire())
	return c
}

// Update applies what has arrived from the server, and moves the estimates on to now, which may
// be on any steady clock. Call it once a frame, before giving inputs. Its work is
// bounded: if a flood of messages has come, it leaves some for the next call.
func (c *Client) Update(now time.Time) {
	if c.view != nil {
		c.view.clearNews()
	}
	c.refusals = nil
	if c.err != nil {
		return
	}
	c.clock.Advance(now, c.status.Paused)
	c.lane.stalls.Frame(c.clock.Elapsed(), c.playing() && c.status.Phase == PhaseActive)
	if c.view != nil {
		c.view.beginFrame()
	}
	open := c.receiveAll()
	if c.err == nil {
		c.superviseConnection(now, open)
	}
	if c.err != nil || c.game == nil {
		return
	}
	c.lane.update(c, now)
	if c.conn.welcomed {
		c.ping()
	}
	if c.view != nil {
		c.view.endFrame()
		c.inputs.flush(c)
		c.requests.flush(c)
		c.view.runBot()
		c.cones.observe(c)
		c.cones.flush(c)
	}
	if err := c.inputs.takeNewLoss(); err != nil {
		c.chat.addNotice(err)
	}
	if err := c.requests.takeNotice(); err != nil {
		c.chat.addNotice(err)
	}
	if c.writes.BatchDue(c.clock.Elapsed()) {
		c.sendEdits()
	}
}

// Close leaves the match. What the client shows stays as it was.
func (c *Client) Close() {
	if c.err == nil && !c.session.Down() {
		c.sendEdits()
		c.send(&wire.Leave{})
		defer c.conn.Flush()
	}
	c.fail(errLeft)
}

// Err returns why the client is no longer connected, in words for the player, or nil.
func (c *Client) Err() error { return c.err }

// Joined reports whether the client has been given a seat and knows the match.
func (c *Client) Joined() bool { return c.joined }

// Game returns the game being played, once the client has joined.
func (c *Client) Game() *Game { return c.game }

// Seat returns the client's own seat.
func (c *Client) Seat() Seat { return c.seat }

// View returns the world as the client sees it, or nil until the first round of
// a stage has come. Each start and each rematch brings a new view.
func (c *Client) View() *View {
	if c.view == nil || c.view.rounds == 0 {
		return nil
	}
	return c.view
}

// playing reports whether the client is in a stage that has not ended.
func (c *Client) playing() bool { return c.view != nil && !c.view.clock.frozen() }

// fail ends the client for good. Only the first error is kept.
func (c *Client) fail(err error) {
	if c.err != nil {
		return
	}
	c.err = err
	c.writes.Close()
	c.inputs.end(errOrderOffline)
	c.requests.end(errRequestOffline)
	c.conn.Close()
}

// greet sends the two messages that open a connection.
func (c *Client) greet(request *wire.Join) {
	c.write(&hello)
	c.write(request)
}

// send sends a message, or drops it during an outage.
func (c *Client) send(m wire.Message) {
	if !c.session.Down() {
		c.write(m)
	}
}

// request sends something that the player has asked for. During an outage, it tells the player that it could not.
func (c *Client) request(m wire.Message) {
	if c.session.Down() {
		c.chat.addNotice(errNotSent)
	} else {
		c.write(m)
	}
}

func (c *Client) write(m wire.Message) {
	message := wire.Encode(m)
	if !wire.OfLab(message) {
		c.traffic.countSent(c.clock.Elapsed(), len(message))
	}
	c.conn.Send(message)
}
