package vfcnet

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
	limit   int
	done    chan struct{}
	close   func()
}

func newPipe() (client, server *pipe) {
	up := make(chan []byte, pipeDepth)
	down := make(chan []byte, pipeDepth)
	done := make(chan struct{})
	closeOnce := sync.OnceFunc(func() { close(done) })
	return &pipe{down, up, MaxServerMessage, done, closeOnce}, &pipe{up, down, MaxClientMessage, done, closeOnce}
}

func (p *pipe) Read() (message []byte, err error) {
	select {
	case message = <-p.in:
	case <-p.done:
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
	select {
	case <-p.done:
	default:
		select {
		case p.out <- bytes.Clone(message):
			return nil
		case <-p.done:
		}
	}
	return io.ErrClosedPipe
}

func (p *pipe) Close() error {
	p.close()
	return nil
}
