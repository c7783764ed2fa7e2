package vfcnet

import (
	"io"
	"iter"
	"sync"
	"time"
)

const (
	// mailboxBytes bounds a mailbox. An honest peer stays near sendWindow.
	mailboxBytes = 2 * MaxServerMessage
	// messageOverhead is charged for each message, so that empty ones count too.
	messageOverhead = 16
	// closeTimeout is how long a closing connection may take to send what is left.
	closeTimeout = time.Second
)

// mailbox is a bounded queue of messages between goroutines. Sending never
// waits: a mailbox that overflows closes.
type mailbox struct {
	wake chan struct{} // signalled on each send and on closing
	done chan struct{} // closed on closing

	mutex  sync.Mutex
	queued batch
	closed bool
}

// batch is messages end to end, so that queueing one allocates nothing.
type batch struct {
	bytes []byte
	ends  []int
}

func (b *batch) message(i int) []byte {
	start := 0
	if i > 0 {
		start = b.ends[i-1]
	}
	return b.bytes[start:b.ends[i]:b.ends[i]]
}

func (b *batch) all() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for i := range b.ends {
			if !yield(b.message(i)) {
				return
			}
		}
	}
}

func newMailbox() *mailbox {
	return &mailbox{wake: make(chan struct{}, 1), done: make(chan struct{})}
}

func (m *mailbox) send(message []byte) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	q := &m.queued
	if len(q.bytes)+len(message)+messageOverhead*len(q.ends) > mailboxBytes {
		m.closeLocked()
	}
	if !m.closed {
		q.bytes = append(q.bytes, message...)
		q.ends = append(q.ends, len(q.bytes))
		m.signal()
	}
}

func (m *mailbox) close() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.closeLocked()
}

func (m *mailbox) closeLocked() {
	if !m.closed {
		m.closed = true
		close(m.done)
		m.signal()
	}
}

func (m *mailbox) signal() {
	select {
	case m.wake <- struct{}{}:
	default:
	}
}

// take swaps what is queued for a batch that the caller has finished with, and
// reports whether more may come.
func (m *mailbox) take(into *batch) (open bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	*into, m.queued = m.queued, batch{into.bytes[:0], into.ends[:0]}
	return !m.closed
}

// pump writes the mailbox's messages to a connection until either closes, and
// then closes both.
func (m *mailbox) pump(conn Conn) {
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		defer m.close()
		var b batch
		for open := true; open; {
			<-m.wake
			open = m.take(&b)
			for message := range b.all() {
				if conn.Write(message) != nil {
					return
				}
			}
		}
	}()
	<-m.done
	select {
	case <-finished:
	case <-time.After(closeTimeout):
	}
	hangUp(conn)
	<-finished
}

// hangUp closes what is of no more use, so there is nothing to do about an error.
func hangUp(c io.Closer) { _ = c.Close() }
