package lane

import "context"

// MaxDatagram is the largest datagram, in bytes, that either end sends or accepts.
// Most are smaller than one packet; a [Channel] splits the rest.
const MaxDatagram = 4096

// Channel carries datagrams between the two ends of a connection. It may lose, reorder and duplicate them.
// One goroutine may receive while another sends, and any may close.
type Channel interface {
	// Send never waits: it drops a datagram that cannot go out at once. It does not keep the slice.
	Send(datagram []byte)
	// Receive waits for the next datagram. The caller owns the result. An error means that the channel has ended.
	Receive() ([]byte, error)
	// Close returns promptly, unblocks Receive, and may be called more than once.
	Close() error
}

// Opener opens a client's end of a channel. It calls exchange once, which takes its offer to the
// server and returns the answer. Both are short UTF-8 texts that only the Opener and the [Acceptor] read.
// The context bounds the opening only.
type Opener func(ctx context.Context, exchange func(offer string) (answer string, err error)) (Channel, error)

// Acceptor opens the server's end of a channel. It calls reply at most once, and then waits for the client.
// The offer is untrusted. The context bounds the opening only.
type Acceptor func(ctx context.Context, offer string, reply func(answer string)) (Channel, error)
