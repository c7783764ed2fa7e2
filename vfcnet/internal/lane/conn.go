package lane

import (
	"context"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// gatherFor is how long a message waits for others to share its datagram.
	gatherFor = time.Millisecond
	// maxReady is how many messages may wait for Read before no more are taken from the network.
	maxReady = 256
	// openTimeout is how long the two ends may take to open a channel.
	openTimeout = 10 * time.Second
)

// conn is an endpoint on a real connection and the real clock. [Client] and the server's end add the signalling.
//
// Until a lane is first asked for, Read reads the stream itself, so a connection that never needs one has no goroutine or timer.
type conn struct {
	stream transport.Conn
	began  time.Time
	// signal handles a message that sets the lane up, with the mutex held. One that it refuses is passed to the reader.
	signal func(wire.Message) (accepted bool)
	// observer is nil at the client.
	observer observer

	// writing is held for each write to the stream, since signalling writes from other goroutines.
	writing sync.Mutex

	mutex    sync.Mutex
	changed  sync.Cond // signalled when ready or err changes
	endpoint endpoint
	ready    [][]byte // for Read
	err      error    // for Read, once ready is empty
	// pumping is set once a goroutine of its own reads the stream.
	pumping bool
	closed  bool
	// attempt is the lane that is being opened or is open, or nil.
	attempt *attempt
	timer   *time.Timer
	timerAt time.Duration
}

// observer is told of a lane's life, with the mutex held.
type observer interface {
	laneOpened()
	// admit reports whether a datagram of that size is within the limits.
	admit(size int) bool
	received(Figures)
	laneClosed()
}

// attempt is one try at opening the lane, and the channel once it has succeeded.
type attempt struct {
	cancel  context.CancelFunc
	channel Channel
}

func (c *conn) init(stream transport.Conn, signal func(wire.Message) bool) {
	c.stream = stream
	c.began = time.Now()
	c.signal = signal
	c.changed.L = &c.mutex
	c.timerAt = never
}

func (c *conn) now() time.Duration { return time.Since(c.began) }

// Read implements [transport.Conn].
func (c *conn) Read() ([]byte, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for len(c.ready) == 0 && c.err == nil {
		if c.pumping {
			c.changed.Wait()
		} else {
			c.readStream()
		}
	}
	if len(c.ready) == 0 {
		return nil, c.err
	}
	message := c.ready[0]
	last := copy(c.ready, c.ready[1:])
	c.ready[last] = nil
	c.ready = c.ready[:last]
	c.changed.Broadcast()
	return message, nil
}

// readStream takes one message from the stream. It releases the mutex while it waits.
func (c *conn) readStream() {
	c.mutex.Unlock()
	message, err := c.stream.Read()
	c.mutex.Lock()
	if err == nil && !c.takeSignal(message) {
		err = c.endpoint.fromStream(c.now(), message, c.deliver)
	}
	if err != nil {
		c.err = err
		c.closeLane()
		c.changed.Broadcast()
	}
}

func (c *conn) takeSignal(data []byte) bool {
	if !wire.OfLane(data) {
		return false
	}
	message, err := wire.DecodeNewer(data)
	return err == nil && c.signal(message)
}

func (c *conn) deliver(message []byte) {
	c.ready = append(c.ready, message)
	c.changed.Broadcast()
}

// startPump hands the stream to a goroutine of its own, so that Read can wait for either copy.
// Only signal may call it, because nothing else knows that the stream is not being read.
func (c *conn) startPump() {
	if c.pumping {
		return
	}
	c.pumping = true
	go func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		for c.err == nil {
			if len(c.ready) >= maxReady && !c.closed {
				c.changed.Wait()
			} else {
				c.readStream()
			}
		}
	}()
}

// Write implements [transport.Conn].
func (c *conn) Write(message []byte) error {
	c.mutex.Lock()
	c.endpoint.sent(c.now(), message)
	c.scheduleFlush()
	c.mutex.Unlock()
	return c.writeStream(message)
}

func (c *conn) writeStream(message []byte) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	return c.stream.Write(message)
}

// writeSignal ignores an error, since the reader and the writer will meet it too.
func (c *conn) writeSignal(m wire.Message) { _ = c.writeStream(wire.Encode(m)) }

// Close implements [transport.Conn].
func (c *conn) Close() error {
	c.mutex.Lock()
	c.closed = true
	c.closeLane()
	c.changed.Broadcast()
	c.mutex.Unlock()
	return c.stream.Close()
}

// openLane replaces any lane with the channel that open returns. Open runs on another goroutine. The caller holds the mutex.
func (c *conn) openLane(open func(context.Context) (Channel, error)) {
	c.closeLane()
	if c.err != nil || c.closed {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), openTimeout)
	a := &attempt{cancel: cancel}
	c.attempt = a
	go func() {
		channel, err := open(ctx)
		cancel()
		if err == nil {
			c.use(a, channel)
			transport.CloseQuietly(channel)
		}
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if c.attempt == a {
			c.closeLane()
		}
	}()
}

// use makes a channel the lane, and reads it until it ends, breaks the rules or is replaced.
func (c *conn) use(a *attempt, channel Channel) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.attempt != a {
		return
	}
	a.channel = channel
	c.endpoint.open(c.now())
	if c.observer != nil {
		c.observer.laneOpened()
	}
	for {
		c.mutex.Unlock()
		data, err := channel.Receive()
		c.mutex.Lock()
		if err != nil || c.attempt != a || !c.takeDatagram(data) {
			return
		}
	}
}

func (c *conn) takeDatagram(data []byte) (sound bool) {
	if c.observer != nil && !c.observer.admit(len(data)) {
		return false
	}
	if len(c.ready) >= maxReady {
		return true
	}
	if c.endpoint.fromLane(c.now(), data, c.deliver) != nil {
		return false
	}
	if c.observer != nil {
		c.observer.received(c.endpoint.figures())
	}
	c.scheduleFlush()
	return true
}

// closeLane ends the lane or the attempt to open it, if there is one. The caller holds the mutex.
func (c *conn) closeLane() {
	a := c.attempt
	if a == nil {
		return
	}
	c.attempt = nil
	a.cancel()
	if a.channel == nil {
		return
	}
	go transport.CloseQuietly(a.channel)
	c.endpoint.close()
	if c.observer != nil {
		c.observer.laneClosed()
	}
}

// scheduleFlush makes sure that the timer fires when the endpoint next has something to send.
func (c *conn) scheduleFlush() {
	due := c.endpoint.nextFlush()
	if due == never {
		return
	}
	now := c.now()
	due = max(due, now+gatherFor)
	if due >= c.timerAt {
		return
	}
	c.timerAt = due
	if c.timer == nil {
		c.timer = time.AfterFunc(due-now, c.flush)
	} else {
		c.timer.Reset(due - now)
	}
}

// flush also closes a silent lane, so that nothing is sent for long to an address that has stopped answering.
func (c *conn) flush() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.timerAt = never
	if c.endpoint.silent(c.now()) {
		c.closeLane()
	}
	if c.endpoint.opening != nil {
		c.endpoint.flush(c.now(), c.attempt.channel.Send)
		c.scheduleFlush()
	}
}
