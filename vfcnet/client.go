package vfcnet

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wirecost"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// seatingTime is how long a client waits for a seat, dialling included.
const seatingTime = 10 * time.Second

// Join is a client's request for a seat.
type Join struct {
	// Games are those that the client can play.
	Games []*Game
	// Game names the game to play, in a match with a seat free or else a new one.
	// When it is empty, any game will do.
	Game string
	// Match, when set, is the ID of the only match that will do.
	Match string
	// New opens a new match, even if another has a seat free.
	New  bool
	Name string
	// Password is the match's. In a new match it becomes the password.
	Password string
	// Spectate asks to watch rather than play. See [Client.Spectating].
	Spectate bool
	// Start begins play at once, if the client finds itself the leader.
	Start bool
	// Ticket, when set, takes back the seat that [Client.Ticket] gave it for, if that is still held.
	Ticket string
	// DialOther, when set, returns a dialer for one of the server's [Config.ResumeAt], or for another
	// node of its cluster. The client then moves to whichever is clearly nearest by ping.
	DialOther func(address string) Dialer
	// Thin keeps the client from estimating ahead to the present, for a weak device.
	Thin bool
	// Phi, when set, holds the zones that the client wants in place of the
	// game's. See [phi.Phi.Adopt].
	Phi phi.Phi
	// MaxReplicas is the most replicas that the client will hold, and the most events that it
	// takes in one round, by default 262,144. It leaves a server that sends more.
	MaxReplicas int
	// OnRound, when set, is called from Update after each round has been merged.
	OnRound func(*View)
}

func (j *Join) toWire() *wire.Join {
	ticket, token := splitTicket(j.Ticket)
	return &wire.Join{
		Ticket: ticket, Token: token,
		Game: j.Game, Match: j.Match, Name: sanitize.Name(j.Name), Password: j.Password,
		New: j.New, Start: j.Start, Spectate: j.Spectate, Phi: wire.FromPhi(j.Phi),
	}
}

// Status is the state of a client's match.
type Status struct {
	Match string
	Phase Phase
	// Leader is the seat that may start play and choose options.
	Leader Seat
	// Model is the name of the consistency model.
	Model string
	// Setup is what the next world will be made from.
	Setup Setup
	// Outcome is set in [PhaseIdle].
	Outcome Outcome
	// Locked is whether newcomers need a password.
	Locked, Paused bool
	// Fair is whether play-out is evened out. See [Settings.Fair].
	Fair bool
	// Lab is whether the leader has allowed the lab. See [Settings.Lab].
	Lab        bool
	Spectators int
	// Teams is how many teams a player may choose from, or 0.
	Teams int
	// Games names those that the leader can switch to.
	Games []string
}

// Stats are a client's running totals. Bytes are those of encoded messages,
// without the transport's framing and the lab's own.
type Stats struct {
	BytesDown, BytesUp int64
	// WireBytesDown and WireBytesUp estimate the IP bytes of the same messages, with their
	// WebSocket, TCP and IP headers and TCP's acknowledgements. docs/building/performance.md gives the error.
	WireBytesDown, WireBytesUp int64
	// Updates counts the objects received, whole or as a change.
	Updates int
	// Missed counts the bounds that the server could not keep in this stage,
	// because the client was too far behind.
	Missed int
	// RoundTrip is the shortest of late, and Jitter how much longer the longest was.
	RoundTrip, Jitter time.Duration
	// Resumes counts the outages that the client has come back from.
	Resumes int
	// Discarded counts the thinned events that came past their deadline.
	Discarded int
	// LostOrders counts the orders that the client has given up. See [Input.Lost].
	LostOrders int
}

// Client is one player's end of a match. Its connection is read and written in
// the background, but all that it shows changes only in [Client.Update]. It is
// for use by one goroutine.
type Client struct {
	join                   Join
	conn                   *transport.ClientConn
	welcomed               bool  // on this connection
	received, acknowledged int64 // bytes on this connection
	outage                 outage
	effort                 int // spent in this Update

	clock      clock
	game       *Game
	seat       Seat
	spectating bool
	chat       []ChatLine
	cause      int // of the server's Bye, if it has given one
	joined     bool
	status     Status
	roster     []Member // by Seat-1; a free seat is zero
	view       *View
	stats      Stats
	wireCost   wirecost.Meter
	inputLag   int  // ticks, as the server asks
	resumed    bool // the next stage is the one in view
	autoplay   bool
	saidReady  bool // since play last began
	lab        labClient
	writes     pendingWrites
	inputs     inputSender
	pivots     []phi.Pivot // those that it has set
	listeners  []func(*View, notice)
	err        error
}

func newClient(join Join, conn *transport.ClientConn) *Client { return &Client{join: join, conn: conn} }

func dialLine(dial Dialer) *transport.ClientConn {
	return transport.Dial(dial.forTransport(), seatingTime)
}

