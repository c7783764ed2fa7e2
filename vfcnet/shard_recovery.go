package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/gateway"
	"github.com/vfc-arcade/arcade/vfcnet/internal/recovery"
)

// receiptTicks is how long before a node's last packet an object can have left it and still be in its checkpoint.
const receiptTicks = 15 * TicksPerSecond

// shardState is a shard's checkpoint. Package recovery explains how failover uses it.
type shardState = recovery.Checkpoint[migratingEntity]

// onNodeFailure deals with a node that has gone from the map. The clients that depended on it lose their connections, and resume.
func (h *shard) onNodeFailure(n *neighbour) {
	for _, batch := range n.unsaved {
		h.ledger.AddOrphans(batch.entities)
		for _, e := range batch.entities {
			if s := e.session; s != nil && s.connection != nil && h.global.home(s.member.Seat).node == n.name {
				h.gateway.Sever(s.connection.visit.Key)
			}
		}
	}
	n.subscriber.close()
	h.ghosts.orphan(n.name)
	delete(h.global.received, n.name)
	for _, p := range slices.Clone(h.roster.peers) {
		if v, connected := p.out.(*gateway.Visit); connected && v.State.Key.Gateway == n.name {
			h.match.lose(p, errLost)
		}
	}
	h.gateway.NodeFailed(n.name)
}

// reportToCoordinator follows a change of map. It sends this node's recovery report, or ends a recovery that is complete.
func (h *shard) reportToCoordinator() {
	partitions := &h.mesh.partitions
	if len(partitions.Dead) == 0 {
		// The coordinator has saved all that it recovered, so any ghost that it has not claimed no longer exists.
		h.ledger.Finish()
		h.ghosts.expireOrphans()
	} else if partitions.Coordinator != h.mesh.self {
		h.mesh.send(partitions.Coordinator, item{Report: save(new(h.ledger.Report(partitions.Version)))})
	}
}

// loadDeadNode gives the coordinator a dead node's checkpoint. One that is nil or cannot be read counts as empty.
func (h *shard) loadDeadNode(node string, checkpoint []byte) error {
	h.ledger.AddCheckpoint(node, new(shardState))
	if checkpoint == nil {
		return nil
	}
	state, err := clone.Load[shardState](checkpoint, h.types)
	if err == nil {
		h.ledger.AddCheckpoint(node, state)
	}
	return err
}

// recoverDeadNodes takes in their objects, if this node is the coordinator and its ledger is complete.
func (h *shard) recoverDeadNodes() {
	partitions := &h.mesh.partitions
	if partitions.Coordinator != h.mesh.self || len(partitions.Dead) == 0 {
		return
	}
	var living []string
	for _, n := range h.mesh.neighbours {
		living = append(living, n.name)
	}
	entities, tick, ok := h.ledger.Recover(partitions.Version, partitions.Dead, living)
	if !ok {
		return
	}
	h.skipTo(max(h.stage.tick, tick)) // Time must not go back, even if no node that knew it is left.
	for _, e := range entities {
		e.hops++
		if e.session != nil {
			e.session = new(*e.session)
			e.session.connection = nil
		}
		h.ledger.Received(recovery.Receipt{ID: e.id, Hops: e.hops, Tick: h.stage.tick, From: h.mesh.self})
		h.unpack(&e)
	}
	h.global.freeLostSeats(h.ledger.Recovered())
}

// forgetReceipts drops the old receipts, unless a recovery is under way.
func (h *shard) forgetReceipts() {
	if len(h.mesh.partitions.Dead) > 0 {
		return
	}
	h.ledger.Forget(func(r recovery.Receipt) bool {
		last := h.stage.tick
		if n := h.mesh.neighbour(r.From); n != nil {
			last = n.tick
		}
		return r.Tick < last-receiptTicks
	})
}

// checkpoint saves the shard's own objects, and those that it has handed over and that their new owners have not saved.
func (h *shard) checkpoint() clusterapi.Checkpoint {
	state := shardState{Report: h.ledger.Report(0), Tick: h.stage.tick, Recovered: h.ledger.Recovered()}
	h.stage.visit(func(o *primary) {
		if !h.border.local[o.kind] && !o.entry.removed && o.entry.ghost == nil {
			state.Owned = append(state.Owned, h.pack(o))
		}
	})
	received := map[*neighbour]int{}
	for _, n := range h.mesh.neighbours {
		received[n] = n.channel.Received()
		for _, batch := range n.unsaved {
			state.Report.InFlight = append(state.Report.InFlight, batch.entities...)
		}
	}
	h.inspector.reportDeaths()
	h.load.Objects = len(state.Owned)
	h.load.Players = len(h.roster.peers)
	return clusterapi.Checkpoint{
		Data:      save(&state),
		Match:     h.match.listed(),
		Load:      h.inspector.addTo(h.load),
		Recovered: state.Recovered,
		Stored: func() {
			for n, count := range received {
				n.saved = max(n.saved, count)
			}
		},
	}
}
