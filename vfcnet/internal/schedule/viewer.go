package schedule

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// heartbeat is the longest, in seconds, that a client goes without a round.
const heartbeat = 1

// Viewer is the server's side of one client's view.
type Viewer struct {
	// Pivots are the client's pivots, each with At set for this round.
	Pivots []phi.Pivot
	// Sees, when set, is the visibility filter.
	Sees func(Slot) bool
	// Avatar is the id of the object that the client predicts, or 0. It is
	// sent exactly, velocity included, whatever the model.
	Avatar uint64
	// Inputs is how many of the client's inputs have been applied.
	Inputs int
	// Load, from 0 to 1, is how far bounds relax outside critical regions.
	Load float64
	// Missed counts updates that were due and did not fit the budget.
	Missed int
	// Updates counts the objects sent, whole or as a change.
	Updates int

	pool     *Pool
	sets     phi.Phi
	bounds   [][]bounds // by set, then zone
	pairs    []pair     // in the order in which the client holds them
	critical []*bits.Writer
	encoder  round.Encoder
	own      bits.Writer
	greeted  bool
}

type bounds struct{ ticks, writes, value float64 }

type pair struct {
	held      *version
	slot      Slot
	refreshed int32 // tick
	gliding   bool  // the client's estimate from history is moving
}

// NewViewer returns a viewer that holds nothing yet. Its φ has the pool's sets,
// with any zones.
func (p *Pool) NewViewer(sets phi.Phi) *Viewer {
	v := &Viewer{pool: p, sets: sets, bounds: make([][]bounds, len(sets))}
	for i := range sets {
		for zone := range len(sets[i].Zones) + 1 {
			d := sets[i].Degree(zone)
			v.bounds[i] = append(v.bounds[i], bounds{d.Time.Limit() / p.format.Tick, d.Sequence.Limit(), d.Value.Limit()})
		}
	}
	return v
}

// Close releases what the viewer holds.
func (v *Viewer) Close() {
	for _, pr := range v.pairs {
		v.pool.release(pr.held)
	}
	v.pairs = nil
}

// Critical encodes a critical event, once for all who are to be told of it.
func (p *Pool) Critical(kind int, fields []int64) *bits.Writer {
	event := new(bits.Writer)
	p.format.WriteWhole(event, 0, kind, &round.State{Fields: fields})
	return event
}

// Tell queues a critical event, and returns how many are waiting.
func (v *Viewer) Tell(event *bits.Writer) int {
	v.critical = append(v.critical, event)
	return len(v.critical)
}

// Round appends the client's part of the round under way to dst, or nothing if
// there is nothing to say. It keeps to about budget bytes by leaving the
// farthest zones for a later round, and sends nothing on a budget of 0.
func (v *Viewer) Round(dst []byte, budget int) []byte {
	p := v.pool
	p.locate(v.sets, v.Pivots)
	p.plan = p.plan[:0]
	v.planHeld()
	v.planNew()
	v.fit(budget)
	told, inputs := v.encoder.Told()
	quiet := len(p.plan) == 0 && len(v.critical) == 0 && inputs == v.Inputs
	if budget <= 0 || (quiet && v.greeted && float64(p.tick-told)*p.format.Tick < heartbeat) {
		return dst
	}
	v.greeted = true
	v.encoder.Begin(p.tick, v.Inputs)
	v.sendShared()
	v.send()
	return v.encoder.End(dst)
}

// send encodes the plan, and notes what the client will hold.
func (v *Viewer) send() {
	p := v.pool
	plan, removed := p.plan, false
	for ; len(plan) > 0 && plan[0].action < enter; plan = plan[1:] {
		s := &plan[0]
		pr := &v.pairs[s.index]
		old := pr.held
		if s.action == update {
			if !s.shared {
				v.encoder.Change(int(s.index), s.bits)
			}
			v.hold(pr, s.slot)
			pr.gliding = p.estimation == phi.History && !p.primaries[s.slot].resting
		} else {
			v.encoder.Remove(int(s.index), s.action == destroy)
			pr.held, removed = nil, true
		}
		p.release(old)
	}
	if removed {
		v.pairs = slices.DeleteFunc(v.pairs, func(pr pair) bool { return pr.held == nil })
	}
	v.encoder.EndHeld()
	for _, s := range plan {
		v.encoder.Add(p.primaries[s.slot].id, s.bits)
		if s.action == enter {
			v.pairs = append(v.pairs, pair{})
			v.hold(&v.pairs[len(v.pairs)-1], s.slot)
		}
	}
	for _, event := range v.critical {
		v.encoder.Add(0, event)
	}
	clear(v.critical)
	v.critical = v.critical[:0]
}

func (v *Viewer) hold(pr *pair, slot Slot) {
	p := v.pool
	o := &p.primaries[slot]
	v.Updates++
	pr.slot, pr.refreshed = slot, int32(p.tick)
	if o.id == v.Avatar {
		pr.held = p.newVersion(o.life, o.current.writes, p.exact(o))
		return
	}
	pr.held = o.current
	o.current.holders++
}

// exact returns an object's state as of this very tick, in the pool's scratch.
func (p *Pool) exact(o *primary) *round.State {
	p.state = o.current.State
	p.state.Trajectory = p.format.Quantise(p.tick, o.current.Engine, o.motion)
	return &p.state
}
