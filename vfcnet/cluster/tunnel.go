//go:build !js

package cluster

import (
	"context"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/nats-io/nats.go"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

// A frame is its tunnel's id, its sequence number, one of these kinds, and a part of a message.
const (
	lastFrame = iota
	moreFrames
	closingFrame

	idBytes     = 16
	headerBytes = idBytes + 8 + 1
	frameBytes  = 256 << 10
	// tunnelDepth is how many messages may wait to be read before the tunnel is closed.
	tunnelDepth = 4096
)

// tunnels carry clients' connections between a node and the others. NATS may lose a
// frame; the tunnel then closes, and its client resumes as after any broken connection.
type tunnels struct {
	store *store
	self  string
	serve func(clusterapi.Conn)

	opens, frames *nats.Subscription
	mutex         sync.Mutex
	open          map[string]*tunnel
}

type tunnel struct {
	all      *tunnels
	id, peer string
	inbox    chan []byte
	done     chan struct{}
	end      func()

	writing sync.Mutex
	sent    uint64
	// Only the subscription's goroutine uses these.
	received uint64
	partial  []byte
}

func newTunnels(s *store, self string, serve func(clusterapi.Conn)) *tunnels {
	return &tunnels{store: s, self: self, serve: serve, open: map[string]*tunnel{}}
}

func (ts *tunnels) listen() (err error) {
	ts.frames, err = ts.store.conn.Subscribe(ts.store.subject(ts.self, "frame"), ts.receive)
	if err != nil {
		return err
	}
	ts.opens, err = ts.store.conn.Subscribe(ts.store.subject(ts.self, "open"), func(m *nats.Msg) {
		if len(m.Data) > idBytes && isName(string(m.Data)) {
			go ts.serve(ts.add(string(m.Data[:idBytes]), string(m.Data[idBytes:])))
			_ = m.Respond(nil) // If this is lost, the other node gives up and this end times out.
		}
	})
	return err
}

func (ts *tunnels) add(id, peer string) *tunnel {
	t := &tunnel{all: ts, id: id, peer: peer, inbox: make(chan []byte, tunnelDepth), done: make(chan struct{})}
	t.end = sync.OnceFunc(func() {
		close(t.done)
		ts.mutex.Lock()
		defer ts.mutex.Unlock()
		delete(ts.open, id)
	})
	ts.mutex.Lock()
	defer ts.mutex.Unlock()
	ts.open[id] = t
	return t
}

func (ts *tunnels) dial(ctx context.Context, node string) (*tunnel, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	t := ts.add(rand.Text()[:idBytes], node)
	_, err := ts.store.conn.RequestWithContext(ctx, ts.store.subject(node, "open"), []byte(t.id+ts.self))
	if err != nil {
		return nil, errors.Join(err, t.Close())
	}
	return t, nil
}

func (ts *tunnels) receive(m *nats.Msg) {
	if len(m.Data) < headerBytes {
		return
	}
	ts.mutex.Lock()
	t := ts.open[string(m.Data[:idBytes])]
	ts.mutex.Unlock()
	if t != nil && !t.apply(binary.BigEndian.Uint64(m.Data[idBytes:]), m.Data[headerBytes-1], m.Data[headerBytes:]) {
		_ = t.Close()
	}
}

// apply takes one frame. It returns false if the tunnel must close.
func (t *tunnel) apply(number uint64, kind byte, body []byte) bool {
	if number != t.received || kind == closingFrame {
		return false
	}
	t.received = number + 1
	t.partial = append(t.partial, body...)
	if kind == moreFrames {
		return true
	}
	select {
	case t.inbox <- t.partial:
		t.partial = nil
		return true
	default:
		return false
	}
}

func (t *tunnel) Read() ([]byte, error) {
	select {
	case message := <-t.inbox:
		return message, nil
	case <-t.done:
	}
	select {
	case message := <-t.inbox:
		return message, nil
	default:
		return nil, io.EOF
	}
}

func (t *tunnel) Write(message []byte) error {
	for ; len(message) > frameBytes; message = message[frameBytes:] {
		if err := t.send(moreFrames, message[:frameBytes]); err != nil {
			return err
		}
	}
	return t.send(lastFrame, message)
}

func (t *tunnel) send(kind byte, body []byte) error {
	t.writing.Lock()
	defer t.writing.Unlock()
	select {
	case <-t.done:
		return io.ErrClosedPipe
	default:
	}
	frame := make([]byte, 0, headerBytes+len(body))
	frame = append(frame, t.id...)
	frame = binary.BigEndian.AppendUint64(frame, t.sent)
	frame = append(frame, kind)
	t.sent++
	return t.all.store.conn.Publish(t.all.store.subject(t.peer, "frame"), append(frame, body...))
}

func (t *tunnel) Close() error {
	_ = t.send(closingFrame, nil) // if it is lost, the other end notices the silence
	t.end()
	return nil
}

// closeTo closes the tunnels to those nodes.
func (ts *tunnels) closeTo(to func(node string) bool) {
	ts.mutex.Lock()
	all := slices.Collect(maps.Values(ts.open))
	ts.mutex.Unlock()
	for _, t := range all {
		if to(t.peer) {
			_ = t.Close()
		}
	}
}

func (ts *tunnels) closeAll() { ts.closeTo(func(string) bool { return true }) }

// refuse stops accepting tunnels. Unsubscribing fails only with the connection, which has the same effect.
func (ts *tunnels) refuse() { _ = ts.opens.Unsubscribe() }

func (ts *tunnels) close() {
	ts.closeAll()
	_ = ts.frames.Unsubscribe()
}
