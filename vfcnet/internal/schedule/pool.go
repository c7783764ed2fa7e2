// Package schedule decides, each round, what each client is sent, and encodes it.
//
// The Pool holds every primary's current version. A Viewer holds, for each
// object in one client's view and no others, the version that the client has.
// Versions are shared and counted, so whatever follows from a version in a round
// (its divergence, the bits that bring it up to date) is worked out once for all
// who hold it, and a steady round allocates nothing.
package schedule

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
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
	Fields  []int64
}

// Pool is the primaries of one world.
type Pool struct {
	format     *round.Format
	estimation phi.Estimation
	kinds      []Kind
	grids      []grid // one for each φ set

	primaries []primary
	marks     []mark // scratch for the viewer being planned, by slot
	free      []Slot
	lives     uint64
	events    []Slot
	spare     []*version

	tick    int    // of the round under way
	round   uint32 // counts rounds, to date what is cached
	stamp   uint32 // counts viewers planned, to date the marks
	thin    uint32 // counts thinned events
	nearby  []Slot
	plan    []step
	sharing []*step
	members []round.Member
	state   round.State
}

type primary struct {
	id       uint64 // 0 for an event or a free slot
	life     uint64 // tells it from all others that have had its slot or, after a rollback, its id
	current  *version
	critical uint32 // the last round in which it was in a critical region
	kind     int
	unit     int
	motion   deadreckon.Motion
	resting  bool   // it did not move in the last tick
	serial   uint32 // an event's place among the thinned ones

	whole      bits.Writer
	wholeRound uint32
}

type version struct {
	round.State
	life    uint64
	writes  int // how many writes the object had had
	holders int

	judged     uint32 // the round of shown, differs and divergence
	shown      deadreckon.Vec
	differs    bool
	divergence float64

	change      bits.Writer
	changeRound uint32
}

// NewPool returns an empty pool. Only the φ's cells and radii matter here, to size the grids.
func NewPool(format *round.Format, estimation phi.Estimation, kinds []Kind, sets phi.Phi) *Pool {
	p := &Pool{format: format, estimation: estimation, kinds: kinds}
	for _, set := range sets {
		p.grids = append(p.grids, newGrid(set, format.Space))
	}
	return p
}

// Add makes room for an object, which must be written before the next round.
func (p *Pool) Add(id uint64, kind int) Slot {
	if len(p.free) == 0 {
		p.free = append(p.free, Slot(len(p.primaries)))
		p.primaries, p.marks = append(p.primaries, primary{}), append(p.marks, mark{})
	}
	slot := p.free[len(p.free)-1]
	p.free = p.free[:len(p.free)-1]
	p.lives++
	p.primaries[slot] = primary{id: id, life: p.lives, kind: kind, whole: p.primaries[slot].whole}
	return slot
}

// Remove destroys an object.
func (p *Pool) Remove(slot Slot) {
	o := &p.primaries[slot]
	if o.current != nil {
		p.release(o.current)
	}
	o.id, o.life, o.current = 0, 0, nil
	p.free = append(p.free, slot)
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

// Write notes an object's state, and makes a new version if the wire could tell
// it from the current one.
func (p *Pool) Write(slot Slot, tick int, w *Write) {
	o := &p.primaries[slot]
	o.resting = o.current != nil && o.motion.Pos == w.Pos
	o.motion = w.Motion
	next := round.State{Jumps: w.Jumps, Fields: w.Fields}
	switch {
	case !p.format.Trajectories:
		next.Trajectory = p.format.Quantise(tick, w.Engine, deadreckon.Motion{Pos: w.Pos})
	case o.current != nil && !w.Revised && o.current.Engine == w.Engine && o.current.Jumps == w.Jumps &&
		p.format.Space.Distance(p.format.At(&o.current.Trajectory, tick), w.Pos) <= p.format.Precision:
		next.Trajectory = o.current.Trajectory
	case o.resting: // whatever velocity it claims, it is held back
		next.Trajectory = p.format.Quantise(tick, w.Engine, deadreckon.Motion{Pos: w.Pos})
	default:
		next.Trajectory = p.format.Quantise(tick, w.Engine, w.Motion)
	}
	writes := 0
	if o.current != nil {
		if o.current.Equal(&next) {
			return
		}
		writes = o.current.writes + 1
		p.release(o.current)
	}
	o.current = p.newVersion(o.life, writes, &next)
}

// Writes returns how many new versions an object has had.
func (p *Pool) Writes(slot Slot) int { return p.primaries[slot].current.writes }

// BeginRound indexes the primaries as last written, for the round at that tick.
func (p *Pool) BeginRound(tick int) {
	p.tick = tick
	p.round++
	for i := range p.grids {
		p.grids[i].Clear()
	}
	for slot := range p.primaries {
		if o := &p.primaries[slot]; o.current != nil {
			g := &p.grids[p.kinds[o.kind].Set]
			g.Add(g.place(o.motion.Pos), Slot(slot))
		}
	}
	for i := range p.grids {
		p.grids[i].Index()
	}
}

// EndRound forgets the round's events.
func (p *Pool) EndRound() {
	for _, slot := range p.events {
		p.Remove(slot)
	}
	p.events = p.events[:0]
}

func (p *Pool) newVersion(life uint64, writes int, state *round.State) *version {
	var v *version
	if last := len(p.spare) - 1; last >= 0 {
		v, p.spare = p.spare[last], p.spare[:last]
	} else {
		v = new(version)
	}
	v.Set(state)
	v.life, v.writes, v.holders, v.judged, v.changeRound = life, writes, 1, 0, 0
	return v
}

func (p *Pool) release(v *version) {
	if v.holders--; v.holders == 0 {
		p.spare = append(p.spare, v)
	}
}

// judge compares a version that is not the current one with its primary.
func (p *Pool) judge(held *version, o *primary) {
	if held.judged == p.round {
		return
	}
	held.judged, held.differs = p.round, !held.Equal(&o.current.State)
	held.shown = p.format.At(&held.Trajectory, p.tick)
	held.divergence = p.format.Space.Distance(held.shown, o.motion.Pos)
	if measure := p.kinds[o.kind].Measure; measure != nil {
		held.divergence = measure(held.divergence, held.Fields, o.current.Fields)
	}
}

// halted reports whether a client that estimates from history should stop.
func (p *Pool) halted(o *primary) bool { return o.resting && p.estimation == phi.History }

func (p *Pool) change(held *version, o *primary) *bits.Writer {
	if held.changeRound != p.round {
		held.changeRound = p.round
		held.change.Reset()
		p.format.WriteChange(&held.change, p.tick, &held.State, &o.current.State, p.halted(o))
	}
	return &held.change
}

func (p *Pool) whole(o *primary) *bits.Writer {
	if o.wholeRound != p.round {
		o.wholeRound = p.round
		o.whole.Reset()
		p.format.WriteWhole(&o.whole, p.tick, o.kind, &o.current.State)
	}
	return &o.whole
}
