package transport

import (
	"bytes"
	"errors"
	"io"
	"sync"
)

// pipeDepth is how many messages a pipe holds each way before Write waits.
const pipeDepth = 256

var errTooLarge = errors.New("the message is too large")

// pipe is one end of the in-memory transport, which carries the same encoded
// messages as a socket and has the same limits.
type pipe struct {
	in, out chan []byte
	limit   int // the largest message that this end reads
	done    chan struct{}
	close   func()
}

// NewPipe returns the two ends of a connection in memory.
func NewPipe() (client, server Conn) {
	up := make(chan []byte, pipeDepth)
	down := make(chan []byte, pipeDepth)
	done := make(chan struct{})
	closeOnce := sync.OnceFunc(func() { close(done) })
	client = &pipe{in: down, out: up, limit: MaxServerMessage, done: done, close: closeOnce}
	server = &pipe{in: up, out: down, limit: MaxClientMessage, done: done, close: closeOnce}
	return client, server
}

func (p *pipe) Read() (message []byte, err error) {
	select {
	case message = <-p.in:
	case <-p.done:
		// Messages that were written before the pipe closed are still delivered.
		select {
		case message = <-p.in:
		default:
			return nil, io.EOF
		}
	}
	if len(message) > p.limit {
		return nil, errTooLarge
	}
	return message, nil
}

func (p *pipe) Write(message []byte) error {
	// Closing is checked first, because a select with both cases ready picks one at random.
	select {
	case <-p.done:
		return io.ErrClosedPipe
	default:
	}
	select {
	case p.out <- bytes.Clone(message):
		return nil
	case <-p.done:
		return io.ErrClosedPipe
	}
}

func (p *pipe) Close() error {
	p.close()
	return nil
}
