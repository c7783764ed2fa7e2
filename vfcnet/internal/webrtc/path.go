//go:build !js

package webrtc

import (
	"bytes"
	"net"
	"net/netip"
	"os"
	"sync"
	"time"

	"github.com/pion/transport/v5/deadline"
)

const (
	// maxPacket is the size of a buffer that any peer's UDP packet fits in.
	maxPacket = 1500
	// pathQueue is how many received packets may wait for DTLS.
	pathQueue = 64
)

// path is the [net.PacketConn] beneath one channel's DTLS. Whoever reads the socket delivers its packets.
type path struct {
	remote       *net.UDPAddr
	send         func(packet []byte)
	release      func()
	packets      chan []byte
	readDeadline *deadline.Deadline
	closed       chan struct{}
	closing      sync.Once
}

// newPath makes a path that calls release once, when it is closed.
func newPath(remote netip.AddrPort, send func(packet []byte), release func()) *path {
	return &path{
		remote: net.UDPAddrFromAddrPort(remote), send: send, release: release,
		packets: make(chan []byte, pathQueue), readDeadline: deadline.New(), closed: make(chan struct{}),
	}
}

// isDTLS tells DTLS from STUN and other packets by the first byte, as in RFC 7983.
func isDTLS(packet []byte) bool { return len(packet) > 0 && packet[0] >= 20 && packet[0] <= 63 }

// deliver queues a copy of the packet, or drops it if the queue is full.
func (p *path) deliver(packet []byte) {
	select {
	case p.packets <- bytes.Clone(packet):
	default:
	}
}

func (p *path) ReadFrom(buffer []byte) (int, net.Addr, error) {
	select {
	case packet := <-p.packets:
		return copy(buffer, packet), p.remote, nil
	case <-p.readDeadline.Done():
		return 0, nil, os.ErrDeadlineExceeded
	case <-p.closed:
		return 0, nil, net.ErrClosed
	}
}

// WriteTo treats a packet that the system refuses as lost, so a channel survives a short loss of the network.
func (p *path) WriteTo(packet []byte, _ net.Addr) (int, error) {
	select {
	case <-p.closed:
		return 0, net.ErrClosed
	default:
		p.send(packet)
		return len(packet), nil
	}
}

func (p *path) Close() error {
	p.closing.Do(func() {
		close(p.closed)
		p.release()
	})
	return nil
}

func (p *path) SetReadDeadline(t time.Time) error {
	p.readDeadline.Set(t)
	return nil
}

func (p *path) SetDeadline(t time.Time) error  { return p.SetReadDeadline(t) }
func (*path) SetWriteDeadline(time.Time) error { return nil }
func (*path) LocalAddr() net.Addr              { return &net.UDPAddr{} }
