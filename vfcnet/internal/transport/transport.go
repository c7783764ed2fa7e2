// Package transport moves whole messages between the two ends of a connection. It knows
// nothing of games or matches.
//
// A match must never wait for the network, so it writes to a [Sender]. On a real connection
// that is a [Mailbox], which another goroutine drains into a [Conn]. On the virtual clock it is a
// [DelayLine]. [ClientConn] is the client's end of either. [NewPipe] makes a connection in
// memory, and [DelayedConn] puts a simulated link in front of a real connection.
package transport

import (
	"context"
	"io"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// The largest messages, in bytes, that a client and a server may send.
const (
	MaxClientMessage = 16 << 10
	MaxServerMessage = 4 << 20
)

// closeTimeout is how long a closing connection may take to send what is left.
const closeTimeout = time.Second

// Conn is an ordered, reliable stream of whole messages. It is the same as vfcnet.Conn, which states the contract.
type Conn interface {
	Read() ([]byte, error)
	Write(message []byte) error
	Close() error
}

// Dialer opens a connection to one server.
type Dialer func(ctx context.Context) (Conn, error)

// Sender takes messages for the other end, and never waits.
type Sender interface {
	// Send does not keep the slice.
	Send(message []byte)
	// Close ends the connection, after the messages that were sent have gone out.
	Close()
}

// Discard is a [Sender] that drops every message.
type Discard struct{}

// Send implements [Sender].
func (Discard) Send([]byte) {}

// Close implements [Sender].
func (Discard) Close() {}

// CloseQuietly closes a connection that is no longer needed, so that an error does not matter.
func CloseQuietly(c io.Closer) { _ = c.Close() }

// ReadMessage reads and decodes one of a connection's first messages, which may come from a later release.
func ReadMessage(conn Conn) (wire.Message, error) {
	data, err := conn.Read()
	if err != nil {
		return nil, err
	}
	return wire.DecodeNewer(data)
}
