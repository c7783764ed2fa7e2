//go:build !js

package webrtc

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/pion/dtls/v3"
	"github.com/pion/sctp"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

const (
	// sendWindow is how many bytes may be unacknowledged. It is also the least congestion window, so SCTP
	// holds nothing back after loss. The lane itself stops sending when it sees a queue build.
	sendWindow = 128 << 10
	// receiveWindow and receiveChunks limit the memory that an untrusted peer can fill.
	receiveWindow = 2 * sendWindow
	receiveChunks = 2048
	// maxTimeoutMillis is the longest that SCTP waits to repeat a handshake packet, or to skip lost data.
	maxTimeoutMillis = 500
)

// channel is a data channel that both ends have agreed on beforehand: stream 0 of an SCTP association.
type channel struct {
	association *sctp.Association
	stream      *sctp.Stream
	buffer      [lane.MaxDatagram]byte
	closing     sync.Once
}

// openChannel runs the DTLS and SCTP handshakes over the path. It closes the path if it fails.
func openChannel(
	ctx context.Context, p *path, peer fingerprint, secure func(*path, fingerprint) (*dtls.Conn, error),
) (*channel, error) {
	conn, err := secure(p, peer)
	if err != nil {
		_ = p.Close()
		return nil, fmt.Errorf("starting DTLS: %w", err)
	}
	c, err := shakeHands(ctx, conn)
	if err != nil {
		_ = conn.Close()
		_ = p.Close()
		return nil, err
	}
	return c, nil
}

func shakeHands(ctx context.Context, conn *dtls.Conn) (*channel, error) {
	if err := conn.HandshakeContext(ctx); err != nil {
		return nil, fmt.Errorf("DTLS: %w", err)
	}
	// In WebRTC both ends start the association.
	association, err := sctp.ClientContext(ctx,
		sctp.WithNetConn(conn),
		sctp.WithLoggerFactory(silent),
		sctp.WithEnableInterleaving(false), // It costs 4 bytes in each packet.
		sctp.WithMaxMessageSize(lane.MaxDatagram),
		sctp.WithMaxReceiveBufferSize(receiveWindow),
		sctp.WithMaxReassemblyQueueEntries(receiveChunks),
		sctp.WithMinCwnd(sendWindow),
		sctp.WithRTOMax(maxTimeoutMillis),
	)
	if err != nil {
		return nil, fmt.Errorf("SCTP: %w", err)
	}
	stream, err := association.OpenStream(0, sctp.PayloadTypeWebRTCBinary)
	if err != nil {
		_ = association.Close()
		return nil, fmt.Errorf("SCTP: %w", err)
	}
	stream.SetReliabilityParams(true, sctp.ReliabilityTypeRexmit, 0)
	return &channel{association: association, stream: stream}, nil
}

func (c *channel) Send(datagram []byte) {
	if len(datagram) > 0 && c.stream.BufferedAmount()+uint64(len(datagram)) <= sendWindow {
		_, _ = c.stream.Write(datagram) // Receive reports the end of the channel.
	}
}

func (c *channel) Receive() ([]byte, error) {
	n, err := c.stream.Read(c.buffer[:])
	if errors.Is(err, io.ErrShortBuffer) {
		err = errTooLarge
	}
	if err != nil {
		_ = c.Close()
		return nil, err
	}
	return bytes.Clone(c.buffer[:n]), nil
}

// Close tells the peer twice, with an SCTP abort and a DTLS alert. Either one ends its channel.
func (c *channel) Close() error {
	c.closing.Do(func() {
		c.association.Abort("")
		_ = c.association.Close()
	})
	return nil
}
