package transport

import (
	"sync"
	"time"
)

const (
	// maxMailboxBytes is the most that a mailbox holds. An honest peer stays far below it,
	// because the server waits for acknowledgements.
	maxMailboxBytes = 2 * MaxServerMessage
	// messageOverhead is added to the size of each message, so that empty messages count too.
	messageOverhead = 16
)

// Mailbox is a bounded queue of messages between goroutines. It is a [Sender], so
// sending never waits: a mailbox that overflows closes.
type Mailbox struct {
	wake chan struct{} // signalled by each Send and by Close
	done chan struct{} // closed by Close

	mutex  sync.Mutex
	queued batch
	closed bool
}

// NewMailbox returns an open, empty mailbox.
func NewMailbox() *Mailbox {
	return &Mailbox{wake: make(chan struct{}, 1), done: make(chan struct{})}
}

// Send implements [Sender].
func (m *Mailbox) Send(message []byte) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.queued.size()+len(message) > maxMailboxBytes {
		m.closeLocked()
	}
	if !m.closed {
		m.queued.add(message)
		m.signal()
	}
}

// Close implements [Sender].
func (m *Mailbox) Close() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.closeLocked()
}

// Done returns a channel that closes when the mailbox does.
func (m *Mailbox) Done() <-chan struct{} { return m.done }

// QueuedBytes returns the total length of the messages that are waiting.
func (m *Mailbox) QueuedBytes() int {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return len(m.queued.bytes)
}

func (m *Mailbox) closeLocked() {
	if !m.closed {
		m.closed = true
		close(m.done)
		m.signal()
	}
}

func (m *Mailbox) signal() {
	select {
	case m.wake <- struct{}{}:
	default:
	}
}

// take moves the queued messages into a batch that the caller has finished with, and reuses
// that batch's memory for the queue. It reports whether more messages may come.
func (m *Mailbox) take(into *batch) (open bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	into.reset()
	*into, m.queued = m.queued, *into
	return !m.closed
}

// Pump writes the mailbox's messages to a connection until either of them closes, and
// then closes both.
func (m *Mailbox) Pump(conn Conn) {
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		defer m.Close()
		m.writeTo(conn)
	}()
	<-m.done
	select {
	case <-finished:
	case <-time.After(closeTimeout):
	}
	CloseQuietly(conn)
	<-finished
}

func (m *Mailbox) writeTo(conn Conn) {
	var taken batch
	for open := true; open; {
		<-m.wake
		open = m.take(&taken)
		for i := range taken.len() {
			if conn.Write(taken.message(i)) != nil {
				return
			}
		}
	}
}

// batch stores messages end to end in one buffer, so that adding one usually allocates nothing.
type batch struct {
	bytes []byte
	ends  []int // where each message ends in bytes
}

func (b *batch) len() int { return len(b.ends) }

// size is what the batch counts against maxMailboxBytes.
func (b *batch) size() int { return len(b.bytes) + messageOverhead*len(b.ends) }

func (b *batch) add(message []byte) {
	b.bytes = append(b.bytes, message...)
	b.ends = append(b.ends, len(b.bytes))
}

func (b *batch) message(i int) []byte {
	start := 0
	if i > 0 {
		start = b.ends[i-1]
	}
	end := b.ends[i]
	return b.bytes[start:end:end]
}

func (b *batch) reset() {
	b.bytes = b.bytes[:0]
	b.ends = b.ends[:0]
}
