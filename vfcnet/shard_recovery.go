package vfcnet

import (
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

// sightingTicks is how long before a node was last heard an object can have left it and still be in its checkpoint.
const sightingTicks = 15 * TicksPerSecond

// recovery brings back a dead node's objects, each exactly once.
//
// Its checkpoint is up to a second old. Since then objects have left it, which must not come
// back, and others have been handed to it, which are in no checkpoint. So each node keeps what it
// has handed over until that is in the receiver's checkpoint, and notes what it has received. It
// testifies to both, and the heir takes the latest copy of each object that nobody has seen since.
type recovery struct {
	sightings []sighting
	// orphans were handed to nodes that died before saving them.
	orphans []migratingEntity

	// The heir's: what the dead left, what the living have said, and whose objects it has taken in.
	estates     map[string]*shardState
	testimonies map[string]*recoveryReport
	inherited   []string
}

// sighting notes that an object came from a node, after that tick and with that many hops.
type sighting struct {
	id         ID
	hops, tick int
	from       string
}

// recoveryReport is what a node knows that bears on the dead of that version of the map.
type recoveryReport struct {
	version   int
	sightings []sighting
	// parcels may or may not have arrived.
	parcels []migratingEntity
}

// shardState is a shard's checkpoint.
type shardState struct {
	recoveryReport `save:"testimony"`
	tick           int
	owned          []migratingEntity
	// inherited names the dead whose objects are among these.
	inherited []string
}

// onNodeFailure forgets a node that has gone from the map.
func (h *shard) onNodeFailure(n *neighbour) {
	for _, c := range n.unsaved {
		h.orphans = append(h.orphans, c.parcels...)
		for _, p := range c.parcels {
			if t := p.traveller; t != nil && t.line != nil && h.homes[t.member.Seat-1].node == n.name {
				h.pass(t.line.visit.key.Gateway, &relay{Key: t.line.visit.key, From: h.self, Number: severed})
			}
		}
	}
	if n.audience.viewer != nil {
		n.audience.viewer.Close()
	}
	for _, g := range h.ghosts {
		if g.owner == n.name {
			g.expires = h.match.tick + orphanTicks
		}
	}
	delete(h.heard, n.name)
	h.loseGateway(n.name)
}

func (h *shard) testify() {
	if len(h.partitions.Dead) == 0 {
		// The heir has saved them all, so the ghosts that it has not claimed are no more.
		h.orphans = nil
		h.estates = nil
		h.testimonies = nil
		h.inherited = nil
		for _, g := range h.ghosts {
			if g.expires != 0 {
				g.expires = min(g.expires, h.match.tick+TicksPerSecond)
			}
		}
		return
	}
	if h.partitions.Coordinator != h.self {
		h.tell(h.partitions.Coordinator, item{Testimony: save(&recoveryReport{h.partitions.Version, h.sightings, h.orphans})})
	}
}

func (h *shard) hearTestimony(from string, data []byte) (err error) {
	if h.testimonies == nil {
		h.testimonies = map[string]*recoveryReport{}
	}
	h.testimonies[from], err = clone.Load[recoveryReport](data, h.types)
	return err
}

// inherit takes a dead node's checkpoint. One that cannot be read counts as empty.
func (h *shard) inherit(node string, checkpoint []byte) (err error) {
	if h.estates == nil {
		h.estates = map[string]*shardState{}
	}
	h.estates[node] = new(shardState)
	if checkpoint == nil {
		return nil
	}
	state, err := clone.Load[shardState](checkpoint, h.types)
	if err == nil {
		h.estates[node] = state
	}
	return err
}

// recover takes in the objects of the dead, once the heir has all their checkpoints and every living node's testimony.
func (h *shard) recover() {
	dead := slices.DeleteFunc(slices.Clone(h.partitions.Dead), func(node string) bool { return slices.Contains(h.inherited, node) })
	silent := func(n *neighbour) bool {
		return h.testimonies[n.name] == nil || h.testimonies[n.name].version != h.partitions.Version
	}
	if h.partitions.Coordinator != h.self || len(dead) == 0 || slices.ContainsFunc(h.neighbours, silent) ||
		slices.ContainsFunc(dead, func(node string) bool { return h.estates[node] == nil }) {
		return
	}
	witnesses := []*recoveryReport{{sightings: h.sightings, parcels: h.orphans}}
	owned := []migratingEntity(nil)
	for _, n := range h.neighbours {
		witnesses = append(witnesses, h.testimonies[n.name])
	}
	for _, node := range dead {
		// An earlier heir, which has died too, may have saved them as its own.
		if !slices.ContainsFunc(dead, func(other string) bool { return slices.Contains(h.estates[other].inherited, node) }) {
			estate := h.estates[node]
			witnesses = append(witnesses, &estate.recoveryReport)
			owned = append(owned, estate.owned...)
			h.chaseEstate(estate.tick)
		}
	}
	for _, p := range survivors(owned, witnesses) {
		p.hops++
		if p.traveller != nil {
			t := *p.traveller
			p.traveller = &t
			t.line = nil
		}
		h.sightings = append(h.sightings, sighting{p.id, p.hops, h.match.tick, h.self})
		h.unpack(&p)
	}
	h.inherited = append(h.inherited, dead...)
	h.freeLostSeats()
}

// chaseEstate keeps time from going back when no node that knew it is left.
func (h *shard) chaseEstate(tick int) {
	if tick > h.match.tick {
		h.match.tick, h.stage.tick = tick, tick
	}
}

// survivors returns, in order of id, the latest copy of each object that no node has been seen to receive since.
func survivors(owned []migratingEntity, witnesses []*recoveryReport) (found []migratingEntity) {
	seen, latest := map[ID]int{}, map[ID]migratingEntity{}
	for _, w := range witnesses {
		for _, s := range w.sightings {
			seen[s.id] = max(seen[s.id], s.hops)
		}
	}
	consider := func(p migratingEntity, stands bool) {
		if other, known := latest[p.id]; stands && (!known || p.hops > other.hops) {
			latest[p.id] = p
		}
	}
	for _, p := range owned {
		consider(p, seen[p.id] <= p.hops)
	}
	for _, w := range witnesses {
		for _, p := range w.parcels {
			consider(p, seen[p.id] < p.hops)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(latest)) {
		found = append(found, latest[id])
	}
	return found
}

// freeLostSeats frees those that a dead node gave out after its last checkpoint. If
// their player is on a living node after all, that node says so again.
func (h *shard) freeLostSeats() {
	for i, at := range h.homes {
		if slices.Contains(h.inherited, at.node) {
			h.roster.seats[i] = seat{}
			h.homes[i].node = h.self
			h.roster.touch(Seat(i + 1))
		}
	}
}

func (h *shard) forgetSightings() {
	h.sightings = slices.DeleteFunc(h.sightings, func(s sighting) bool {
		last := h.match.tick
		if n := h.neighbour(s.from); n != nil {
			last = n.tick
		}
		return len(h.partitions.Dead) == 0 && s.tick < last-sightingTicks
	})
}

func (h *shard) checkpoint() clusterapi.Checkpoint {
	state := shardState{recoveryReport{sightings: h.sightings, parcels: slices.Clone(h.orphans)}, h.match.tick, nil, h.inherited}
	h.stage.visit(func(o *primary) {
		if !h.local[o.kind] && !o.entry.removed && o.entry.ghost == nil {
			state.owned = append(state.owned, h.pack(o))
		}
	})
	received := map[*neighbour]int{}
	for _, n := range h.neighbours {
		received[n] = n.line.Received()
		for _, c := range n.unsaved {
			state.parcels = append(state.parcels, c.parcels...)
		}
	}
	h.inspector.reportDeaths()
	h.load.Objects = len(state.owned)
	h.load.Players = len(h.roster.peers)
	return clusterapi.Checkpoint{
		Data:      save(&state),
		Match:     h.match.listed(),
		Load:      h.inspector.addTo(h.load),
		Recovered: slices.Clone(h.inherited),
		Stored: func() {
			for n, count := range received {
				n.saved = max(n.saved, count)
			}
		},
	}
}
