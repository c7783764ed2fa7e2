package socket

import (
	"context"
	"errors"
	"io"
	"sync"
	"syscall/js"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// outboxLimit is how many bytes the browser may hold unsent.
	outboxLimit = 1 << 20
	// stateOpen is WebSocket.OPEN.
	stateOpen = 1
)

var (
	errTooLarge = errors.New("the server sent a message that is too large")
	errStalled  = errors.New("the server has stopped reading")

	uint8Array = js.Global().Get("Uint8Array")
)

// Dial makes one attempt to connect to the server. It is a [vfcnet.Dialer]. It gives up
// after eight seconds, and its errors are sentences for a player. For ten seconds after a socket
// has failed to open, it opens another only if the server answers a request for its healthz route.
func (a Address) Dial(ctx context.Context) (vfcnet.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, dialTimeout)
	defer cancel()
	if a.downgrades() && !a.local() {
		return nil, a.unreachable(mixedContent, "")
	}
	if failedSockets.has(a) && !a.probe(ctx) {
		return nil, a.explainFailure(ctx)
	}
	socket, ok := newWebSocket(a.socketURL())
	switch {
	case !ok && a.downgrades():
		return nil, a.unreachable(mixedContent, "")
	case !ok:
		return nil, a.unreachable("the browser blocks that address", "")
	}
	c := newBrowserConn(socket)
	select {
	case <-c.opened:
		return c, nil
	case <-c.ended:
	case <-ctx.Done():
		c.end(errClosed)
	}
	failedSockets.add(a)
	return nil, a.explainFailure(ctx)
}

// explainFailure returns the error of a dial that was cancelled, timed out or was refused.
func (a Address) explainFailure(ctx context.Context) error {
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return ctx.Err()
	case ctx.Err() != nil:
		return a.noAnswer()
	}
	return a.explainRefusal()
}

// newWebSocket reports false if the constructor throws.
func newWebSocket(url string) (socket js.Value, ok bool) {
	defer func() { ok = recover() == nil }()
	return js.Global().Get("WebSocket").New(url), true
}

// browserConn is the browser's own WebSocket. Its handlers run on the event
// loop, so they never block.
type browserConn struct {
	socket        js.Value
	handlers      map[string]js.Func
	inbox         *inbox
	opened, ended chan struct{}
	ending        sync.Once
}

func newBrowserConn(socket js.Value) *browserConn {
	c := &browserConn{
		socket: socket, handlers: map[string]js.Func{}, inbox: newInbox(),
		opened: make(chan struct{}), ended: make(chan struct{}),
	}
	socket.Set("binaryType", "arraybuffer")
	c.handle("onopen", func(js.Value) { close(c.opened) })
	c.handle("onclose", func(js.Value) { c.end(io.EOF) }) // follows every error too
	c.handle("onmessage", func(event js.Value) {
		if err := c.receive(event.Get("data")); err != nil {
			c.end(err)
		}
	})
	return c
}

func (c *browserConn) handle(name string, handler func(event js.Value)) {
	c.handlers[name] = js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		handler(arguments[0])
		return nil
	})
	c.socket.Set(name, c.handlers[name])
}

func (c *browserConn) receive(data js.Value) error {
	if data.Type() != js.TypeObject {
		return errText
	}
	length := data.Get("byteLength").Int()
	if length > vfcnet.MaxServerMessage {
		return errTooLarge
	}
	message := make([]byte, length)
	js.CopyBytesToGo(message, uint8Array.New(data))
	return c.inbox.put(message)
}

// end closes the socket. The browser still sends any data that it has buffered.
func (c *browserConn) end(reason error) {
	c.ending.Do(func() {
		for name, handler := range c.handlers {
			c.socket.Set(name, js.Null())
			handler.Release()
		}
		c.socket.Call("close")
		c.inbox.end(reason)
		close(c.ended)
	})
}

func (c *browserConn) Read() ([]byte, error) { return c.inbox.take() }

func (c *browserConn) Write(message []byte) error {
	if c.socket.Get("readyState").Int() != stateOpen {
		return errClosed
	}
	if c.socket.Get("bufferedAmount").Int() > outboxLimit {
		c.end(errStalled)
		return errStalled
	}
	data := uint8Array.New(len(message))
	js.CopyBytesToJS(data, message)
	c.socket.Call("send", data)
	return nil
}

func (c *browserConn) Close() error {
	c.end(errClosed)
	return nil
}
