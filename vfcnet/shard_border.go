package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	// pivotAge is how many rounds old a pivot may be when its neighbour uses it. Its rings are widened by the way gone meanwhile.
	pivotAge = 3
	// maxBacklog is the most bytes that may wait for a node before its rounds are merged, as a slow client's are.
	maxBacklog = 1 << 20
	// letterHops is how often a message follows an object that has moved on.
	letterHops = 4
)

// border is a shard's subscribing. A node watches another as a client does, with its players'
// pivots, so the owner enforces φ for them. What it is sent it passes on to its clients at once.
type border struct {
	// flushes counts the times that it has asked for everything that differs.
	flushes int
	letters []nodeMessage // for the next tick
	ghosts  []*ghost
}

// watch is a node's subscription to another.
type watch struct {
	// Pivots are those of its own players, and after the first Own those of others who are near its border.
	Pivots  []wire.Pivot
	Own     int
	Flushes int
}

// borderRound answers a watch. Flushes is the last that it has served.
type borderRound struct {
	Body          []byte
	Tick, Flushes int
	// Informed is the tick up to which its sender has all that was handed to it by the nodes that it deals with.
	Informed int
}

// audience is the owner's end of a subscription.
type audience struct {
	watch
	viewer  *schedule.Viewer
	flushed int
}

// afterRound serves the subscribers in the round under way, and renews the shard's own subscriptions.
func (h *shard) afterRound() {
	pivots, own := h.interests()
	h.load.Rounds++
	h.load.Subscriptions = 0
	behind, informed := false, h.match.tick
	for _, n := range h.neighbours {
		if n.feed.watching || len(n.audience.Pivots) > 0 {
			informed = min(informed, n.whole)
		}
	}
	for _, n := range h.neighbours {
		h.serve(n, informed)
		behind = behind || (n.feed.watching && n.feed.tick < h.match.tick-h.stage.pace && h.match.tick > n.feed.since+h.stage.pace)
		h.subscribe(n, pivots, own)
	}
	if behind {
		h.load.Behind++
	}
}

// interests returns the pivots of the shard's players, and after them those of others who could act on its part.
func (h *shard) interests() (pivots []phi.Pivot, own int) {
	s := h.stage
	slack := h.match.game.Seamless.Speed * pivotAge * roundOf(h.stage.pace).Seconds()
	for _, p := range h.roster.peers {
		for _, pivot := range p.viewer.Pivots {
			pivot.Widen += slack
			pivots = append(pivots, pivot)
		}
	}
	own = len(pivots)
	for _, n := range h.neighbours {
		for _, pivot := range wire.ToPivots(n.audience.Pivots[:min(n.audience.Own, len(n.audience.Pivots))]) {
			if h.part(h.self).Distance(s.Space(), pivot.At) <= h.match.game.Seamless.Reach {
				pivots = append(pivots, pivot)
			}
		}
	}
	return pivots, own
}

func (h *shard) subscribe(n *neighbour, pivots []phi.Pivot, own int) {
	w := watch{Flushes: h.flushes}
	part := h.part(n.name)
	for i, pivot := range pivots {
		if part.Distance(h.stage.Space(), pivot.At) <= h.reach+pivot.Widen+h.overlap() {
			w.Pivots = append(w.Pivots, wire.FromPivots([]phi.Pivot{pivot})...)
			if i < own {
				w.Own++
			}
		}
	}
	watching := len(w.Pivots) > 0
	if watching {
		h.load.Subscriptions++
	}
	if n.line.Backlog() < maxBacklog && (watching || n.feed.watching) {
		n.tell(item{Watch: &w})
		if !n.feed.watching {
			n.feed.since = h.match.tick
		}
		n.feed.watching = watching
	}
}

func (h *shard) serve(n *neighbour, informed int) {
	a, s := &n.audience, h.stage
	if len(a.Pivots) == 0 && (a.viewer == nil || a.viewer.Held() == 0) {
		return
	}
	if a.viewer == nil {
		a.viewer = s.pool.NewViewer(s.layout.Phi.Under(s.model))
		a.viewer.Sees = h.exports
	}
	v, before := a.viewer, a.viewer.Updates
	v.Pivots = wire.ToPivots(a.Pivots)
	v.Flush = a.Flushes != a.flushed
	v.Budget = maxBacklog / 2
	if n.line.Backlog() >= maxBacklog {
		return
	}
	s.pool.Plan([]*schedule.Viewer{v}, 1)
	a.flushed = a.Flushes
	h.load.Updates = h.load.Updates + v.Updates - before
	n.tell(item{Round: &borderRound{v.Body, h.match.tick, a.flushed, informed}})
	h.inspector.checkBorder(n)
}

// exports reports whether other nodes may hold what is in a slot.
func (h *shard) exports(slot schedule.Slot) bool {
	b := h.stage.bodies[slot]
	return !b.foreign && !b.Private && b.Team == 0 && !h.local[h.stage.pool.Kind(slot)]
}

// fresh reports whether all that the shard holds of its neighbours is as new as they had it when it asked for that flush.
func (h *shard) fresh(flush int) bool {
	return !slices.ContainsFunc(h.neighbours, func(n *neighbour) bool { return n.feed.watching && n.feed.flushed < flush })
}

// informed returns the tick up to which each object that has passed between the shard's neighbours has reached it too.
func (h *shard) informed() int {
	tick := h.match.tick
	for _, n := range h.neighbours {
		if n.feed.watching {
			tick = min(tick, n.feed.informed)
		}
	}
	return tick
}

// deliverLetters gives the rules the messages for their own objects, and sends on those for objects that have left.
func (h *shard) deliverLetters() {
	share := h.stage.share
	share.incoming = share.incoming[:0]
	for _, l := range h.letters {
		if o := h.stage.anyObject(l.To); o != nil && o.entry.ghost == nil {
			share.incoming = append(share.incoming, l)
		} else if l.Hops++; l.Hops < letterHops {
			share.outgoing = append(share.outgoing, l)
		}
	}
	h.letters = h.letters[:0]
}

func (h *shard) sendLetters() {
	share := h.stage.share
	for _, l := range share.outgoing {
		switch o := h.stage.anyObject(l.To); {
		case o == nil:
		case o.entry.ghost == nil:
			h.letters = append(h.letters, l)
		default:
			h.tell(o.entry.ghost.owner, item{Letter: &l})
		}
	}
	for _, a := range share.awards {
		h.award(a)
	}
	share.outgoing = share.outgoing[:0]
	share.awards = share.awards[:0]
}

// anyObject is lookUp for an object of whatever kind.
func (w *World) anyObject(id ID) *primary {
	for kind, s := range w.stores {
		if s != nil && s.find(id, &w.visited) {
			w.visited.kind = kind
			return &w.visited
		}
	}
	return nil
}
