// Package gateway relays the connections of a seamless world. A client's socket stays on the node
// that it came to, where it is a [Guest]. Its player is a [Visit] on whichever node has their avatar.
// Numbered messages pass between the two, so a player changes nodes without reconnecting.
package gateway

import (
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// maxWaiting bounds the messages that a guest may send before its request to join is answered.
const maxWaiting = 256

// Gateway is one node's guests and visits. It is for one goroutine.
type Gateway struct {
	self      string
	send      func(node string, r *Relay) bool
	routeJoin func(*Relay)

	guests    map[int]*Guest
	lastGuest int
	visits    map[Key]*Visit
	moved     map[Key]forwarding
	postponed []*Relay // requests to join
}

// forwarding is where a visit has gone, and the last step at which its messages are passed on.
type forwarding struct {
	node  string
	until int
}

// Guest is a connection, on the node that has its socket.
type Guest struct {
	key     Key
	out     transport.Sender
	home    string // the node that has its player, or "" until it has been answered
	sent    int
	waiting [][]byte // what it sent before it was answered
	down    sequence
}

// New returns the gateway of the node named self. Send sends to another node, and reports whether that node exists.
// RouteJoin gets each request to join, and must answer it with a visit, send it on, or postpone it.
func New(self string, send func(node string, r *Relay) bool, routeJoin func(*Relay)) *Gateway {
	return &Gateway{
		self: self, send: send, routeJoin: routeJoin,
		guests: map[int]*Guest{}, visits: map[Key]*Visit{}, moved: map[Key]forwarding{},
	}
}

// Admit takes a client's connection and its encoded request to join.
func (g *Gateway) Admit(out transport.Sender, request []byte) *Guest {
	g.lastGuest++
	guest := &Guest{key: Key{Gateway: g.self, Guest: g.lastGuest}, out: out, sent: 1}
	g.guests[g.lastGuest] = guest
	g.routeJoin(&Relay{Key: guest.key, Message: request})
	return guest
}

// FromGuest passes on a client's message, or with nil the end of its connection.
func (g *Gateway) FromGuest(guest *Guest, message []byte) {
	if g.guests[guest.key.Guest] != guest {
		return
	}
	if guest.home == "" && len(guest.waiting) < maxWaiting {
		guest.waiting = append(guest.waiting, message)
		return
	}
	r := &Relay{Key: guest.key, Number: guest.sent, Message: message}
	guest.sent++
	if sent := g.Send(guest.home, r); !sent || message == nil {
		g.dismiss(guest)
	}
}

// Send sends a relay to a node, which may be this one. It reports whether that node exists.
func (g *Gateway) Send(node string, r *Relay) bool {
	if node != g.self {
		return g.send(node, r)
	}
	g.Receive(r)
	return true
}

// Receive takes a relay that has come to this node.
func (g *Gateway) Receive(r *Relay) {
	switch v := g.visits[r.Key]; {
	case r.From != "":
		g.toGuest(r)
	case r.Number == 0:
		g.routeJoin(r)
	case v != nil:
		v.State.up.add(r, func(r *Relay) { v.receive(r.Message) })
	default:
		g.send(g.moved[r.Key].node, r)
	}
}

func (g *Gateway) toGuest(r *Relay) {
	guest := g.guests[r.Key.Guest]
	if guest == nil {
		return
	}
	if r.Number == severed {
		g.dismiss(guest)
		return
	}
	guest.down.add(r, func(r *Relay) {
		guest.home = r.From
		if r.Message != nil {
			guest.out.Send(r.Message)
		} else {
			g.dismiss(guest)
		}
	})
}

func (g *Gateway) dismiss(guest *Guest) {
	guest.out.Close()
	delete(g.guests, guest.key.Guest)
}

// Postpone keeps a request to join until the next [Gateway.Step].
func (g *Gateway) Postpone(r *Relay) { g.postponed = append(g.postponed, r) }

// Step retries the newest maxJoins postponed requests, and sends what guests had to hold back. Older requests
// are dropped, since their clients have tried again by now. A heartbeat, if not nil, goes to each guest that still waits.
func (g *Gateway) Step(step, maxJoins int, heartbeat []byte) {
	postponed := g.postponed[max(0, len(g.postponed)-maxJoins):]
	g.postponed = nil
	for _, r := range postponed {
		g.routeJoin(r)
	}
	for _, id := range slices.Sorted(maps.Keys(g.guests)) {
		guest := g.guests[id]
		if guest == nil {
			continue
		}
		if guest.home != "" {
			waiting := guest.waiting
			guest.waiting = nil
			for _, message := range waiting {
				g.FromGuest(guest, message)
			}
		} else if heartbeat != nil {
			guest.out.Send(heartbeat)
		}
	}
	maps.DeleteFunc(g.moved, func(_ Key, f forwarding) bool { return step > f.until })
}

// Sever ends a connection on any node, because its player was handed to a node that died.
func (g *Gateway) Sever(key Key) {
	g.Send(key.Gateway, &Relay{Key: key, From: g.self, Number: severed})
}

// NodeFailed hangs up on the guests whose player was, or may have been, on a dead node. Their clients resume.
func (g *Gateway) NodeFailed(node string) {
	for _, guest := range g.guests {
		if guest.home == node || guest.home == "" {
			g.dismiss(guest)
		}
	}
}

// Close hangs up on all guests.
func (g *Gateway) Close() {
	for _, guest := range g.guests {
		g.dismiss(guest)
	}
}
