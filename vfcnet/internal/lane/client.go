package lane

import (
	"context"
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var errRefused = errors.New("the server opens no lane now")

// Client is a client's end of a connection that can have a lane. It is a [transport.Conn] and a [Path].
type Client struct {
	conn
	open Opener
	// simulated is the stream, if that is behind a simulated link. The datagrams then go over the same link.
	simulated *transport.DelayedConn
	// greeted is set by the first Write.
	greeted bool

	// The mutex guards these.
	serverMode Mode
	announced  bool // whether the server knows of lanes
	offers     int
	answer     chan string // for the latest offer
}

// Attach adds a lane to a stream that has just been dialled, and leaves its [Path] in the context's [Slot].
// With no slot nobody would open the lane, so it returns the stream as it is.
func Attach(ctx context.Context, stream transport.Conn, open Opener) transport.Conn {
	slot, wanted := ctx.Value(slotKey{}).(*Slot)
	if !wanted {
		return stream
	}
	c := &Client{open: open, serverMode: Never}
	c.init(stream, c.takeServerSignal)
	slot.Fill(c)
	return c
}

// Simulate puts both the stream and the datagrams behind the simulated link that delay returns. Call it before the first Read or Write.
func (c *Client) Simulate(delay func(transport.Conn) *transport.DelayedConn) {
	c.simulated = delay(c.stream)
	c.stream = c.simulated
}

// Write implements [transport.Conn]. It tells the server in the Hello that this client knows of lanes.
func (c *Client) Write(message []byte) error {
	if !c.greeted {
		c.greeted = true
		first, _ := wire.Decode(message)
		if hello, ok := first.(*wire.Hello); ok {
			hello.Lane = true
			message = wire.Encode(hello)
		}
	}
	return c.conn.Write(message)
}

func (c *Client) takeServerSignal(message wire.Message) bool {
	switch m := message.(type) {
	case *wire.LaneMode:
		c.announced = true
		c.serverMode = Mode(m.Mode)
	case *wire.LaneAnswer:
		if m.Serial == c.offers && c.answer != nil {
			c.startPump()
			c.answer <- m.Answer
			c.answer = nil
		}
	default:
		return false
	}
	return true
}

// OpenLane implements [Path].
func (c *Client) OpenLane() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.offers++
	serial := c.offers
	answers := make(chan string, 1)
	c.answer = answers
	c.openLane(func(ctx context.Context) (Channel, error) {
		channel, err := c.open(ctx, func(offer string) (string, error) {
			c.writeSignal(&wire.LaneOffer{Serial: serial, Offer: offer})
			return awaitAnswer(ctx, answers)
		})
		if err != nil || c.simulated == nil {
			return channel, err
		}
		return delayChannel(channel, c.simulated), nil
	})
}

func awaitAnswer(ctx context.Context, answers <-chan string) (string, error) {
	select {
	case answer := <-answers:
		if answer == "" {
			return "", errRefused
		}
		return answer, nil
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

// CloseLane implements [Path]. It tells the server on the stream, since the lane itself may be blocked.
func (c *Client) CloseLane() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.closeLane()
	go c.writeSignal(&wire.LaneOffer{Serial: c.offers})
}

// ReportStalls implements [Path].
func (c *Client) ReportStalls(stalled time.Duration) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.announced {
		go c.writeSignal(&wire.Stalled{Milliseconds: int(stalled.Milliseconds())})
	}
}

// Status implements [Path].
func (c *Client) Status() Status {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	phase := Open
	switch {
	case c.attempt == nil:
		phase = Closed
	case c.attempt.channel == nil:
		phase = Opening
	}
	return c.endpoint.status(c.serverMode, phase)
}
