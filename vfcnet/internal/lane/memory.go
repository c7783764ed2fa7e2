package lane

import (
	"bytes"
	"context"
	"io"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// maxQueued is how many datagrams wait in memory for their receiver. Later ones are dropped.
const maxQueued = 256

// InMemory returns the two ends of a lane between a client and a server in one process.
func InMemory() (Opener, Acceptor) {
	var mutex sync.Mutex
	var latest Channel // the server's end of the client's last offer
	open := func(_ context.Context, exchange func(string) (string, error)) (Channel, error) {
		client, server := newPipe()
		mutex.Lock()
		latest = server
		mutex.Unlock()
		_, err := exchange("memory")
		return client, err
	}
	accept := func(_ context.Context, _ string, reply func(string)) (Channel, error) {
		mutex.Lock()
		server := latest
		mutex.Unlock()
		if server == nil {
			return nil, errRefused
		}
		reply("memory")
		return server, nil
	}
	return open, accept
}

// pipe is one end of a [Channel] in memory.
type pipe struct {
	in, out chan []byte
	done    chan struct{}
	close   func()
}

func newPipe() (a, b *pipe) {
	forth := make(chan []byte, maxQueued)
	back := make(chan []byte, maxQueued)
	done := make(chan struct{})
	closeOnce := sync.OnceFunc(func() { close(done) })
	return &pipe{in: back, out: forth, done: done, close: closeOnce}, &pipe{in: forth, out: back, done: done, close: closeOnce}
}

func (p *pipe) Send(datagram []byte) {
	select {
	case p.out <- bytes.Clone(datagram):
	default:
	}
}

func (p *pipe) Receive() ([]byte, error) {
	select {
	case datagram := <-p.in:
		return datagram, nil
	case <-p.done:
		return nil, io.EOF
	}
}

func (p *pipe) Close() error {
	p.close()
	return nil
}

// delayChannel puts a channel behind the simulated link of a connection, whose rate the two then share.
func delayChannel(channel Channel, link *transport.DelayedConn) Channel {
	near, far := newPipe()
	go relay(far, channel, link.UpDatagram)
	go relay(channel, far, link.DownDatagram)
	return near
}

// relay passes each datagram on after each of its delays, until from ends. It then closes both channels.
func relay(from, to Channel, delays func(size int) []time.Duration) {
	defer transport.CloseQuietly(from)
	defer transport.CloseQuietly(to)
	var sending sync.Mutex
	for {
		datagram, err := from.Receive()
		if err != nil {
			return
		}
		for _, delay := range delays(len(datagram)) {
			time.AfterFunc(delay, func() {
				sending.Lock()
				defer sending.Unlock()
				to.Send(datagram)
			})
		}
	}
}
