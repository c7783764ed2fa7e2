package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// pivotAge is how many rounds old a pivot may be when another node uses it. Its rings are widened by how far it can move in that time.
const pivotAge = 3

// border is interest management between nodes. A node subscribes to another as a client does, with its players'
// pivots, so the owner of each object enforces φ for them. The node passes what it receives to its clients at once.
// A subscription leaves out the view cones, because they would be several rounds old. The rings alone are never weaker.
type border struct {
	stage *stage
	mesh  *mesh
	load  *clusterapi.Load
	local []bool  // by kind: whether each node has its own, which never cross a border
	reach float64 // how far a player can see of the other kinds
	// flushes counts the times that this node has asked for everything that differs, whatever φ allows.
	flushes int
	// afterServe, when set, is called for each node that has been sent a round.
	afterServe func(*neighbour)
}

// subscription is what a node asks of another in each round.
type subscription struct {
	// Pivots begins with Own pivots of its own players. The rest are those of other nodes' players near its border.
	Pivots  []wire.Pivot
	Own     int
	Flushes int
}

// borderRound answers a subscription. Flushes is the last flush that has been served.
type borderRound struct {
	Body          []byte
	Tick, Flushes int
	// Informed is the tick up to which its sender has received every handover from the nodes that it deals with.
	Informed int
}

// subscriber is the owner's end of a subscription.
type subscriber struct {
	subscription
	viewer  *schedule.Viewer
	flushed int
}

func (s *subscriber) close() {
	if s.viewer != nil {
		s.viewer.Close()
	}
}

func newBorder(s *stage, nodes *mesh, load *clusterapi.Load) border {
	b := border{stage: s, mesh: nodes, load: load, local: make([]bool, len(s.kinds))}
	for i, d := range s.kinds {
		set := s.layout.Phi.SetOf(d.name)
		b.local[i] = set < 0 || len(s.layout.Phi[set].Zones) == 0
		if b.local[i] {
			continue
		}
		enforced := s.model.Enforce(s.layout.Phi[set])
		b.reach = max(b.reach, (enforced.Reach()+enforced.Margin())*max(1, enforced.Cell.X, enforced.Cell.Y))
		if enforced.Beyond != nil {
			b.reach = s.Space().Size.Len()
		}
	}
	return b
}

// overlap is how far past the border an object goes before it is handed over, so that none is passed to and fro.
func (b *border) overlap() float64 { return b.stage.game.Seamless.Speed * TickSeconds }

// exchange serves the subscribers in the round under way, and renews this node's own subscriptions.
func (b *border) exchange(peers []*peer) {
	s := b.stage
	pivots, own := b.interests(peers)
	b.load.Rounds++
	b.load.Subscriptions = 0
	informed := s.tick
	for _, n := range b.mesh.neighbours {
		if n.feed.subscribed || len(n.subscriber.Pivots) > 0 {
			informed = min(informed, n.completeTick)
		}
	}
	behind := false
	for _, n := range b.mesh.neighbours {
		b.serve(n, informed)
		behind = behind || n.feed.behind(s.tick-s.roundTicks)
		b.subscribe(n, pivots, own)
	}
	if behind {
		b.load.Behind++
	}
}

// interests returns the pivots of this node's players and their number. After them come those of other players who could act on its part.
func (b *border) interests(peers []*peer) (pivots []phi.Pivot, own int) {
	s := b.stage
	slack := s.game.Seamless.Speed * pivotAge * roundOf(s.roundTicks).Seconds()
	for _, p := range peers {
		for _, pivot := range p.viewer.Pivots {
			pivot.Widen += slack
			pivots = append(pivots, pivot)
		}
	}
	own = len(pivots)
	part := b.mesh.part(b.mesh.self)
	for _, n := range b.mesh.neighbours {
		theirs := n.subscriber.Pivots[:min(n.subscriber.Own, len(n.subscriber.Pivots))]
		for _, pivot := range wire.ToPivots(theirs) {
			if part.Distance(s.Space(), pivot.At) <= s.game.Seamless.Reach {
				pivots = append(pivots, pivot)
			}
		}
	}
	return pivots, own
}

// subscribe sends a node the pivots that reach its part. An empty list ends the subscription.
func (b *border) subscribe(n *neighbour, pivots []phi.Pivot, own int) {
	request := subscription{Flushes: b.flushes}
	part := b.mesh.part(n.name)
	for i, pivot := range pivots {
		if part.Distance(b.stage.Space(), pivot.At) <= b.reach+pivot.Widen+b.overlap() {
			request.Pivots = append(request.Pivots, wire.FromPivots([]phi.Pivot{pivot})...)
			if i < own {
				request.Own++
			}
		}
	}
	wanted := len(request.Pivots) > 0
	if wanted {
		b.load.Subscriptions++
	}
	if !n.congested() && (wanted || n.feed.subscribed) {
		n.send(item{Subscription: &request})
		if !n.feed.subscribed {
			n.feed.since = b.stage.tick
		}
		n.feed.subscribed = wanted
	}
}

// serve sends a subscriber its round.
func (b *border) serve(n *neighbour, informed int) {
	s := b.stage
	to := &n.subscriber
	if len(to.Pivots) == 0 && (to.viewer == nil || to.viewer.Held() == 0) {
		return
	}
	if to.viewer == nil {
		to.viewer = s.pool.NewViewer(s.layout.Phi.Under(s.model))
		to.viewer.Sees = b.exports
	}
	v := to.viewer
	v.Pivots = wire.ToPivots(to.Pivots)
	v.Flush = to.Flushes != to.flushed
	v.Budget = maxBacklog / 2
	if n.congested() {
		return
	}
	before := v.Updates
	s.pool.Plan([]*schedule.Viewer{v}, 1)
	to.flushed = to.Flushes
	b.load.Updates += v.Updates - before
	n.send(item{Round: &borderRound{Body: v.Body, Tick: s.tick, Flushes: to.flushed, Informed: informed}})
	if b.afterServe != nil {
		b.afterServe(n)
	}
}

// exports reports whether other nodes may have a ghost of what is in a slot.
func (b *border) exports(slot schedule.Slot) bool {
	body := b.stage.bodies[slot]
	return !body.foreign && !body.Private && body.Team == 0 && !b.local[b.stage.pool.Kind(slot)]
}

// requestFlush asks all subscriptions for everything that differs, and returns the request's number.
func (b *border) requestFlush() int {
	b.flushes++
	return b.flushes
}

// flushed reports whether every subscription has answered that request.
func (b *border) flushed(request int) bool {
	return !slices.ContainsFunc(b.mesh.neighbours, func(n *neighbour) bool { return n.feed.subscribed && n.feed.flushed < request })
}

// informed returns the tick up to which this node has seen every handover between the nodes that it subscribes to.
func (b *border) informed() int {
	tick := b.stage.tick
	for _, n := range b.mesh.neighbours {
		if n.feed.subscribed {
			tick = min(tick, n.feed.informed)
		}
	}
	return tick
}
