package round

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

// The orders of the Golomb codes: about the bit length of a usual value.
const (
	gapOrder      = 2
	stepOrder     = 3
	turnOrder     = 12
	ageOrder      = 1
	wholeAgeOrder = 3
)

// WriteChange writes what turns a held state into the next one, in the round
// at that tick. Halted tells a client that estimates from history to stop.
func (f *Format) WriteChange(w *bits.Writer, tick int, held, next *State, halted bool) {
	if jumped := held.Jumps != next.Jumps; w.Flag(jumped || halted) {
		w.Flag(jumped)
		w.Flag(halted)
	}
	if w.Flag(held.Trajectory != next.Trajectory) {
		f.writeMove(w, tick, &held.Trajectory, &next.Trajectory)
	}
	if w.Flag(!slices.Equal(held.Fields, next.Fields)) {
		for i, n := range next.Fields {
			writeField(w, n-held.Fields[i])
		}
	}
}

// WriteWhole writes an object that enters view, or an event, apart from its id.
func (f *Format) WriteWhole(w *bits.Writer, tick, kind int, s *State) {
	w.Bits(uint64(kind), f.kindBits())
	class := f.Kinds[kind].Class
	if class != Critical {
		f.writePlace(w, s.Pos)
	}
	if class == Object && w.Flag(!sameCourse(&Trajectory{}, &s.Trajectory)) {
		f.writeAge(w, tick-s.Tick, wholeAgeOrder)
		f.writeCourse(w, &Trajectory{}, &s.Trajectory)
	}
	for _, n := range s.Fields {
		writeField(w, n)
	}
}

func (f *Format) writePlace(w *bits.Writer, pos [3]int64) {
	inside := true
	for i := range f.axes {
		inside = inside && pos[i] >= 0 && pos[i] < f.size[i]
	}
	w.Flag(inside)
	for i := range f.axes {
		if inside {
			w.Bits(uint64(pos[i]), f.placeBits(i))
		} else {
			w.Wide(pos[i])
		}
	}
}

func (f *Format) writeAge(w *bits.Writer, age, order int) {
	if f.Trajectories {
		w.Uint(uint64(age), order)
	}
}

// writeMove spends no more on a bare new position with trajectories than without.
func (f *Format) writeMove(w *bits.Writer, tick int, held, next *Trajectory) {
	miss := f.Coast(*held, next.Tick).Pos
	order := stepOrder
	for i := range f.axes {
		miss[i] = f.shortest(next.Pos[i]-miss[i], i)
	}
	if w.Flag(!sameCourse(held, next) || (f.Trajectories && next.Tick != tick)) {
		f.writeAge(w, tick-next.Tick, ageOrder)
		f.writeCourse(w, held, next)
		if f.Trajectories && held.Vel != next.Vel {
			l := bestLead(held, next, &miss)
			w.Bits(leadCodes[l].code, leadCodes[l].length)
			order = leadCodes[l].order
		}
	}
	for i := range f.axes {
		w.Int(miss[i], order)
	}
}

func writeField(w *bits.Writer, change int64) {
	if w.Flag(change != 0) {
		w.Wide(change)
	}
}

// Encoder writes one client's rounds. In each, call Begin; then any Share; then
// EndShared; then Change or Remove for held replicas, in the order in which the
// client holds them; then EndHeld; then Add for each new object and event; then End.
type Encoder struct {
	w      *bits.Writer
	next   int // the first held index not yet passed
	tick   int
	inputs int
	lastID uint64
}

// Begin starts the round at that tick, by which that many of the client's
// inputs have been applied in all. It has the use of w until End.
func (e *Encoder) Begin(w *bits.Writer, tick, inputs int) {
	w.Reset()
	w.Uint(uint64(tick-e.tick), 0)
	w.Uint(uint64(inputs-e.inputs), 0)
	e.w = w
	e.tick = tick
	e.inputs = inputs
	e.next = 0
}

// Told returns the tick and the count of inputs in the last round begun.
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
