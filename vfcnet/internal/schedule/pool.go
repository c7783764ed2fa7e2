// Package schedule decides, each round, what each client is sent, and encodes it.
//
// The Pool holds every primary's current version. A Viewer holds, for each
// object in one client's view and no others, the version that the client has.
// Versions are shared and counted, so whatever follows from a version in a round
// (its divergence, the bits that bring it up to date) is worked out once for all
// who hold it. A replica that is up to date costs a comparison of two small
// integers, and a steady round allocates nothing.
package schedule

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// Slot is a primary's place in the pool. It is reused after a removal.
type Slot int32

// Kind is what the scheduler needs to know of a kind.
type Kind struct {
	// Set is the index of its φ set.
	Set int
	// Measure, when set, turns a distance and two rows of fields into a divergence.
	Measure func(distance float64, replica, primary []int64) float64
}

// Write is an object's state at the end of a tick.
type Write struct {
	deadreckon.Motion
	Engine int
	Jumps  uint32
	// Revised asks for a new trajectory, even if the last still fits.
	Revised bool
	// Resting says that it did not move in this tick.
	Resting bool
	// Relayed, when set, is the trajectory itself. Its owner has applied the bounds
	// already, so each version is sent at once.
	Relayed *round.Trajectory
	Fields  []int64
}

// Pool is the primaries of one world.
type Pool struct {
	format     *round.Format
	estimation phi.Estimation
	kinds      []Kind
	grids      []grid // one for each φ set
	policy     *policy
	sequenced  bool // some viewer has had a bound on missed writes
	grouped    bool // some object has been in a unit

	primaries []primary
	current   []ref // by slot, and apart from the primaries so that it stays in the cache
	free      []Slot
	lives     uint32
	withdrawn map[uint32]bool // lives, since the last round
	events    []Slot
	versions

	tick  int    // of the round under way
	round uint32 // counts rounds, to date what is cached
	thin  uint16 // counts thinned events
	crew
}

type primary struct {
	id       uint64 // 0 for an event or a free slot
	life     uint32 // tells it from all others that have had its slot or, after a rollback, its id
	critical uint32 // the last round in which it was in a critical region
	writes   int32
	kind     int32
	unit     int32
	relayed  bool
	resting  bool   // it did not move in the last tick
	serial   uint16 // an event's place among the thinned ones
	motion   deadreckon.Motion
	// course copies the current version's, so that a tick's writes read memory in order.
	course round.Trajectory
	// digest stands for the current version's fields and jumps, to the same end.
	digest uint64
}

// NewPool returns an empty pool. Only the φ's cells and radii matter here, to size the grids.
func NewPool(format *round.Format, estimation phi.Estimation, kinds []Kind, sets phi.Phi) *Pool {
	p := &Pool{format: format, estimation: estimation, kinds: kinds, versions: newVersions(), withdrawn: map[uint32]bool{}}
	for _, set := range sets {
		p.grids = append(p.grids, newGrid(set, format.Space))
	}
	p.viewers = spatial.NewGrid[*Viewer](format.Space, format.Space.Size.X/16)
	p.hire(1)
	return p
}

// Add makes room for an object, which must be written before the next round.
func (p *Pool) Add(id uint64, kind int) Slot {
	if len(p.free) == 0 {
		p.free = append(p.free, Slot(len(p.primaries)))
		p.primaries = append(p.primaries, primary{})
		p.current = append(p.current, none)
	}
	slot := p.free[len(p.free)-1]
	p.free = p.free[:len(p.free)-1]
	p.lives++
	p.primaries[slot] = primary{id: id, life: p.lives, kind: int32(kind)}
	return slot
}

// Remove destroys an object.
func (p *Pool) Remove(slot Slot) {
	p.retire(p.current[slot])
	p.primaries[slot] = primary{}
	p.current[slot] = none
	p.free = append(p.free, slot)
}

// Withdraw removes an object that goes on elsewhere. Its viewers are told that it has left their view.
func (p *Pool) Withdraw(slot Slot) {
	p.withdrawn[p.primaries[slot].life] = true
	p.Remove(slot)
}

// Emit adds a thinned event, which lasts until the end of the next round.
func (p *Pool) Emit(kind int, at deadreckon.Vec, fields []int64) Slot {
	slot := p.Add(0, kind)
	p.Write(slot, 0, &Write{Motion: deadreckon.Motion{Pos: at}, Fields: fields})
	p.thin++
	p.primaries[slot].serial = p.thin
	p.events = append(p.events, slot)
	return slot
}

