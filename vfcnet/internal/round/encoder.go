package round

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

// The orders of the exponential Golomb codes. Each is about the bit length of a usual value.
const (
	gapOrder      = 2  // the gap between the indexes of held replicas, or of edited elements
	stepOrder     = 3  // the residual of a position
	turnOrder     = 12 // a change of turn
	ageOrder      = 1  // a trajectory's age in a delta
	wholeAgeOrder = 3  // a trajectory's age in a full state
)

// WriteChange writes the delta from a held state to the next one, for the round at that tick. It has three
// optional parts: flags, a move and fields. Halted tells a client that extrapolates from past positions to stop.
func (f *Format) WriteChange(w *bits.Writer, tick, kind int, held, next *State, halted bool) {
	jumped := held.Jumps != next.Jumps
	if w.Flag(jumped || halted) {
		w.Flag(jumped)
		w.Flag(halted)
	}
	if w.Flag(held.Trajectory != next.Trajectory) {
		f.writeMove(w, tick, &held.Trajectory, &next.Trajectory)
	}
	if w.Flag(!slices.Equal(held.Fields, next.Fields)) {
		writeRow(w, f.Kinds[kind].shape(), held.Fields, next.Fields)
	}
}

// WriteWhole writes the full state of an event, or of an object that enters view. It leaves out the id.
func (f *Format) WriteWhole(w *bits.Writer, tick, kind int, s *State) {
	w.Bits(uint64(kind), f.kindBits())
	class := f.Kinds[kind].Class
	if class != Critical {
		f.writePosition(w, s.Pos)
	}
	if class == Object && w.Flag(!sameCourse(&Trajectory{}, &s.Trajectory)) {
		f.writeAge(w, tick-s.Tick, wholeAgeOrder)
		f.writeCourse(w, &Trajectory{}, &s.Trajectory)
	}
	writeRow(w, f.Kinds[kind].shape(), nil, s.Fields)
}

// writePosition uses a fixed number of bits inside the world, and a longer code outside it.
func (f *Format) writePosition(w *bits.Writer, pos [3]int64) {
	inside := true
	for i := range f.axes {
		inside = inside && pos[i] >= 0 && pos[i] < f.size[i]
	}
	w.Flag(inside)
	for i := range f.axes {
		if inside {
			w.Bits(uint64(pos[i]), f.positionBits(i))
		} else {
			w.Wide(pos[i])
		}
	}
}

// writeAge writes how many ticks ago a trajectory began.
func (f *Format) writeAge(w *bits.Writer, age, order int) {
	if f.Trajectories {
		w.Uint(uint64(age), order)
	}
}

// writeMove writes a new trajectory: its age and course if needed, and then the residual of its position.
// A new position alone costs the same in a format with trajectories as in one without.
func (f *Format) writeMove(w *bits.Writer, tick int, held, next *Trajectory) {
	residual := f.Coast(*held, next.Tick).Pos
	order := stepOrder
	for i := range f.axes {
		residual[i] = f.shortest(next.Pos[i]-residual[i], i)
	}
	startedEarlier := f.Trajectories && next.Tick != tick
	if w.Flag(startedEarlier || !sameCourse(held, next)) {
		f.writeAge(w, tick-next.Tick, ageOrder)
		f.writeCourse(w, held, next)
		if f.Trajectories && held.Vel != next.Vel {
			o := bestOnset(held, next, &residual)
			w.Bits(onsetCodes[o].code, onsetCodes[o].length)
			order = onsetCodes[o].order
		}
	}
	for i := range f.axes {
		w.Int(residual[i], order)
	}
}

// Encoder writes one client's rounds. For each round, call in this order:
//
//  1. Begin.
//  2. Share for each shared motion, then EndShared.
//  3. Change or Remove for held replicas, by rising index, then EndHeld.
//  4. Add for each new object and event, then End.
type Encoder struct {
	w      *bits.Writer
	next   int // the first held index not yet passed
	tick   int
	inputs int
	lastID uint64
}

// Begin starts the round at that tick. Inputs is the total of the client's inputs
// that have been applied. The encoder uses w until End.
func (e *Encoder) Begin(w *bits.Writer, tick, inputs int) {
	w.Reset()
	w.Uint(uint64(tick-e.tick), 0)
	w.Uint(uint64(inputs-e.inputs), 0)
	e.w = w
	e.tick = tick
	e.inputs = inputs
	e.next = 0
}

// Told returns the tick and the input count of the last Begin.
func (e *Encoder) Told() (tick, inputs int) { return e.tick, e.inputs }

// Change updates the replica at that index with what WriteChange wrote.
func (e *Encoder) Change(index int, change *bits.Writer) {
	e.seek(index)
	e.w.Flag(true)
	e.w.Append(change)
}

// Remove drops the replica at that index.
func (e *Encoder) Remove(index int, destroyed bool) {
	e.seek(index)
	e.w.Flag(false)
	e.w.Flag(destroyed)
}

// seek writes the gap to a held replica. A gap of 0 ends the section.
func (e *Encoder) seek(index int) {
	e.w.Uint(uint64(index-e.next+1), gapOrder)
	e.next = index + 1
}

// EndHeld ends the changes and removals.
func (e *Encoder) EndHeld() { e.w.Uint(0, gapOrder) }

// Add adds what WriteWhole wrote. The id is 0 for an event.
func (e *Encoder) Add(id uint64, whole *bits.Writer) {
	e.w.Flag(true)
	e.w.Append(whole)
	if id != 0 {
		e.w.Wide(int64(id - e.lastID))
		e.lastID = id
	}
}

// End appends the finished round to dst.
func (e *Encoder) End(dst []byte) []byte {
	e.w.Flag(false)
	return e.w.AppendTo(dst)
}
