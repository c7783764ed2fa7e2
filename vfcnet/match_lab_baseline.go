package vfcnet

import (
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// maxGauges is how many of a match's labs have the cost of basic measured, since
// each encodes the whole world once a round.
const maxGauges = 8

// baseline is a second scheduler, under [phi.Basic], whose rounds are measured and
// thrown away. A stage has one only while a lab is open.
type baseline struct {
	format  round.Format
	pool    *schedule.Pool
	slots   map[ID]schedule.Slot
	slotFor map[schedule.Slot]schedule.Slot // by the slot in the stage's own pool
	bodies  map[schedule.Slot]*Body
	meters  map[*peer]*gauge
	message []byte
}

// gauge is one peer's view of a baseline.
type gauge struct {
	viewer *schedule.Viewer
	// primed is set after its first round, which holds the whole world and is not counted.
	primed bool
}

func newBaseline(s *stage) *baseline {
	b := &baseline{
		format: s.format, slotFor: map[schedule.Slot]schedule.Slot{}, bodies: map[schedule.Slot]*Body{}, meters: map[*peer]*gauge{},
	}
	b.format.Trajectories = false
	b.pool = schedule.NewPool(&b.format, phi.LastState, s.scheduledKinds(), s.layout.Phi)
	return b
}

// commit copies what the stage has just committed. A nil baseline does nothing.
func (b *baseline) commit(s *stage) {
	if b == nil {
		return
	}
	gone := b.slots
	b.slots = make(map[ID]schedule.Slot, len(gone))
	s.visit(func(o *primary) {
		if o.entry.removed {
			return
		}
		slot, known := gone[o.id]
		if !known {
			slot = b.pool.Add(o.id, o.kind)
		}
		delete(gone, o.id)
		b.slots[o.id] = slot
		b.slotFor[o.entry.slot] = slot
		b.bodies[slot] = o.body
		w := o.write()
		w.Relayed = nil
		b.pool.Write(slot, s.tick, &w)
	})
	for _, id := range slices.Sorted(maps.Keys(gone)) {
		b.pool.Remove(gone[id])
	}
	for _, e := range s.emitted {
		if s.kinds[e.kind].class == round.Event {
			b.bodies[b.pool.Emit(e.kind, e.at, e.row)] = &Body{Pos: e.at}
		}
	}
}

// forget drops the objects whose id a rollback may have given to another kind.
func (b *baseline) forget(ids []ID) {
	for _, id := range ids {
		if slot, known := b.slots[id]; known {
			b.pool.Remove(slot)
			delete(b.slots, id)
		}
	}
}

// measureRound plans the round under way again under the basic model, for each open lab.
func (b *baseline) measureRound(s *stage, peers []*peer) {
	if b.slots == nil { // it has yet to see a tick
		return
	}
	for i := range s.units.armies {
		for _, e := range s.units.armies[i].entries {
			b.pool.SetUnit(b.slotFor[e.slot], s.units.number(i, e))
		}
	}
	b.pool.BeginRound(s.tick)
	defer b.pool.EndRound()
	for p, g := range b.meters {
		if p.gone || !p.lab.open {
			g.viewer.Close()
			delete(b.meters, p)
		}
	}
	for _, p := range peers {
		if p.lab.open && (b.meters[p] != nil || len(b.meters) < maxGauges) {
			b.measure(s, p)
		}
	}
}

func (b *baseline) measure(s *stage, p *peer) {
	g := b.meters[p]
	if g == nil {
		g = &gauge{viewer: b.pool.NewViewer(s.layout.Phi.Under(phi.Basic))}
		g.viewer.Sees = func(slot schedule.Slot) bool { return s.sees(p.viewpoint(s.game), b.bodies[slot]) }
		b.meters[p] = g
	}
	for _, event := range p.lab.events {
		g.viewer.QueueCritical(event)
	}
	g.viewer.Pivots = p.viewer.Pivots
	g.viewer.Avatar = p.viewer.Avatar
	g.viewer.Inputs = p.viewer.Inputs
	g.viewer.Budget = MaxServerMessage
	b.pool.Plan([]*schedule.Viewer{g.viewer}, 1)
	b.message = b.message[:0]
	if len(g.viewer.Body) > 0 {
		b.message = wire.Round(g.viewer.Body).AppendTo(b.message)
	}
	if g.primed {
		p.lab.extra += int64(len(b.message) - p.lab.roundBytes)
	}
	g.primed = true
}
