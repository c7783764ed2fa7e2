//go:build !js

package webrtc

import (
	"net"
	"net/netip"
	"sync"

	"github.com/pion/stun/v4"
)

// agent is the server's ICE-lite agent. It responds to checks, and gives each DTLS packet to the path of its sender.
// It sends nothing to an address that has not presented the credentials of a live lane.
type agent struct {
	socket *net.UDPConn

	mu         sync.Mutex
	byUsername map[string]*peer
	byAddress  map[netip.AddrPort]*peer
}

// peer is the client of one lane. Its first valid check fixes its route for good.
type peer struct {
	credentials credentials
	// found is closed when route and path are set.
	found chan struct{}
	route route
	path  *path
}

func newAgent(socket *net.UDPConn) *agent {
	return &agent{socket: socket, byUsername: map[string]*peer{}, byAddress: map[netip.AddrPort]*peer{}}
}

// expect accepts checks with these credentials until the peer is forgotten, or its path is closed.
func (a *agent) expect(c credentials) *peer {
	p := &peer{credentials: c, found: make(chan struct{})}
	a.mu.Lock()
	defer a.mu.Unlock()
	a.byUsername[c.username] = p
	return p
}

func (a *agent) forget(p *peer) {
	a.mu.Lock()
	defer a.mu.Unlock()
	delete(a.byUsername, p.credentials.username)
	if a.byAddress[p.route.remote] == p {
		delete(a.byAddress, p.route.remote)
	}
}

func (a *agent) handle(packet []byte, from netip.AddrPort, control []byte) {
	if isDTLS(packet) {
		a.deliver(packet, from)
		return
	}
	request, ok := decodeSTUN(packet, stun.BindingRequest)
	if !ok {
		return
	}
	if p, response := a.admit(request, routeOf(from, control)); p != nil {
		p.send(response)
	}
}

func (a *agent) deliver(packet []byte, from netip.AddrPort) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if p := a.byAddress[from]; p != nil {
		p.path.deliver(packet)
	}
}

// admit returns the response to a check and the path to send it on, or nil if the check gets none.
func (a *agent) admit(request *stun.Message, r route) (*path, []byte) {
	username, err := request.Get(stun.AttrUsername)
	if err != nil {
		return nil, nil
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	p := a.byUsername[string(username)]
	if p == nil {
		return nil, nil
	}
	response := p.credentials.respond(request, r.remote)
	if response == nil {
		return nil, nil
	}
	if p.path == nil && a.byAddress[r.remote] == nil {
		p.route = r
		p.path = newPath(r.remote, r.sender(a.socket), func() { a.forget(p) })
		a.byAddress[r.remote] = p
		close(p.found)
	}
	if p.route != r {
		return nil, nil
	}
	return p.path, response
}
