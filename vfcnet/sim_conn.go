package vfcnet

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// linkDepth is how many messages a simulated link holds each way before it pushes back.
const linkDepth = 4096

// Over returns a dialer whose connections go over a simulated link, on the real
// clock. Each connection has chances of its own, which follow from the seed.
func Over(profile link.Profile, seed uint64, dial Dialer) Dialer {
	began := time.Now()
	dials := new(atomic.Uint64)
	return func(ctx context.Context) (Conn, error) {
		conn, err := dial(ctx)
		if err != nil {
			return nil, err
		}
		return newSlowConn(conn, profile, began, seed<<32+2*dials.Add(1)), nil
	}
}

// LinkSwitch lets a client change its simulated link while it is connected. The zero value
// changes nothing. It is safe for concurrent use.
type LinkSwitch struct{ profile atomic.Pointer[link.Profile] }

// Set puts the connections on that profile, or with nil back on what they were dialled with.
func (l *LinkSwitch) Set(profile *link.Profile) { l.profile.Store(profile) }

// Over returns a dialer whose connections follow the link, in place of any profile from [Over].
func (l *LinkSwitch) Over(dial Dialer) Dialer {
	return func(ctx context.Context) (Conn, error) {
		conn, err := dial(ctx)
		if err != nil {
			return nil, err
		}
		slow, ok := conn.(*slowConn)
		if !ok {
			slow = newSlowConn(conn, link.Profile{}, time.Now(), 0)
		}
		slow.chosen.Store(l)
		return slow, nil
	}
}

// arrival returns when a message that is sent now arrives, if all before it have.
// The lab's own take up none of a simulated link, so that looking changes nothing.
func arrival(line *link.Line, now time.Duration, message []byte) time.Duration {
	if wire.OfLab(message) {
		return now + line.Delay
	}
	return line.Send(now, len(message))
}

func newSlowConn(conn Conn, profile link.Profile, began time.Time, seed uint64) *slowConn {
	c := &slowConn{
		conn: conn, began: began, dialled: profile, upLine: link.NewLine(profile, seed),
		up: make(chan delayed, linkDepth), down: make(chan delayed, linkDepth), done: make(chan struct{}), sent: make(chan struct{}),
	}
	c.stop = sync.OnceFunc(func() { close(c.done) })
	go c.receive(link.NewLine(profile, seed+1))
	go c.transmit()
	return c
}

type slowConn struct {
	conn       Conn
	began      time.Time
	dialled    link.Profile
	chosen     atomic.Pointer[LinkSwitch]
	upLine     *link.Line
	up, down   chan delayed
	done, sent chan struct{}
	stop       func()
}

func (c *slowConn) profile() link.Profile {
	if l := c.chosen.Load(); l != nil {
		return *cmp.Or(l.profile.Load(), &c.dialled)
	}
	return c.dialled
}

func (c *slowConn) post(to chan<- delayed, line *link.Line, message []byte) error {
	line.Profile = c.profile()
	select {
	case to <- delayed{arrival(line, time.Since(c.began), message), message}:
		return nil
	case <-c.done:
		return io.ErrClosedPipe
	}
}

// await returns when a message is due, or sooner if the connection is closed.
func (c *slowConn) await(d delayed) {
	if wait := d.due - time.Since(c.began); wait > 0 {
		select {
		case <-time.After(wait):
		case <-c.done:
		}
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
			c.await(d)
			if d.due > time.Since(c.began)+2*(c.profile().Delay+c.profile().Jitter)+closeTimeout || c.conn.Write(d.message) != nil {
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
	case <-time.After(closeTimeout / 10):
	}
	return c.conn.Close()
}
