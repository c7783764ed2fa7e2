package vfcnet

import (
	"context"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// MaxClientMessage and MaxServerMessage are the largest messages, in bytes,
// that a client and a server may send: 16 KiB and 4 MiB. A transport enforces them as it reads.
const (
	MaxClientMessage = transport.MaxClientMessage
	MaxServerMessage = transport.MaxServerMessage
)

// Conn is an ordered, reliable stream of whole messages: the boundary between the
// protocol and a transport such as WebSocket.
//
// One goroutine may read while another writes. Close may be called from any
// goroutine, more than once; it returns promptly and unblocks both.
//
// A server's end may also have the method Query() url.Values, which gives [Applicant.Query].
type Conn interface {
	// Read waits for the next message. The caller owns the result. Messages
	// that the peer wrote before it closed are delivered before the error.
	Read() ([]byte, error)
	// Write sends one message, and may block. It does not keep the slice.
	Write(message []byte) error
	Close() error
}

// Dialer opens a connection to one server. The context bounds the dialling
// only, not the connection's life.
type Dialer func(ctx context.Context) (Conn, error)

// forTransport converts a dialer for package transport, which cannot name [Conn].
func (d Dialer) forTransport() transport.Dialer {
	return func(ctx context.Context) (transport.Conn, error) { return d(ctx) }
}
