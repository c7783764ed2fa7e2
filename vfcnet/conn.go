package vfcnet

import "context"

// MaxClientMessage and MaxServerMessage are the largest messages, in bytes,
// that a client and a server may send. A transport enforces them as it reads.
const (
	MaxClientMessage = 16 << 10
	MaxServerMessage = 4 << 20
)

// Conn is an ordered, reliable stream of whole messages: the seam between the
// protocol and a transport.
//
// One goroutine may read while another writes. Close may be called from any
// goroutine, more than once; it returns promptly and unblocks both.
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
