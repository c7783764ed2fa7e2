//go:build e2e && linux

package lockstep

import (
	"encoding/gob"
	"io"
	"os"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
)

// delayTicks is how long a frame takes to reach the other process.
const delayTicks = 3

// frame is what one process sends in one tick.
type frame struct {
	Messages [][]byte
	// World is the server's. The client uses it only to measure its errors.
	World Snapshot
}

// link is a [vfcnet.Conn] to the other process. Messages move only in send and receive.
type link struct {
	encoder *gob.Encoder
	decoder *gob.Decoder
	inbox   chan []byte
	closed  chan struct{}
	closing sync.Once

	mutex  sync.Mutex
	outbox [][]byte
}

// openLink starts with empty frames. They delay all later ones, and let both processes run at once.
func openLink(t *testing.T) *link {
	l := &link{
		decoder: gob.NewDecoder(os.NewFile(3, "incoming frames")),
		encoder: gob.NewEncoder(os.NewFile(4, "outgoing frames")),
		inbox:   make(chan []byte),
		closed:  make(chan struct{}),
	}
	for range delayTicks {
		l.send(t, Snapshot{})
	}
	return l
}

// send passes on the messages that have been written since the last call.
func (l *link) send(t *testing.T, world Snapshot) {
	synctest.Wait()
	l.mutex.Lock()
	defer l.mutex.Unlock()
	must(t, l.encoder.Encode(frame{Messages: l.outbox, World: world}))
	l.outbox = nil
}

// receive delivers the next frame's messages. The virtual clock stands still while it waits for the pipe.
func (l *link) receive(t *testing.T) Snapshot {
	var f frame
	must(t, l.decoder.Decode(&f))
	for _, message := range f.Messages {
		select {
		case l.inbox <- message:
		case <-l.closed:
		}
		synctest.Wait()
	}
	return f.World
}

// drain reads the frames that are still on their way, so that the other process never writes to a closed pipe.
func (l *link) drain(t *testing.T) {
	for range delayTicks {
		must(t, l.decoder.Decode(new(frame)))
	}
}

func (l *link) Read() ([]byte, error) {
	select {
	case message := <-l.inbox:
		return message, nil
	case <-l.closed:
		return nil, io.EOF
	}
}

func (l *link) Write(message []byte) error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.outbox = append(l.outbox, slices.Clone(message))
	return nil
}

func (l *link) Close() error {
	l.closing.Do(func() { close(l.closed) })
	return nil
}
