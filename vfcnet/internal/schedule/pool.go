package schedule

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Slot is a primary's index in the pool. It is reused after a removal.
type Slot int32

// Kind is what the scheduler needs to know about a kind of object.
type Kind struct {
	// Set is the index of its φ set.
	Set int
	// Measure, when set, computes the divergence from the distance and the two rows of fields.
	// Without it, the divergence is the distance.
	Measure func(distance float64, replica, primary []int64) float64
}

// Pool holds the primaries of one world.
type Pool struct {
	format     *round.Format
	estimation phi.Estimation
	kinds      []Kind
	grids      []grid  // one for each φ set
	policy     *policy // the newest viewer's, which the next viewer shares if its φ is the same

	hasSequenceBound bool // some viewer has had a bound on missed writes
	hasUnits         bool // some object has been in a unit

	primaries      []primary
	current        []versionID // by slot; kept apart from the primaries so that it stays in the cache
	freeSlots      []Slot
	lastGeneration uint32
	withdrawn      map[uint32]bool // the generations withdrawn since the last round
	events         []Slot
	lastEvent      uint16 // the serial of the newest event
	versions       versionStore

	tick    int    // the tick of the current round
	round   uint32 // counts rounds, so that a cached result can say which round it is from
	workers workerPool
}

// primary is the server's own copy of an object or of an event.
type primary struct {
	id uint64 // 0 for an event or a free slot
	// generation tells it from every other object that has had its slot or, after a rollback, its id.
	generation    uint32
	criticalRound uint32 // the last round in which it was in a critical region
	writes        int32
	kind          int32
	unit          int32
	relayed       bool
	resting       bool   // it did not move in the last tick
	eventSerial   uint16 // decides which zones get an event
	motion        deadreckon.Motion
	// trajectory and digest repeat the current version, so that a tick's writes read memory in order.
	trajectory round.Trajectory
	digest     uint64
}

// NewPool returns an empty pool. It uses only the cells and radii of the φ, to size its grids.
func NewPool(format *round.Format, estimation phi.Estimation, kinds []Kind, sets phi.Phi) *Pool {
	p := &Pool{format: format, estimation: estimation, kinds: kinds, versions: newVersionStore(), withdrawn: map[uint32]bool{}}
	for _, set := range sets {
		p.grids = append(p.grids, newGrid(set, format.Space))
	}
	p.workers.init(p)
	return p
}

// Add makes room for an object. The object must be written before the next round.
func (p *Pool) Add(id uint64, kind int) Slot {
	if len(p.freeSlots) == 0 {
		p.freeSlots = append(p.freeSlots, Slot(len(p.primaries)))
		p.primaries = append(p.primaries, primary{})
		p.current = append(p.current, noVersion)
	}
	last := len(p.freeSlots) - 1
	slot := p.freeSlots[last]
	p.freeSlots = p.freeSlots[:last]
	p.lastGeneration++
	p.primaries[slot] = primary{id: id, generation: p.lastGeneration, kind: int32(kind)}
	return slot
}

// Remove destroys an object.
func (p *Pool) Remove(slot Slot) {
	p.versions.retire(p.current[slot])
	p.primaries[slot] = primary{}
	p.current[slot] = noVersion
	p.freeSlots = append(p.freeSlots, slot)
}

// Withdraw removes an object that still exists on another node. Its viewers are told that it has left their view.
func (p *Pool) Withdraw(slot Slot) {
	p.withdrawn[p.primaries[slot].generation] = true
	p.Remove(slot)
}

// Emit adds an event that far zones may not get. It lasts until the end of the next round.
func (p *Pool) Emit(kind int, at deadreckon.Vec, fields []int64) Slot {
	slot := p.Add(0, kind)
	p.Write(slot, 0, &Write{Motion: deadreckon.Motion{Pos: at}, Fields: fields})
	p.lastEvent++
	p.primaries[slot].eventSerial = p.lastEvent
	p.events = append(p.events, slot)
	return slot
}

// SetUnit says which unit an object belongs to. Unit 0 means none.
// Members of a unit that take the same course are sent as one motion.
func (p *Pool) SetUnit(slot Slot, unit int) {
	p.primaries[slot].unit = int32(unit)
	p.hasUnits = true
}

// Kind returns the kind of the object in a slot.
func (p *Pool) Kind(slot Slot) int { return int(p.primaries[slot].kind) }

// BeginRound starts the round at that tick. It indexes the primaries as they were last written.
func (p *Pool) BeginRound(tick int) {
	p.tick = tick
	p.round++
	for i := range p.grids {
		p.grids[i].Clear()
	}
	for slot := range p.primaries {
		if p.current[slot] != noVersion {
			o := &p.primaries[slot]
			g := &p.grids[p.kinds[o.kind].Set]
			g.Add(g.place(o.motion.Pos), Slot(slot))
		}
	}
	for i := range p.grids {
		p.grids[i].Index()
	}
	p.compareStaleVersions()
	p.workers.beginRound()
}

// Plan sets each viewer's Body to its part of the current round. It uses up to that
// many cores, and the bytes are the same on any number of them.
func (p *Pool) Plan(viewers []*Viewer, cores int) { p.workers.run(viewers, cores) }

// EndRound removes the round's events.
func (p *Pool) EndRound() {
	for _, slot := range p.events {
		p.Remove(slot)
	}
	p.events = p.events[:0]
}

// TakeUpdates reports how many objects have been sent from each zone since it was last called.
func (p *Pool) TakeUpdates(report func(zone, count int)) {
	for _, w := range p.workers.all {
		for zone, count := range &w.updatesByZone {
			if count > 0 {
				report(zone, count)
			}
		}
		clear(w.updatesByZone[:])
	}
}

// latest returns the current version of the object in a slot.
func (p *Pool) latest(slot Slot) *version { return p.versions.get(p.current[slot]) }

// halted reports whether a client that extrapolates from past positions should stop the object.
func (p *Pool) halted(o *primary) bool { return p.estimation == phi.History && o.resting }

// exactState returns an object's state at the current tick, with its velocity.
func (p *Pool) exactState(slot Slot) round.State {
	state := p.latest(slot).State
	state.Trajectory = p.format.Quantise(p.tick, state.Engine, p.primaries[slot].motion)
	return state
}
