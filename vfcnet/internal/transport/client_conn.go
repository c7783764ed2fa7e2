package transport

import (
	"bytes"
	"context"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// flushTimeout is how long [ClientConn.Flush] waits.
const flushTimeout = 200 * time.Millisecond

var heartbeat = wire.Encode(&wire.Beat{})

// ClientConn is a client's end of one connection. Messages arrive in the background and
// wait in an inbox until the client asks for them, so the client never blocks. A client that
// reconnects gets a new ClientConn.
//
// Deliver and Inbox may be called from any goroutine. The other methods are for the client's.
type ClientConn struct {
	out   Sender
	inbox *Mailbox
	// active is set by each arrival, and cleared by TakeActivity.
	active atomic.Bool

	// fetched holds the messages last taken from the inbox, and next is the first that Next has not returned.
	fetched batch
	next    int

	// dialFailed delivers the reason why dialling failed, and flushed closes when all
	// that was sent has gone out. Both are nil unless the connection comes from Dial.
	dialFailed chan error
	flushed    chan struct{}
	cancelDial context.CancelFunc
}

// NewClientConn returns a connection that sends to out, and receives what is given to [ClientConn.Deliver].
func NewClientConn(out Sender) *ClientConn {
	return &ClientConn{out: out, inbox: NewMailbox(), cancelDial: func() {}}
}

// Dial returns a connection at once, and connects it in the background. Messages that are sent meanwhile are queued.
func Dial(dial Dialer, timeout time.Duration) *ClientConn {
	out := NewMailbox()
	c := NewClientConn(out)
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	c.dialFailed = make(chan error, 1)
	c.flushed = make(chan struct{})
	c.cancelDial = cancel
	go func() {
		defer c.inbox.Close()
		defer out.Close()
		conn, err := dial(ctx)
		if err != nil {
			c.dialFailed <- err
			close(c.flushed)
			return
		}
		go func() {
			defer close(c.flushed)
			out.Pump(conn)
		}()
		c.readFrom(conn)
	}()
	return c
}

func (c *ClientConn) readFrom(conn Conn) {
	for {
		message, err := conn.Read()
		if err != nil {
			return
		}
		c.Deliver(message)
	}
}

// Send queues a message for the server.
func (c *ClientConn) Send(message []byte) { c.out.Send(message) }

// Deliver takes a message from the server. It answers a heartbeat at once, so a client
// that is not being updated, as in a hidden browser tab, keeps its seat.
func (c *ClientConn) Deliver(message []byte) {
	c.active.Store(true)
	if bytes.Equal(message, heartbeat) {
		c.out.Send(heartbeat)
	} else {
		c.inbox.Send(message)
	}
}

// Inbox returns the queue in which messages wait for the client. Closing it tells the client that the connection has ended.
func (c *ClientConn) Inbox() *Mailbox { return c.inbox }

// Fetch takes what is in the inbox, for [ClientConn.Next] to return, and reports whether more may come.
// Call it only when Next has no message left.
func (c *ClientConn) Fetch() (open bool) {
	c.next = 0
	return c.inbox.take(&c.fetched)
}

// Next returns the next fetched message, if there is one. The message is valid until the next Fetch.
func (c *ClientConn) Next() (message []byte, ok bool) {
	if c.next == c.fetched.len() {
		return nil, false
	}
	c.next++
	return c.fetched.message(c.next - 1), true
}

// MarkActive has the same effect on [ClientConn.TakeActivity] as the arrival of a message.
func (c *ClientConn) MarkActive() { c.active.Store(true) }

// TakeActivity reports whether anything has arrived since it was last called.
func (c *ClientConn) TakeActivity() bool { return c.active.Swap(false) }

// TakeDialError returns, once, why dialling failed. Otherwise it returns nil.
func (c *ClientConn) TakeDialError() error {
	select {
	case err := <-c.dialFailed:
		return err
	default:
		return nil
	}
}

// Close ends the connection in both directions. Messages that were already sent still go out.
func (c *ClientConn) Close() {
	c.cancelDial()
	c.out.Close()
	c.inbox.Close()
}

// Flush waits briefly for a closed connection's last messages to go out, since the program may be about to end.
func (c *ClientConn) Flush() {
	if c.flushed == nil {
		return
	}
	select {
	case <-c.flushed:
	case <-time.After(flushTimeout):
	}
}
