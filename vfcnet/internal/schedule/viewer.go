package schedule

import (
	"math"
	"reflect"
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
	// Sees, when set, is the visibility filter. Viewers may call theirs at the same time.
	Sees func(Slot) bool
	// Avatar is the id of the object that the client predicts, or 0. It is
	// sent exactly, velocity included, whatever the model.
	Avatar uint64
	// Inputs is how many of the client's inputs have been applied.
	Inputs int
	// Load, from 0 to 1, is how far bounds relax outside critical regions.
	Load float64
	// Flush sends all that differs, whatever its bounds.
	Flush bool
	// Budget is about the most bytes to send, by leaving the farthest zones for a
	// later round. On a budget of 0 nothing is sent.
	Budget int
	// Body is what [Pool.Plan] has for the client, if anything. It lasts until the next round.
	Body []byte
	// Missed counts updates that were due and did not fit the budget.
	Missed int
	// Updates counts the objects sent, whole or as a change.
	Updates int

	pool *Pool
	*policy
	pairs    []pair // in the order in which the client holds them
	critical []*bits.Writer
	encoder  round.Encoder
	own      ref // a version for the avatar's next state, which no other viewer will hold
	greeted  bool
}

// policy is a φ as the scheduler reads it. Viewers with the same φ share one.
type policy struct {
	sets   phi.Phi
	bounds [][]bounds // by set, then zone
}

type bounds struct {
	ticks, writes, value float64
	// fields is whether a changed field is sent at once, for a kind with no measure of its own.
	fields bool
}

// boundsOf returns the bounds of each of a set's zones, and last those beyond them.
//
// A value bound measures distance, so in a zone that has no other bound a still object's fields
// would never be refreshed. There they are sent at once. So they are in all nearer zones, because
// the scheduler and a cluster's borders rely on a nearer zone never being looser than a farther one.
func boundsOf(set *phi.Set, tickSeconds float64) []bounds {
	all := make([]bounds, len(set.Zones)+1)
	fields := false
	for zone := len(set.Zones); zone >= 0; zone-- {
		d := set.Degree(zone)
		b := bounds{ticks: d.Time.Limit() / tickSeconds, writes: d.Sequence.Limit(), value: d.Value.Limit()}
		valueAlone := math.IsInf(b.ticks, 1) && math.IsInf(b.writes, 1) && !math.IsInf(b.value, 1)
		fields = fields || valueAlone
		b.fields = fields
		all[zone] = b
	}
	return all
}

type pair struct {
	held      ref
	slot      Slot
	refreshed int32 // tick
	gliding   bool  // the client's estimate from history is moving
}

// NewViewer returns a viewer that holds nothing yet. Its φ has the pool's sets,
// with any zones.
func (p *Pool) NewViewer(sets phi.Phi) *Viewer {
	if p.policy == nil || !reflect.DeepEqual(p.policy.sets, sets) {
		p.policy = &policy{sets, make([][]bounds, len(sets))}
		for i := range sets {
			p.policy.bounds[i] = boundsOf(&sets[i], p.format.Tick)
			for _, b := range p.policy.bounds[i] {
				p.sequenced = p.sequenced || (b.writes > 1 && !math.IsInf(b.writes, 1))
			}
		}
	}
	return &Viewer{pool: p, policy: p.policy}
}

// Held returns how many replicas the client holds.
func (v *Viewer) Held() int { return len(v.pairs) }

// Close releases what the viewer holds.
func (v *Viewer) Close() {
	for _, pr := range v.pairs {
		v.pool.tags[pr.held].holders.Add(-1)
	}
	if v.own != none {
		v.pool.tags[v.own].holders.Add(-1)
	}
	v.pairs = nil
	v.own = none
}

// reserve readies a version for the avatar, since a worker cannot make one.
func (v *Viewer) reserve() {
	if p := v.pool; v.Avatar != 0 && v.own == none {
		v.own = p.blank()
		p.version(v.own).life = 0
		p.tags[v.own].holders.Store(1)
		p.retire(v.own)
	}
}

// Critical encodes a critical event, once for all who are to be told of it.
func (p *Pool) Critical(kind int, fields []int64) *bits.Writer {
	event := new(bits.Writer)
	p.format.WriteWhole(event, 0, kind, &round.State{Fields: fields})
	return event
}

// QueueCritical queues a critical event, and returns how many are waiting.
func (v *Viewer) QueueCritical(event *bits.Writer) int {
	v.critical = append(v.critical, event)
	return len(v.critical)
}

// round appends a client's part of the round under way to dst, or nothing if there is nothing to say.
func (w *worker) round(v *Viewer, dst []byte) []byte {
	p := w.pool
	w.look(v)
	w.plan = w.plan[:0]
	w.privates = w.privates[:0]
	w.planHeld(v)
	w.planNew(v)
	w.fit(v)
	told, inputs := v.encoder.Told()
	quiet := len(w.plan) == 0 && len(v.critical) == 0 && inputs == v.Inputs
	if v.Budget <= 0 || (quiet && v.greeted && float64(p.tick-told)*p.format.Tick < heartbeat) {
		return dst
	}
	v.greeted = true
	v.encoder.Begin(&w.bits, p.tick, v.Inputs)
	if p.grouped {
		w.sendShared(v)
	}
	v.encoder.EndShared()
	w.send(v)
	return v.encoder.End(dst)
}

// send encodes the plan, and notes what the client will hold.
func (w *worker) send(v *Viewer) {
	p := w.pool
	plan := w.plan
	firstRemoved := len(v.pairs)
	for ; len(plan) > 0 && plan[0].action < enter; plan = plan[1:] {
		s := &plan[0]
		pr := &v.pairs[s.index]
		p.tags[pr.held].holders.Add(-1)
		if s.action != update {
			v.encoder.Remove(int(s.index), s.action == destroy)
			pr.held = none
			firstRemoved = min(firstRemoved, int(s.index))
			continue
		}
		if !s.shared {
			v.encoder.Change(int(s.index), s.bits)
		}
		*pr = w.hold(v, s)
		pr.gliding = p.estimation == phi.History && !p.primaries[s.slot].resting
	}
	if firstRemoved < len(v.pairs) {
		kept := slices.DeleteFunc(v.pairs[firstRemoved:], func(pr pair) bool { return pr.held == none })
		v.pairs = v.pairs[:firstRemoved+len(kept)]
	}
	v.encoder.EndHeld()
	if len(v.pairs)+len(plan) > cap(v.pairs) {
		v.pairs = slices.Grow(v.pairs, len(plan)+len(plan)/2)
	}
	for i := range plan {
		s := &plan[i]
		v.encoder.Add(p.primaries[s.slot].id, s.bits)
		if s.action == enter {
			v.pairs = append(v.pairs, w.hold(v, s))
		}
	}
	for _, event := range v.critical {
		v.encoder.Add(0, event)
	}
	clear(v.critical)
	v.critical = v.critical[:0]
}

func (w *worker) hold(v *Viewer, s *step) pair {
	p := w.pool
	v.Updates++
	w.updates[s.zone]++
	pr := pair{held: p.current[s.slot], slot: s.slot, refreshed: int32(p.tick)}
	if !s.urgent {
		p.tags[pr.held].holders.Add(1)
		return pr
	}
	own := p.version(v.own)
	o := &p.primaries[s.slot]
	exact := p.exact(s.slot)
	own.Set(&exact)
	own.slot = s.slot
	own.life = o.life
	own.writes = o.writes
	pr.held = v.own
	v.own = none
	return pr
}
