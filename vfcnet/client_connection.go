package vfcnet

import (
	"bytes"
	"context"
	"sync/atomic"
	"time"
)

// line is one of a client's connections. A client that resumes has a new one.
type line struct {
	out   sender
	inbox *mailbox
	// dialled delivers the reason why dialling failed, and flushed closes when
	// all that was sent has gone out. Both are nil without a dialer.
	dialled chan error
	flushed chan struct{}
	cancel  context.CancelFunc
	// stirred is set by each arrival, for the client to clear.
	stirred atomic.Bool

	// batch is what was last taken from the inbox, and handled how many of its messages have been.
	batch   batch
	handled int

	welcomed               bool
	received, acknowledged int64 // bytes
}

func newLine(out sender) *line { return &line{out: out, inbox: newMailbox(), cancel: func() {}} }

// dialLine returns a line at once, and connects it in the background.
func dialLine(dial Dialer) *line {
	out := newMailbox()
	l := newLine(out)
	ctx, cancel := context.WithTimeout(context.Background(), seatingTime)
	l.dialled = make(chan error, 1)
	l.flushed = make(chan struct{})
	l.cancel = cancel
	go func() {
		defer l.inbox.close()
		defer out.close()
		conn, err := dial(ctx)
		if err != nil {
			l.dialled <- err
			close(l.flushed)
			return
		}
		go func() {
			defer close(l.flushed)
			out.pump(conn)
		}()
		for message, err := conn.Read(); err == nil; message, err = conn.Read() {
			l.arrive(message)
		}
	}()
	return l
}

// arrive takes a message from the connection's goroutine.
func (l *line) arrive(message []byte) {
	l.stirred.Store(true)
	if bytes.Equal(message, beat) {
		l.out.send(beat)
	} else {
		l.inbox.send(message)
	}
}

func (l *line) hangUp() {
	l.cancel()
	l.out.close()
	l.inbox.close()
}

// flush waits a moment for the last messages to go, since the program may be about to end.
func (l *line) flush() {
	if l.flushed != nil {
		select {
		case <-l.flushed:
		case <-time.After(200 * time.Millisecond):
		}
	}
}
