package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/audit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// inspector audits a shard. The promise is checked in two halves, each on really decoded bytes: what
// the shard sends its neighbours against its own objects, and what it sends its clients against
// those and its ghosts. A nil inspector does nothing.
type inspector struct {
	*auditor
	border  *border
	node    clusterapi.Node
	borders map[*neighbour]*borderShadow
	// pending are the neighbours that have been sent this round.
	pending []*neighbour
	died    []ID
}

// borderShadow decodes what a neighbour is sent.
type borderShadow struct {
	decoder   round.Decoder[*round.Record]
	refreshed map[*round.Record]int
	seen      audit.Client
}

func (b *borderShadow) Entered(r *round.Record) *round.Record {
	b.refreshed[r] = b.decoder.Tick
	return r
}
func (b *borderShadow) Changed(r *round.Record, _, _ bool) { b.Entered(r) }
func (b *borderShadow) Removed(r *round.Record, _ bool)    { delete(b.refreshed, r) }
func (b *borderShadow) Happened(*round.Record)             {}

func newInspector(m *match, b *border, node clusterapi.Node) *inspector {
	in := &inspector{auditor: &auditor{match: m}, border: b, node: node, borders: map[*neighbour]*borderShadow{}}
	m.afterTick = in.afterTick
	return in
}

func (in *inspector) noteDeath(o *primary) {
	// The objects that a joining node's rules begin with were never in the world, so they do not count.
	if in != nil && (o.entry.placed || o.entry.hops > 0) {
		in.died = append(in.died, o.id)
	}
}

// tap returns where to copy a client's messages, or nil.
func (in *inspector) tap(seated func() *peer) transport.Sender {
	if in == nil {
		return nil
	}
	return in.watch(seated)
}

func (in *inspector) checkBorder(n *neighbour) {
	b := in.borders[n]
	if b == nil {
		b = &borderShadow{refreshed: map[*round.Record]int{}}
		b.decoder = round.Decoder[*round.Record]{Format: &in.match.stage.format, Listener: b}
		in.borders[n] = b
	}
	if body := n.subscriber.viewer.Body; len(body) > 0 {
		if err := b.decoder.Apply(body); err != nil {
			in.report("node "+n.name, []string{err.Error()})
		}
	}
	in.pending = append(in.pending, n)
}

func (in *inspector) afterTick(isRound bool) {
	in.afterConnectedTick(isRound)
	if !isRound {
		return
	}
	s := in.match.stage
	for _, n := range in.pending {
		b := in.borders[n]
		b.seen.Phi = s.layout.Phi.Under(s.model)
		b.seen.Pivots = n.subscriber.viewer.Pivots
		b.seen.Sees = func(id ID) bool { return in.border.exports(s.slots[id]) }
		b.seen.Replicas = make(map[ID]audit.Replica, len(b.refreshed))
		for r, refreshed := range b.refreshed {
			b.seen.Replicas[r.ID] = audit.Replica{Pos: s.format.At(&r.Trajectory, s.tick), Fields: r.Fields, Refreshed: refreshed}
		}
		in.found.Checked += len(b.refreshed)
		in.report("node "+n.name, in.truth.Check(&b.seen))
	}
	ownership := clusterapi.OwnershipReport{Node: in.node.Name(), Tick: s.tick, Died: in.died}
	s.visit(func(o *primary) {
		if o.entry.ghost == nil && !in.border.local[o.kind] {
			ownership.Owned = append(ownership.Owned, o.id)
		}
	})
	in.node.ReportOwnership(ownership)
	in.pending = in.pending[:0]
	in.died = nil
}

// reportDeaths publishes the deaths since the last round, which a checkpoint is about to make final.
func (in *inspector) reportDeaths() {
	if in != nil && len(in.died) > 0 {
		in.node.ReportOwnership(clusterapi.OwnershipReport{Node: in.node.Name(), Tick: in.match.stage.tick, Died: in.died})
		in.died = nil
	}
}

func (in *inspector) addTo(load clusterapi.Load) clusterapi.Load {
	if in != nil {
		load.Checked = in.found.Checked
		load.Violations = in.found.Violations
		load.Examples = slices.Clone(in.found.Examples)
	}
	return load
}
