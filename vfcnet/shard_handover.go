package vfcnet

import (
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/session"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// maxHandover is the most objects that go to one node after a tick.
const maxHandover = 400

// migratingEntity is an object on its way to another node, or in a checkpoint.
type migratingEntity struct {
	id   ID
	kind string
	// hops counts the times that it has changed nodes, so of two copies the later has more.
	hops, tick int
	motion     deadreckon.Motion
	engine     Engine
	owner      Seat
	team       int
	private    bool
	state      any // the kind's T
	traveller  *migratingSession
}

// migratingSession is a player, who goes with their avatar.
type migratingSession struct {
	member Member
	pivots []phi.Pivot
	input  []int64
	sight  viewDelay
	name   string
	// token is a hash, unless the first release saved it: then hashed is false.
	token          string
	hashed         bool
	orders         int // how many have been applied
	attempt, grace int // the steps that are left, if a bot holds the seat
	journal        session.Journal
	heard          map[string]int
	line           *connection
}

// connection is all that it takes to go on speaking to a client from another node.
type connection struct {
	visit              visitState
	sent, acknowledged int64
	trip, jitter       time.Duration
	returned, lab      bool
	missed             int
	inputs             inputQueue
	own                []phi.Pivot
	asked              phi.Phi
	owed               []*bits.Writer
	// What it has been told: the roster and the status, unless it has only just joined, and where it can resume.
	briefed  bool
	resumeAt []string
}

// overlap is how far past its border an object goes before it is handed over, so that none is passed to and fro.
func (h *shard) overlap() float64 { return h.match.game.Seamless.Speed * TickSeconds }

// handOver sends each object that has left the shard's part to its new owner, and keeps it as a ghost.
func (h *shard) handOver() {
	s := h.stage
	own := h.part(h.self)
	var leaving []ID
	for kind, store := range s.stores {
		if store != nil && !h.local[kind] {
			leaving = store.strays(leaving, func(at Vec) bool { return own.Distance(s.Space(), at) > h.overlap() })
		}
	}
	batches := map[*neighbour][]migratingEntity{}
	for _, id := range leaving {
		o := *s.anyObject(id)
		// A node with another map might send it straight back, and a silent one may be dead.
		n := h.neighbour(h.partitions.Owner(o.body.Pos))
		if n == nil || n.version != h.partitions.Version || n.tick < h.match.tick-3*idleGap || n.line.Backlog() >= maxBacklog ||
			len(batches[n]) >= maxHandover {
			continue
		}
		o.entry.hops++
		packed := h.pack(&o)
		if packed.traveller != nil {
			h.depart(o.body.Owner, packed.traveller, n)
		}
		batches[n] = append(batches[n], packed)
		motion := o.body.motion()
		if !s.format.Trajectories {
			motion = deadreckon.Motion{Pos: motion.Pos}
		}
		g := h.demoteToGhost(&o)
		g.owner, g.course, g.tick, g.expires = n.name, s.format.Quantise(
			s.tick,
			int(o.body.Engine),
			motion,
		), s.tick+1, s.tick+strayRounds*s.pace
	}
	for _, n := range h.neighbours {
		if parcels := batches[n]; parcels != nil {
			h.load.Handovers += len(parcels)
			n.unsaved = append(n.unsaved, handoverBatch{n.tell(item{Parcels: save(&parcels)}), parcels})
		}
	}
}

// save panics on what cannot be saved, which is a fault in the game.
func save[T any](root *T) []byte {
	data, err := clone.Save[constant](root)
	if err != nil {
		panic(err)
	}
	return data
}

func (h *shard) pack(o *primary) migratingEntity {
	s, b := h.stage, o.body
	packed := migratingEntity{
		id: o.id, kind: s.kinds[o.kind].name, hops: o.entry.hops, tick: s.tick, motion: b.motion(), engine: b.Engine,
		owner: b.Owner, team: b.Team, private: b.Private, state: s.stores[o.kind].state(o.id),
	}
	if player := s.Player(b.Owner); player != nil && player.Avatar == o.id && h.roster.taken(b.Owner) {
		seat := h.roster.seat(b.Owner)
		p := seat.peer
		packed.traveller = &migratingSession{
			member: seat.Member, pivots: player.Pivots, input: player.input, sight: player.sight, name: p.name,
			token: p.tokenHash, hashed: true, orders: seat.orders.Applied,
			attempt: seat.attempt, grace: int(h.match.grace / Tick), journal: *p.journal, heard: h.heardBy(p),
		}
		t := packed.traveller
		t.member.Score = player.Score
		t.member.Team = player.Team
		if p.expires != 0 {
			t.grace = p.expires - h.match.steps
		}
	}
	return packed
}

// depart takes a player out of the shard, and adds their connection to what goes.
func (h *shard) depart(seat Seat, t *migratingSession, to *neighbour) {
	p := h.roster.seat(seat).peer
	if v, connected := p.out.(*visit); connected {
		t.line = &connection{
			visit: v.visitState, sent: p.sent, acknowledged: p.acknowledged, trip: p.rtt, jitter: p.jitter, returned: p.resumed,
			lab: p.lab.open, missed: p.viewer.Missed, inputs: p.inputs, own: p.ownPivots, asked: p.ownPhi, owed: p.unsentEvents,
			briefed: p.statusRevision > 0, resumeAt: h.match.resumeAt,
		}
		if p.fault != nil {
			v.Close()
			t.line = nil
			t.grace = 0
		}
		delete(h.visits, v.key)
		h.moved[v.key] = forwarding{to.name, h.match.steps}
	}
	h.roster.remove(p)
	i, _ := h.stage.find(seat)
	h.stage.players = slices.Delete(h.stage.players, i, i+1)
	h.roster.seat(seat).peer = nil
	h.homes[seat-1] = home{node: to.name, tick: h.match.tick}
	h.load.Crossings++
}

func (h *shard) takeParcels(from *neighbour, data []byte) error {
	parcels, err := clone.Load[[]migratingEntity](data, h.types)
	if err != nil {
		return err
	}
	for i := range *parcels {
		p := &(*parcels)[i]
		h.sightings = append(h.sightings, sighting{p.id, p.hops, p.tick, from.name})
		h.unpack(p)
	}
	return nil
}

// unpack makes an object the shard's own, carried on to the present tick.
func (h *shard) unpack(p *migratingEntity) {
	s := h.stage
	kind := slices.IndexFunc(s.kinds, func(d *declaration) bool { return d.name == p.kind })
	if kind < 0 || s.stores[kind] == nil || int(p.engine) >= len(s.format.Engines) {
		return // from a checkpoint of a build that had more
	}
	o := s.stores[kind].put(p.id, []int64{int64(p.owner)}, &s.visited)
	s.stores[kind].setState(p.id, p.state)
	was, known := o.body.Pos, o.entry.ghost != nil
	o.entry.ghost = nil
	o.entry.hops = p.hops
	b := o.body
	b.Engine = p.engine
	b.Team = p.team
	b.Private = p.private
	b.foreign = false
	b.revised = true
	s.coast(b, p.motion, max(0, s.tick-p.tick))
	if known && s.layout.Snap > 0 && s.Space().Distance(was, b.Pos) > s.layout.Snap {
		b.jumps++
	}
	if t := p.traveller; t != nil && int(p.owner) <= len(h.roster.seats) && !h.roster.taken(p.owner) {
		h.arrive(t, p.id)
	}
}

// arrive seats a player who has come from another node.
func (h *shard) arrive(t *migratingSession, avatar ID) {
	s, n := h.stage, t.member.Seat
	i, _ := s.find(n)
	s.players = slices.Insert(s.players, i, &Player{
		Seat:   n,
		Team:   t.member.Team,
		Score:  t.member.Score,
		Avatar: avatar,
		Pivots: t.pivots,
		world:  s.World,
		input:  t.input,
		sight:  t.sight,
	})
	p := &peer{seat: n, peerLink: peerLink{out: transport.Discard{}, heard: h.match.steps, tally: &h.match.tally}}
	connected := t.line != nil && (t.line.visit.key.Gateway == h.self || h.neighbour(t.line.visit.key.Gateway) != nil)
	if !connected {
		p = h.match.newBot(n)
		p.expires = h.match.steps + max(1, t.grace)
	}
	p.name = t.name
	p.tokenHash = t.token
	p.journal = &t.journal
	p.handover.received = t.heard
	if !t.hashed {
		p.tokenHash = secret.HashToken(t.token)
	}
	seat := h.roster.seat(n)
	seat.orders = orders.Counter{Applied: t.orders}
	seat.Member = t.member
	seat.peer = p
	seat.attempt = t.attempt
	h.homes[n-1] = home{node: h.self}
	seat.Connected = connected
	h.roster.peers = append(h.roster.peers, p)
	h.roster.touch(n)
	if connected {
		h.reconnect(p, t.line)
	} else {
		h.match.welcome(p, false)
	}
	h.catchUp(p)
}

// reconnect goes on speaking to a client. Its view starts afresh, once the shard's ghosts
// are as new as anything that it can have seen.
func (h *shard) reconnect(p *peer, c *connection) {
	v := &visit{visitState: c.visit, shard: h, peer: p, tap: h.inspector.watch(p)}
	p.ownPhi = c.asked
	if v.tap != nil {
		p.out = v.tap
	}
	player := h.stage.Player(p.seat)
	input, sight := player.input, player.sight
	h.match.welcome(p, false) // for the auditor alone
	player.input = input
	player.sight = sight
	p.out = v
	p.sent = c.sent
	p.acknowledged = c.acknowledged
	p.rtt = c.trip
	p.jitter = c.jitter
	p.resumed = c.returned
	p.inputs = c.inputs
	p.ownPivots = c.own
	p.unsentEvents = c.owed
	p.lab.open = c.lab
	p.viewer.Missed = c.missed
	p.pacer.Reset(stepTime(h.match.steps), c.acknowledged)
	if c.briefed {
		p.rosterRevision = h.lately
		p.statusRevision = h.roster.revisions.Status()
	}
	if !slices.Equal(c.resumeAt, h.match.resumeAt) {
		p.send(wire.Encode(&wire.Nodes{Addresses: h.match.resumeAt}))
	}
	p.renewViewer(h.stage, h.match.limits.Phi)
	p.send(wire.Encode(p.unsentRetune))
	h.flushes++
	p.unsentRetune = nil
	p.handover.awaitedFlush = h.flushes
	p.handover.arrived = h.match.tick
	h.visits[v.key] = v
	delete(h.moved, v.key)
}

// delaysRound reports whether a peer's first round on this node must still wait. It waits a round at least, in which the shard asks.
func (h *shard) delaysRound(p *peer) bool {
	if p.handover.awaitedFlush == 0 {
		return false
	}
	if p.handover.subscribed && ((h.fresh(p.handover.awaitedFlush) && h.informed() >= p.handover.arrived && !h.strayNear(p)) || h.match.tick >= p.handover.arrived+maxStallTicks) {
		p.handover.awaitedFlush = 0
	}
	p.handover.subscribed = true
	return p.handover.awaitedFlush != 0
}
