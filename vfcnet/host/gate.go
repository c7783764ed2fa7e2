//go:build !js

package host

import (
	"net"
	"sync"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// spareConnections is how many TCP connections there may be past each of a server's
// limits: for pages that are loading, and for the clients that it is refusing in words.
const spareConnections = 128

// gate is a listener that closes at once each connection past the limits, whatever it would have asked.
type gate struct {
	net.Listener
	limits  vfcnet.Limits
	proxies []Proxy

	mutex sync.Mutex
	open  int
	from  map[string]int
}

// Accept implements [net.Listener].
func (g *gate) Accept() (net.Conn, error) {
	for {
		conn, err := g.Listener.Accept()
		if err != nil {
			return nil, err
		}
		address := parseAddress(conn.RemoteAddr().String())
		from := ""
		if !trusts(g.proxies, address) {
			from = household(address)
		}
		if g.enter(from) {
			return &counted{conn, sync.OnceFunc(func() { g.leave(from) })}, nil
		}
		_ = conn.Close()
	}
}

func (g *gate) enter(from string) bool {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.open-spareConnections >= g.limits.Connections || (from != "" && g.from[from]-spareConnections >= g.limits.AddressConnections) {
		return false
	}
	g.open++
	g.from[from]++
	return true
}

func (g *gate) leave(from string) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.open--
	g.from[from]--
	if g.from[from] == 0 {
		delete(g.from, from)
	}
}

type counted struct {
	net.Conn
	leave func()
}

// Close implements [net.Conn].
func (c *counted) Close() error {
	c.leave()
	return c.Conn.Close()
}
