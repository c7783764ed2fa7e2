package vfcnet

import (
	"bytes"
	"context"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// linkDepth is how many messages a simulated link holds each way before it pushes back.
const linkDepth = 4096

// Over returns a dialer whose connections go over a simulated link, on the real
// clock. Each connection has chances of its own, which follow from the seed.
func Over(profile link.Profile, seed uint64, dial Dialer) Dialer {
	began, dials := time.Now(), new(atomic.Uint64)
	return func(ctx context.Context) (Conn, error) {
		conn, err := dial(ctx)
		if err != nil {
			return nil, err
		}
		n := seed<<32 + 2*dials.Add(1)
		c := &slowConn{
			conn: conn, began: began, upLine: link.NewLine(profile, n),
			up: make(chan delayed, linkDepth), down: make(chan delayed, linkDepth), done: make(chan struct{}), sent: make(chan struct{}),
		}
		c.stop = sync.OnceFunc(func() { close(c.done) })
		go c.receive(link.NewLine(profile, n+1))
		go c.transmit()
		return c, nil
	}
}

type slowConn struct {
	conn       Conn
	began      time.Time
	upLine     *link.Line
	up, down   chan delayed
	done, sent chan struct{}
	stop       func()
}

func (c *slowConn) post(to chan<- delayed, line *link.Line, message []byte) error {
	select {
	case to <- delayed{line.Send(time.Since(c.began), len(message)), message}:
		return nil
	case <-c.done:
		return io.ErrClosedPipe
	}
}

// await returns when a message is due, or sooner if the connection is closed.
func (c *slowConn) await(d delayed) {
	select {
	case <-time.After(d.due - time.Since(c.began)):
	case <-c.done:
	}
}

func (c *slowConn) receive(line *link.Line) {
	defer close(c.down)
	for message, err := c.conn.Read(); err == nil && c.post(c.down, line, message) == nil; {
		message, err = c.conn.Read()
	}
}

func (c *slowConn) transmit() {
	defer close(c.sent)
	for {
		select {
		case d := <-c.up:
			// Closing cuts the wait short, but gets nothing through an outage.
			if c.await(d); d.due > time.Since(c.began)+2*(c.upLine.Delay+c.upLine.Jitter)+farewell || c.conn.Write(d.message) != nil {
				return
			}
		case <-c.done:
			if len(c.up) == 0 {
				return
			}
		}
	}
}

func (c *slowConn) Read() ([]byte, error) {
	d, open := <-c.down
	if !open {
		return nil, io.EOF
	}
	c.await(d)
	return d.message, nil
}

func (c *slowConn) Write(message []byte) error { return c.post(c.up, c.upLine, bytes.Clone(message)) }

// Close sends what is still on its way at once, as the kernel would go on doing after the program.
func (c *slowConn) Close() error {
	c.stop()
	select {
	case <-c.sent:
	case <-time.After(farewell / 10):
	}
	return c.conn.Close()
}
