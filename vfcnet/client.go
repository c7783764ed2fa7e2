package vfcnet

import (
	"bytes"
	"context"
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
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
	// Phi, when set, holds the zones that the client wants in place of the
	// game's. See [phi.Phi.Adopt].
	Phi phi.Phi
	// OnRound, when set, is called from Update after each round has been merged.
	OnRound func(*View)
}

func (j *Join) toWire() *wire.Join {
	return &wire.Join{
		Game: j.Game, Match: j.Match, Name: cleanName(j.Name), Password: j.Password,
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
	Spectators     int
	// Teams is how many teams a player may choose from, or 0.
	Teams int
	// Games names those that the leader can switch to.
	Games []string
}

// Stats are a client's running totals. Bytes are those of encoded messages,
// without the transport's framing.
type Stats struct {
	BytesDown, BytesUp int64
	// Updates counts the objects received, whole or as a change.
	Updates int
	// Missed counts the bounds that the server could not keep in this stage,
	// because the client was too far behind.
	Missed    int
	RoundTrip time.Duration
}

// Client is one player's end of a match. Its connection is read and written in
// the background, but all that it shows changes only in [Client.Update]. It is
// for use by one goroutine.
type Client struct {
	join  Join
	out   sender
	inbox *mailbox
	batch batch
	// dialled delivers the reason why dialling failed. It is nil without a dialer.
	dialled chan error
	cancel  context.CancelFunc

	clock        clock
	game         *Game
	seat         Seat
	spectating   bool
	chat         []Line
	cause        int // of the server's Bye, if it has given one
	joined       bool
	status       Status
	roster       []Member // by Seat-1; a free seat is zero
	view         *View
	stats        Stats
	acknowledged int64 // bytes
	autoplay     bool
	err          error
}

func newClient(join Join, out sender) *Client {
	return &Client{join: join, out: out, inbox: newMailbox(), cancel: func() {}}
}

// Connect asks for a seat, and returns at once. Call [Client.Update] until
// [Client.Joined] or [Client.Err] says how it went. It never retries.
func Connect(dial Dialer, join Join) *Client {
	out := newMailbox()
	c := newClient(join, out)
	c.send(&hello)
	c.send(join.toWire())
	ctx, cancel := context.WithTimeout(context.Background(), seatingTime)
	c.dialled, c.cancel = make(chan error, 1), cancel
	go func() {
		defer c.inbox.close()
		defer out.close()
		conn, err := dial(ctx)
		if err != nil {
			c.dialled <- err
			return
		}
		go out.pump(conn)
		for message, err := conn.Read(); err == nil; message, err = conn.Read() {
			c.arrive(message)
		}
	}()
	return c
}

// arrive takes a message from the connection's goroutine.
func (c *Client) arrive(message []byte) {
	if bytes.Equal(message, beat) {
		c.out.send(beat)
	} else {
		c.inbox.send(message)
	}
}

var (
	errLeft     = errors.New("you have left the match")
	errLost     = errors.New("the connection to the server was lost")
	errNoAnswer = errors.New("the server did not answer")
)

// Close leaves the match. What the client shows stays as it was.
func (c *Client) Close() { c.fail(errLeft) }

func (c *Client) fail(err error) {
	if c.err == nil {
		c.err = err
		c.cancel()
		c.out.close()
		c.inbox.close()
	}
}

// Err returns why the client is no longer connected, in words for the player, or nil.
func (c *Client) Err() error { return c.err }

// Update merges what has arrived and moves the estimates on to now, which may
// be on any steady clock. Call it once a frame, before giving inputs.
func (c *Client) Update(now time.Time) {
	if c.view != nil {
		c.view.forget()
	}
	if c.err != nil {
		return
	}
	c.clock.advance(now, c.status.Paused)
	if c.view != nil {
		c.view.beginFrame()
	}
	c.drain()
	if c.err != nil || c.game == nil {
		return
	}
	interval := pingInterval
	if c.view != nil && c.view.layout.Avatar == nil && c.stats.BytesDown-c.acknowledged < sendWindow/8 {
		interval = laxPingInterval
	}
	if sent, due := c.clock.ping(interval); due {
		c.acknowledged = c.stats.BytesDown
		c.send(&wire.Ping{Sent: sent, Received: c.stats.BytesDown})
	}
	if c.view != nil {
		c.view.endFrame()
	}
}

func (c *Client) drain() {
	open := c.inbox.take(&c.batch)
	for message := range c.batch.all() {
		c.stats.BytesDown += int64(len(message))
		if err := c.receive(message); err != nil {
			c.fail(err)
			return
		}
	}
	switch {
	case len(c.dialled) > 0:
		c.fail(<-c.dialled)
	case !open:
		c.fail(errLost)
	case !c.joined && c.clock.elapsed > seatingTime+time.Second:
		c.fail(errNoAnswer)
	}
}

func (c *Client) send(m wire.Message) {
	message := wire.Encode(m)
	c.stats.BytesUp += int64(len(message))
	c.out.send(message)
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
	return c.stats
}

// Autoplay hands the seat to the game's [Bot], which is always ready for a rematch.
func (c *Client) Autoplay() { c.autoplay = true }
