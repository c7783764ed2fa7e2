//go:build !js

package socket

import (
	"context"
	"io"
	"net"
	"sync/atomic"
	"time"

	"github.com/coder/websocket"
)

// linger is how long a closed connection waits for the peer's closing frame.
// Closing the TCP connection at once would reset it, which can lose the last message.
const linger = 200 * time.Millisecond

// conn is a native WebSocket. It never gives the library a context that can be cancelled, since
// cancelling would drop the connection. Close unblocks reads and writes with a deadline on raw instead.
type conn struct {
	socket *websocket.Conn
	raw    net.Conn
	closed atomic.Bool
}

func newConn(socket *websocket.Conn, raw net.Conn, readLimit int64) *conn {
	socket.SetReadLimit(readLimit)
	return &conn{socket: socket, raw: raw}
}

func (c *conn) Read() ([]byte, error) {
	kind, message, err := c.socket.Read(context.Background())
	switch {
	case c.closed.Load():
		return nil, errClosed
	case websocket.CloseStatus(err) == websocket.StatusNormalClosure:
		return nil, io.EOF
	case err != nil:
		return nil, err
	case kind != websocket.MessageBinary:
		return nil, errText
	}
	return message, nil
}

func (c *conn) Write(message []byte) error {
	if c.closed.Load() {
		return errClosed
	}
	return c.socket.Write(context.Background(), websocket.MessageBinary, message)
}

func (c *conn) Close() error {
	if c.closed.Swap(true) {
		return nil
	}
	// Either step fails only on a connection that is gone already.
	_ = c.raw.SetDeadline(time.Now().Add(linger))
	go func() { _ = c.socket.Close(websocket.StatusNormalClosure, "") }()
	return nil
}
