package transport

import (
	"bytes"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// delayedConnDepth is how many messages a [DelayedConn] holds each way before the writer must wait.
const delayedConnDepth = 4096

// DelayedConn is a connection behind a simulated link, on the real clock.
type DelayedConn struct {
	conn    Conn
	began   time.Time // the link's time zero
	initial link.Profile
	// override is nil, or points to a profile that replaces the initial one while it is not nil.
	override atomic.Pointer[atomic.Pointer[link.Profile]]

	// lines guards the two directions of the link, which datagrams share.
	lines            sync.Mutex
	upLine, downLine *link.Line

	up, down chan Delayed
	closed   chan struct{}
	stop     func()        // closes closed, once
	sent     chan struct{} // closes when nothing more will be written to conn
}

// NewDelayedConn puts a link with that profile in front of conn. The link's outages are timed from began.
// Its random numbers come from seed in one direction, and from seed+1 in the other.
func NewDelayedConn(conn Conn, profile link.Profile, began time.Time, seed uint64) *DelayedConn {
	c := &DelayedConn{
		conn:     conn,
		began:    began,
		initial:  profile,
		upLine:   link.NewLine(profile, seed),
		downLine: link.NewLine(profile, seed+1),
		up:       make(chan Delayed, delayedConnDepth),
		down:     make(chan Delayed, delayedConnDepth),
		closed:   make(chan struct{}),
		sent:     make(chan struct{}),
	}
	c.stop = sync.OnceFunc(func() { close(c.closed) })
	go c.receive()
	go c.transmit()
	return c
}

// Follow makes the link use whatever profile is stored in override, or its initial profile while that is nil.
func (c *DelayedConn) Follow(override *atomic.Pointer[link.Profile]) { c.override.Store(override) }

// Read implements [Conn].
func (c *DelayedConn) Read() ([]byte, error) {
	d, open := <-c.down
	if !open {
		return nil, io.EOF
	}
	c.waitFor(d)
	return d.Message, nil
}

// Write implements [Conn].
func (c *DelayedConn) Write(message []byte) error {
	return c.enqueue(c.up, c.upLine, bytes.Clone(message))
}

// Close implements [Conn]. It sends the messages that are still on their way at once,
// because a kernel would go on sending them after the program has ended.
func (c *DelayedConn) Close() error {
	c.stop()
	select {
	case <-c.sent:
	case <-time.After(closeTimeout / 10):
	}
	return c.conn.Close()
}

// UpDatagram returns the delay of each copy that arrives, if the client sends a datagram of that size now.
func (c *DelayedConn) UpDatagram(size int) []time.Duration { return c.datagramDelays(c.upLine, size) }

// DownDatagram is [DelayedConn.UpDatagram] for the server's datagrams.
func (c *DelayedConn) DownDatagram(size int) []time.Duration {
	return c.datagramDelays(c.downLine, size)
}

func (c *DelayedConn) datagramDelays(line *link.Line, size int) []time.Duration {
	c.lines.Lock()
	defer c.lines.Unlock()
	line.Profile = c.profile()
	now := c.now()
	delays := line.SendDatagram(now, size)
	for i := range delays {
		delays[i] -= now
	}
	return delays
}

func (c *DelayedConn) now() time.Duration { return time.Since(c.began) }

func (c *DelayedConn) profile() link.Profile {
	if override := c.override.Load(); override != nil {
		if profile := override.Load(); profile != nil {
			return *profile
		}
	}
	return c.initial
}

func (c *DelayedConn) enqueue(queue chan<- Delayed, line *link.Line, message []byte) error {
	c.lines.Lock()
	line.Profile = c.profile()
	delayed := delay(line, c.now(), message)
	c.lines.Unlock()
	select {
	case queue <- delayed:
		return nil
	case <-c.closed:
		return io.ErrClosedPipe
	}
}

// waitFor returns when a message is due, or sooner if the connection is closed.
func (c *DelayedConn) waitFor(d Delayed) {
	if wait := d.Due - c.now(); wait > 0 {
		select {
		case <-time.After(wait):
		case <-c.closed:
		}
	}
}

func (c *DelayedConn) receive() {
	defer close(c.down)
	for {
		message, err := c.conn.Read()
		if err != nil || c.enqueue(c.down, c.downLine, message) != nil {
			return
		}
	}
}

func (c *DelayedConn) transmit() {
	defer close(c.sent)
	for {
		select {
		case d := <-c.up:
			c.waitFor(d)
			if c.heldByOutage(d) || c.conn.Write(d.Message) != nil {
				return
			}
		case <-c.closed:
			if len(c.up) == 0 {
				return
			}
		}
	}
}

// heldByOutage reports whether a message is due much later than the link's delay explains.
// Closing the connection cuts the wait for a message short, but must not get it through an outage.
func (c *DelayedConn) heldByOutage(d Delayed) bool {
	profile := c.profile()
	return d.Due > c.now()+2*(profile.Delay+profile.Jitter)+closeTimeout
}
