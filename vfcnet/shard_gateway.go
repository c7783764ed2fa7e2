package vfcnet

import (
	"bytes"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// forwardFor is how many steps a node goes on forwarding for a player who has left it.
	forwardFor = 10 * TicksPerSecond
	// settleFor is how many steps after a change of map the doorkeeper waits before it gives out a seat.
	settleFor = TicksPerSecond / 2
	// joinHops is how often a request for a seat is passed on.
	joinHops = 8
	// severed is the number of a relay that ends a connection out of turn, since its player was handed to a node that died.
	severed = -1
)

// gateway is a shard's connections. A client's socket stays with the node that it came to,
// where it is a guest. Its player is a visit on whichever node has their avatar, and
// numbered messages pass between the two.
type gateway struct {
	guests    map[int]*guest
	lastGuest int
	visits    map[visitKey]*visit
	moved     map[visitKey]forwarding
	knocking  []*relay // requests for a seat that must wait
}

type visitKey struct {
	Gateway string
	Guest   int
}

type forwarding struct {
	node string
	step int
}

// relay is one of a connection's messages, or with none its end. The first upwards is the request for a seat.
type relay struct {
	Key visitKey
	// From is the node that sends it down, and empty on the way up.
	From         string
	Number, Hops int
	Message      []byte
}

// sequence puts one direction's relays back in order, since they may come by different nodes.
type sequence struct {
	next  int
	early []*relay
}

func (q *sequence) take(r *relay, each func(*relay)) {
	for q.early = append(q.early, r); ; {
		i := slices.IndexFunc(q.early, func(r *relay) bool { return r.Number == q.next })
		if i < 0 {
			return
		}
		due := q.early[i]
		q.early = slices.Delete(q.early, i, i+1)
		q.next++
		each(due)
	}
}

type guest struct {
	key     visitKey
	out     transport.Sender
	home    string // or "" until it has been answered
	sent    int
	waiting [][]byte // what it sent before that
	down    sequence
}

type visit struct {
	visitState
	shard  *shard
	peer   *peer
	tap    transport.Sender // or nil
	closed bool
}

type visitState struct {
	key  visitKey
	sent int
	up   sequence
}

func (v *visit) Send(message []byte) {
	v.relay(bytes.Clone(message))
	if v.tap != nil {
		v.tap.Send(message)
	}
}

func (v *visit) Close() {
	v.relay(nil)
	v.closed = true
	delete(v.shard.visits, v.key)
}

func (v *visit) relay(message []byte) {
	if !v.closed {
		v.sent++
		v.shard.pass(v.key.Gateway, &relay{Key: v.key, From: v.shard.self, Number: v.sent - 1, Message: message})
	}
}

// pass reports whether there is such a node.
func (h *shard) pass(node string, r *relay) bool {
	if node == h.self {
		h.takeRelay(r)
		return true
	}
	return h.tell(node, item{Relay: r})
}

// admitGuest takes a client's connection and its request for a seat.
func (h *shard) admitGuest(out transport.Sender, request *wire.Join) *guest {
	h.lastGuest++
	g := &guest{key: visitKey{h.self, h.lastGuest}, out: out, sent: 1}
	h.guests[g.key.Guest] = g
	h.knock(&relay{Key: g.key, Message: wire.Encode(request)})
	return g
}

// fromGuest passes on a client's message, or with nil the end of its connection.
func (h *shard) fromGuest(g *guest, message []byte) {
	switch {
	case h.guests[g.key.Guest] != g:
	case g.home == "" && len(g.waiting) < maxQueuedInputs:
		g.waiting = append(g.waiting, message)
	default:
		g.sent++
		if !h.pass(g.home, &relay{Key: g.key, Number: g.sent - 1, Message: message}) || message == nil {
			h.dismissGuest(g)
		}
	}
}

func (h *shard) dismissGuest(g *guest) {
	g.out.Close()
	delete(h.guests, g.key.Guest)
}

func (h *shard) takeRelay(r *relay) {
	switch v := h.visits[r.Key]; {
	case r.From != "":
		if g := h.guests[r.Key.Guest]; g != nil {
			h.toGuest(g, r)
		}
	case r.Number == 0:
		h.knock(r)
	case v != nil:
		v.up.take(r, func(r *relay) {
			if r.Message != nil {
				h.match.receive(v.peer, r.Message)
			} else {
				h.match.lose(v.peer, errLost)
			}
		})
	default:
		h.tell(h.moved[r.Key].node, item{Relay: r})
	}
}