// Drift notes an object's new position, and nothing else, if its trajectory
// still fits. It reports whether it does; if not, the object must be written.
func (p *Pool) Drift(slot Slot, tick int, pos deadreckon.Vec) bool {
	o := &p.primaries[slot]
	if p.current[slot] == none || !p.fits(&o.course, tick, pos) {
		return false
	}
	o.resting = o.motion.Pos == pos
	o.motion.Pos = pos
	return true
}

func (p *Pool) fits(t *round.Trajectory, tick int, pos deadreckon.Vec) bool {
	off := p.format.At(t, tick).Sub(pos)
	if p.format.Space.Wrap {
		off = p.format.Space.Delta(deadreckon.Vec{}, off)
	}
	return p.format.Trajectories && off.Dot(off) <= p.format.Precision*p.format.Precision
}

// Write notes an object's state, and makes a new version if the wire could tell
// it from the current one.
func (p *Pool) Write(slot Slot, tick int, w *Write) {
	o := &p.primaries[slot]
	last := p.latest(slot)
	known := p.current[slot] != none
	o.resting = w.Resting
	o.motion = w.Motion
	digest := w.digest()
	o.relayed = w.Relayed != nil
	fits := known && !o.relayed && !w.Revised && o.course.Engine == w.Engine && p.fits(&o.course, tick, w.Pos)
	if fits && digest == o.digest {
		return
	}
	o.digest = digest
	next := round.State{Jumps: w.Jumps, Fields: w.Fields}
	switch {
	case o.relayed:
		next.Trajectory = *w.Relayed
	case !p.format.Trajectories:
		next.Trajectory = p.format.Quantise(tick, w.Engine, deadreckon.Motion{Pos: w.Pos})
	case fits && last.Jumps == w.Jumps:
		next.Trajectory = o.course
	case o.resting: // whatever velocity it claims, it is held back
		next.Trajectory = p.format.Quantise(tick, w.Engine, deadreckon.Motion{Pos: w.Pos})
	default:
		next.Trajectory = p.format.Quantise(tick, w.Engine, w.Motion)
	}
	if known {
		if next.Tick == o.course.Tick && last.Equal(&next) {
			return
		}
		o.writes++
	}
	p.retire(p.current[slot])
	p.current[slot] = p.blank()
	v := p.latest(slot)
	v.Set(&next)
	v.slot = slot
	v.life = o.life
	v.writes = o.writes
	o.course = next.Trajectory
}

// digest mixes a write's fields and jumps. A change to any one of them changes it,
// and a change to several leaves it alone once in 2^64.
func (w *Write) digest() uint64 {
	sum := uint64(w.Jumps)
	for _, n := range w.Fields {
		sum = (sum ^ sum>>29 + 1) * 0xbf58476d1ce4e5b9
		sum = sum ^ sum>>32 + uint64(n)
	}
	return sum
}

func (p *Pool) latest(slot Slot) *version { return p.version(p.current[slot]) }

// CountsWrites reports whether an object must be written in every tick. If not, it
// is enough to write it in each tick in which it changes course, and for each round.
func (p *Pool) CountsWrites() bool { return p.sequenced || !p.format.Trajectories }

// Kind returns the kind of what is in a slot.
func (p *Pool) Kind(slot Slot) int { return int(p.primaries[slot].kind) }

// Writes returns how many new versions an object has had.
func (p *Pool) Writes(slot Slot) int { return int(p.primaries[slot].writes) }

// BeginRound indexes the primaries as last written, for the round at that tick.
func (p *Pool) BeginRound(tick int) {
	p.tick = tick
	p.round++
	for i := range p.grids {
		p.grids[i].Clear()
	}
	for slot := range p.primaries {
		if o := &p.primaries[slot]; p.current[slot] != none {
			g := &p.grids[p.kinds[o.kind].Set]
			g.Add(g.place(o.motion.Pos), Slot(slot))
		}
	}
	for i := range p.grids {
		p.grids[i].Index()
	}
	p.judgeStale()
	for _, w := range p.workers {
		w.begin()
	}
}

// EndRound forgets the round's events.
func (p *Pool) EndRound() {
	for _, slot := range p.events {
		p.Remove(slot)
	}
	p.events = p.events[:0]
}

// halted reports whether a client that estimates from history should stop.
func (p *Pool) halted(o *primary) bool { return p.estimation == phi.History && o.resting }

// exact returns an object's state as of this very tick.
func (p *Pool) exact(slot Slot) round.State {
	state := p.latest(slot).State
	state.Trajectory = p.format.Quantise(p.tick, state.Engine, p.primaries[slot].motion)
	return state
}
