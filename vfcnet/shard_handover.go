package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/recovery"
)

const (
	// maxHandover is the most objects that go to one node after a tick.
	maxHandover = 400
	// silentTicks is how far behind a node's last packet may be before it is handed nothing, because it may be dead.
	silentTicks = 3 * heartbeatSteps
)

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
	state      any               // the kind's T
	session    *migratingSession `save:"traveller"` // set for an avatar
}

// Version implements [recovery.Entity].
func (e migratingEntity) Version() (id ID, hops int) { return e.id, e.hops }

// handoverBatch is the objects that were handed over together, as that item of the channel.
type handoverBatch struct {
	item     int
	entities []migratingEntity
}

// handOver sends each object that has left the shard's part to its new owner, and keeps it as a ghost.
func (h *shard) handOver() {
	s := h.stage
	mesh := &h.mesh
	own := mesh.part(mesh.self)
	outside := func(at Vec) bool { return own.Distance(s.Space(), at) > h.border.overlap() }
	var leaving []ID
	for kind, store := range s.stores {
		if store != nil && !h.border.local[kind] {
			leaving = store.strays(leaving, outside)
		}
	}
	batches := map[*neighbour][]migratingEntity{}
	for _, id := range leaving {
		o := *s.anyObject(id)
		n := mesh.neighbour(mesh.partitions.Owner(o.body.Pos))
		// A node with another map might send the object straight back.
		ready := n != nil && n.mapVersion == mesh.partitions.Version && n.tick >= s.tick-silentTicks && !n.congested()
		if !ready || len(batches[n]) >= maxHandover {
			continue
		}
		o.entry.hops++
		packed := h.pack(&o)
		if packed.session != nil {
			h.depart(o.body.Owner, packed.session, n.name)
		}
		batches[n] = append(batches[n], packed)
		h.ghosts.handedOver(&o, n.name)
	}
	for _, n := range mesh.neighbours {
		if entities := batches[n]; entities != nil {
			h.load.Handovers += len(entities)
			number := n.send(item{Handover: save(&entities)})
			n.unsaved = append(n.unsaved, handoverBatch{item: number, entities: entities})
		}
	}
}

// pack copies an object, with its player's session if it is an avatar.
func (h *shard) pack(o *primary) migratingEntity {
	s := h.stage
	b := o.body
	packed := migratingEntity{
		id: o.id, kind: s.kinds[o.kind].name, hops: o.entry.hops, tick: s.tick, motion: b.motion(), engine: b.Engine,
		owner: b.Owner, team: b.Team, private: b.Private, state: s.stores[o.kind].state(o.id),
	}
	if player := s.Player(b.Owner); player != nil && player.Avatar == o.id && h.roster.taken(b.Owner) {
		seat := h.roster.seat(b.Owner)
		packed.session = newMigratingSession(seat, player)
		packed.session.grace = seat.peer.graceSteps(h.match.steps, h.match.grace)
		packed.session.received = h.global.receivedBy(seat.peer)
	}
	return packed
}

func (h *shard) receiveHandover(from *neighbour, data []byte) error {
	entities, err := clone.Load[[]migratingEntity](data, h.types)
	if err != nil {
		return err
	}
	for _, e := range *entities {
		h.ledger.Received(recovery.Receipt{ID: e.id, Hops: e.hops, Tick: e.tick, From: from.name})
		h.unpack(&e)
	}
	return nil
}

// unpack makes an object the shard's own, extrapolated to the present tick.
func (h *shard) unpack(e *migratingEntity) {
	s := h.stage
	kind := slices.IndexFunc(s.kinds, func(d *declaration) bool { return d.name == e.kind })
	if kind < 0 || s.stores[kind] == nil || int(e.engine) >= len(s.format.Engines) {
		return // It is from the checkpoint of a build that had more kinds or engines.
	}
	o := s.stores[kind].put(e.id, []int64{int64(e.owner)}, &s.visited)
	s.stores[kind].setState(e.id, e.state)
	was := o.body.Pos
	known := o.entry.ghost != nil
	o.entry.ghost = nil
	o.entry.hops = e.hops
	b := o.body
	b.Engine = e.engine
	b.Team = e.team
	b.Private = e.private
	b.foreign = false
	b.revised = true
	s.coast(b, e.motion, max(0, s.tick-e.tick))
	if known && s.layout.Snap > 0 && s.Space().Distance(was, b.Pos) > s.layout.Snap {
		b.jumps++
	}
	if e.session != nil && int(e.owner) <= len(h.roster.seats) && !h.roster.taken(e.owner) {
		h.arrive(e.session, e.id)
	}
}
