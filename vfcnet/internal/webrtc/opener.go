//go:build !js

package webrtc

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

// checkWaits are the waits for a response after each check of one address. They add up to 3 seconds.
var checkWaits = [...]time.Duration{
	200 * time.Millisecond, 200 * time.Millisecond, 400 * time.Millisecond, 600 * time.Millisecond, 600 * time.Millisecond, time.Second,
}

var clientIdentity = sync.OnceValues(newIdentity)

// NewOpener returns an opener for the server whose WebSocket is at the host and port.
// The host is a name, or an IP address without brackets.
func NewOpener(host string, port int) lane.Opener {
	return func(ctx context.Context, exchange func(string) (string, error)) (lane.Channel, error) {
		ctx, cancel := context.WithTimeout(ctx, openTimeout)
		defer cancel()
		self, err := clientIdentity()
		if err != nil {
			return nil, err
		}
		local := offer{ufrag: newUfrag(), fingerprint: self.fingerprint}
		remote, err := negotiate(local, exchange)
		if err != nil {
			return nil, err
		}
		socket, err := findServer(ctx, remote.candidates(resolve(ctx, host), uint16(port)), credentialsOf(local, remote))
		if err != nil {
			return nil, err
		}
		return openChannel(ctx, pathOver(socket), remote.fingerprint, self.client)
	}
}

// resolve returns at most one address of each IP version. After a failure the answer's addresses are still worth trying.
func resolve(ctx context.Context, host string) []netip.Addr {
	if address, err := netip.ParseAddr(host); err == nil {
		return []netip.Addr{address}
	}
	addresses, _ := net.DefaultResolver.LookupNetIP(ctx, "ip", host)
	var chosen []netip.Addr
	for _, address := range addresses {
		address = address.Unmap()
		if !slices.ContainsFunc(chosen, func(other netip.Addr) bool { return other.Is4() == address.Is4() }) {
			chosen = append(chosen, address)
		}
	}
	return chosen
}

// findServer checks all candidates at once, and returns a socket that is connected to the first that responds.
func findServer(ctx context.Context, candidates []netip.AddrPort, signer credentials) (*net.UDPConn, error) {
	search, stop := context.WithCancel(ctx)
	defer stop()
	results := make(chan *net.UDPConn)
	for _, candidate := range candidates {
		go func() { results <- tryCandidate(search, candidate, signer) }()
	}
	var found *net.UDPConn
	for range candidates {
		switch socket := <-results; {
		case socket == nil:
		case found == nil:
			found = socket
			stop()
		default:
			_ = socket.Close()
		}
	}
	switch {
	case found != nil:
		return found, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, errBlocked
}

// tryCandidate returns nil if the server does not respond there.
func tryCandidate(ctx context.Context, candidate netip.AddrPort, signer credentials) *net.UDPConn {
	socket, err := net.DialUDP("udp", nil, net.UDPAddrFromAddrPort(candidate))
	if err != nil {
		return nil
	}
	keep := context.AfterFunc(ctx, func() { _ = socket.Close() })
	responded := check(socket, signer)
	if keep() && responded && socket.SetReadDeadline(time.Time{}) == nil {
		return socket
	}
	_ = socket.Close()
	return nil
}

// check gives up at once when the system reports that the address cannot be reached.
func check(socket *net.UDPConn, signer credentials) bool {
	request, err := signer.request()
	if err != nil {
		return false
	}
	buffer := make([]byte, maxPacket)
	for _, wait := range checkWaits {
		_ = socket.SetReadDeadline(time.Now().Add(wait))
		_, err := socket.Write(request.Raw)
		for err == nil {
			var n int
			n, err = socket.Read(buffer)
			if err == nil && signer.confirms(buffer[:n], request) {
				return true
			}
		}
		if !errors.Is(err, os.ErrDeadlineExceeded) {
			return false
		}
	}
	return false
}

// pathOver returns a path that owns the connected socket.
func pathOver(socket *net.UDPConn) *path {
	send := func(packet []byte) { _, _ = socket.Write(packet) }
	p := newPath(addressOf(socket.RemoteAddr()), send, func() { _ = socket.Close() })
	go readPackets(socket, func(packet []byte, _ netip.AddrPort, _ []byte) {
		if isDTLS(packet) {
			p.deliver(packet)
		}
	})
	return p
}