func (h *shard) toGuest(g *guest, r *relay) {
	if r.Number == severed {
		h.dismissGuest(g)
		return
	}
	g.down.take(r, func(r *relay) {
		g.home = r.From
		if r.Message != nil {
			g.out.Send(r.Message)
		} else {
			h.dismissGuest(g)
		}
	})
}

// knock takes a request to the node that has the player, if it is to resume, or else to the
// doorkeeper: the oldest node, which alone gives out seats.
func (h *shard) knock(r *relay) {
	message, _ := wire.Decode(r.Message) // the gateway's own encoding
	request, _ := message.(*wire.Join)
	if request == nil || len(h.parts) == 0 {
		h.knocking = append(h.knocking, r)
		return
	}
	number, _, _ := strings.Cut(request.Token, ".")
	seat, _ := strconv.Atoi(number)
	to := h.parts[0].Node
	resumes := seat >= 1 && seat <= len(h.roster.seats) && h.roster.seats[seat-1].Seat != 0 && (request.Retry || request.Ticket == h.match.id)
	if resumes {
		to = h.homes[seat-1].node
	}
	unsettled := len(h.partitions.Dead) > 0 || (len(h.neighbours) > 0 && h.match.steps < h.mapped+settleFor)
	switch {
	case !h.live() || h.part(to) == nil || (to == h.self && !resumes && unsettled) || (to != h.self && r.Hops >= joinHops):
		r.Hops = 0
		h.knocking = append(h.knocking, r)
	case to != h.self:
		r.Hops++
		h.pass(to, r)
	default:
		h.seatVisitor(r, request, resumes)
	}
}

func (h *shard) seatVisitor(r *relay, request *wire.Join, resumes bool) {
	v := &visit{visitState: visitState{key: r.Key, up: sequence{next: 1}}, shard: h}
	v.tap = h.inspector.watchVisit(v)
	if resumes && !request.Retry { // a ticket from before a reload is only worth a try
		resumed := *request
		resumed.Retry = true
		resumed.Stage = -1
		if h.seatVisit(v, &resumed) == nil {
			return
		}
		request.Token = ""
		r.Message = wire.Encode(request)
		h.knock(r)
	} else if err := h.seatVisit(v, request); err != nil {
		sayBye(v, err)
	}
}

func (h *shard) seatVisit(v *visit, request *wire.Join) error {
	if request.Spectate {
		return errors.New("a seamless world cannot be watched; join it to play")
	}
	p, err := h.match.join(v, request)
	if err == nil {
		h.homes[p.seat-1].node = h.self
		h.visits[v.key] = v
		v.peer = p
	}
	return err
}

// tendGateway takes up what had to wait. A client that has waited long has tried again by another connection.
func (h *shard) tendGateway() {
	knocking := h.knocking[max(0, len(h.knocking)-4*len(h.roster.seats)):]
	h.knocking = nil
	for _, r := range knocking {
		h.knock(r)
	}
	for _, id := range slices.Sorted(maps.Keys(h.guests)) {
		if g := h.guests[id]; g != nil && g.home != "" {
			for waiting := g.waiting; len(waiting) > 0; waiting = waiting[1:] {
				g.waiting = nil
				h.fromGuest(g, waiting[0])
			}
		} else if g != nil && (h.match.steps%TicksPerSecond == 0) {
			g.out.Send(beat) // so that it knows that it is not forgotten
		}
	}
	maps.DeleteFunc(h.moved, func(_ visitKey, f forwarding) bool { return h.match.steps > f.step+forwardFor })
}

// loseGateway ends the connections that went through a dead node or to it. Their clients resume.
func (h *shard) loseGateway(node string) {
	for _, p := range slices.Clone(h.roster.peers) {
		if v, connected := p.out.(*visit); connected && v.key.Gateway == node {
			h.match.lose(p, errLost)
		}
	}
	for _, g := range h.guests {
		if g.home == node || g.home == "" {
			h.dismissGuest(g)
		}
	}
}