// Connect asks for a seat, and returns at once. Call [Client.Update] until
// [Client.Joined] or [Client.Err] says how it went. It does not retry until it has
// joined; after that it resumes by itself. See [Client.Reconnecting].
func Connect(dial Dialer, join Join) *Client {
	c := newClient(join, dialLine(dial))
	c.outage.routes.first = dial
	c.outage.dial = c.dialRoute
	c.greet(join.toWire())
	return c
}

func (c *Client) greet(request *wire.Join) {
	c.write(&hello)
	c.write(request)
}

var (
	errLeft     = errors.New("you have left the match")
	errLost     = errors.New("the connection to the server was lost")
	errNotSent  = errors.New("that was not sent, because the connection is down")
	errNoAnswer = errors.New("the server did not answer")
)

// Close leaves the match. What the client shows stays as it was.
func (c *Client) Close() {
	if leaving := c.err == nil && c.outage.since.IsZero(); leaving {
		c.sendEdits()
		c.send(&wire.Leave{})
		defer c.conn.Flush()
	}
	c.fail(errLeft)
}

func (c *Client) fail(err error) {
	if c.err == nil {
		c.err = err
		c.writes.interrupt(ErrInDoubt)
		c.inputs.end(errOrderOffline)
		c.conn.Close()
	}
}

// Err returns why the client is no longer connected, in words for the player, or nil.
func (c *Client) Err() error { return c.err }

// Update merges what has arrived and moves the estimates on to now, which may
// be on any steady clock. Call it once a frame, before giving inputs. Its work is
// bounded: of a flood, it leaves the rest for the next call.
func (c *Client) Update(now time.Time) {
	if c.view != nil {
		c.view.forget()
	}
	c.writes.refusals = nil
	if c.err != nil {
		return
	}
	c.clock.advance(now, c.status.Paused)
	if c.view != nil {
		c.view.beginFrame()
	}
	if open := c.drain(); c.err == nil {
		c.watchLine(now, open)
	}
	if c.err != nil || c.game == nil {
		return
	}
	if c.welcomed {
		c.ping()
	}
	if c.view != nil {
		c.view.endFrame()
	}
	c.inputs.announceLosses(c)
	c.sendBatch()
}

func (c *Client) ping() {
	interval := pingInterval
	if c.view != nil && c.view.layout.Avatar == nil && c.clock.roundTrip <= lanRTT && c.received-c.acknowledged < sendWindow/8 {
		interval = laxPingInterval
	}
	sent, due := c.clock.ping(interval)
	if !due {
		return
	}
	c.acknowledged = c.received
	ping := wire.Ping{Sent: sent, Received: c.received, Jitter: int(c.clock.jitter.Milliseconds())}
	if len(c.clock.samples) > 0 {
		ping.Trip = max(1, int(c.clock.quickest.Milliseconds()))
	}
	if c.view != nil {
		ping.Stage = c.view.serial
		ping.Heard = c.view.heard
	}
	c.send(&ping)
}

// send sends a message, unless the client is waiting to resume.
func (c *Client) send(m wire.Message) {
	if c.outage.since.IsZero() {
		c.write(m)
	}
}

// request sends what a player has asked for. During an outage it posts a notice instead.
func (c *Client) request(m wire.Message) {
	if c.outage.since.IsZero() {
		c.write(m)
	} else {
		c.hear(&wire.Chat{Text: Sentence(errNotSent)})
	}
}

func (c *Client) write(m wire.Message) {
	message := wire.Encode(m)
	if !wire.OfLab(message) {
		c.stats.BytesUp += int64(len(message))
		c.wireCost.Sent(c.clock.elapsed, len(message))
	}
	c.conn.Send(message)
}

// Joined reports whether the client has been given a seat and knows the match.
func (c *Client) Joined() bool { return c.joined }

// Game returns the game being played, once the client has joined.
func (c *Client) Game() *Game { return c.game }

// Seat returns the client's own seat.
func (c *Client) Seat() Seat { return c.seat }

// Status returns the state of the match.
func (c *Client) Status() Status { return c.status }

// Members returns those seated, in order of seat.
func (c *Client) Members() (members []Member) {
	for _, m := range c.roster {
		if m.Seat != 0 {
			members = append(members, m)
		}
	}
	return members
}

// Member returns whoever is in a seat, or the zero Member.
func (c *Client) Member(seat Seat) Member {
	if seat < 1 || int(seat) > len(c.roster) {
		return Member{}
	}
	return c.roster[seat-1]
}

// View returns the world as the client sees it, or nil until the first round of
// a stage has come. Each start and rematch brings a new one.
func (c *Client) View() *View {
	if c.view == nil || c.view.rounds == 0 {
		return nil
	}
	return c.view
}

// Stats returns the client's running totals.
func (c *Client) Stats() Stats {
	c.stats.RoundTrip = c.clock.roundTrip
	c.stats.Jitter = c.clock.jitter
	c.stats.WireBytesDown = c.wireCost.Down
	c.stats.WireBytesUp = c.wireCost.Up
	c.stats.LostOrders = c.inputs.lostCount
	return c.stats
}

// Autoplay hands the seat to the game's [Bot], which is always ready for a rematch.
func (c *Client) Autoplay() { c.autoplay = true }
