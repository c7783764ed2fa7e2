//go:build !js

package host

import (
	"math"
	"net"
	"sync"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
)

// spareConnections is how many TCP connections are allowed beyond each of a server's limits. They
// are for web pages that are loading, and for clients that are being told why they were refused.
const spareConnections = 128

// gate is a listener that limits TCP connections. It closes each one past the limits at once, before reading its request.
type gate struct {
	net.Listener
	proxies     []Proxy
	connections *ratelimit.ConnCounter
}

func newGate(listener net.Listener, limits vfcnet.Limits, proxies []Proxy) *gate {
	connections := ratelimit.NewConnCounter(withSpare(limits.Connections), withSpare(limits.AddressConnections))
	return &gate{Listener: listener, proxies: proxies, connections: connections}
}

// withSpare adds spareConnections to a limit, without overflowing.
func withSpare(limit int) int { return min(limit, math.MaxInt-spareConnections) + spareConnections }

// Accept implements [net.Listener].
func (g *gate) Accept() (net.Conn, error) {
	for {
		conn, err := g.Listener.Accept()
		if err != nil {
			return nil, err
		}
		address := parseAddress(conn.RemoteAddr().String())
		from := "" // A trusted proxy forwards many clients, so its address has no limit.
		if !trusts(g.proxies, address) {
			from = addressKey(address)
		}
		if g.connections.Acquire(from) == nil {
			release := sync.OnceFunc(func() { g.connections.Release(from) })
			return &countedConn{Conn: conn, release: release}, nil
		}
		_ = conn.Close()
	}
}

// countedConn is a connection that the gate counts until it is closed.
type countedConn struct {
	net.Conn
	release func()
}

// Close implements [net.Conn].
func (c *countedConn) Close() error {
	c.release()
	return c.Conn.Close()
}
