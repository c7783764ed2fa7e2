package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// InputDeclaration is an [Input], whatever its type.
type InputDeclaration interface {
	fault() error
	fits(row []int64) bool
}

// Input is what a game's players send: a T as [NewKind] describes it, holding
// the state of their controls or one order. Zeros at its end cost nothing, so an
// array there serves as a list. A seat's inputs apply in order, at most one a tick.
type Input[T any] struct {
	codec fields.Codec[T]
	err   error
}

// NewInput declares a game's input.
func NewInput[T any]() *Input[T] {
	codec, err := fields.For[T]()
	return &Input[T]{codec, err}
}

func (in *Input[T]) fault() error          { return in.err }
func (in *Input[T]) fits(row []int64) bool { return in.codec.Fits(row) }

// Held returns the player's latest input, which is zero during the countdown.
// It is a stranger's word: any value of T can arrive.
func (in *Input[T]) Held(p *Player) (value T) {
	if !p.world.Countdown() {
		in.codec.Fill(&value, p.input)
	}
	return value
}

// Fresh returns the player's input only in the tick in which it applies.
func (in *Input[T]) Fresh(p *Player) (value T, ok bool) {
	if !p.fresh || p.world.Countdown() {
		return value, false
	}
	return in.Held(p), true
}

// Hold sets the state of the client's controls, and sends it if it has changed.
// A predicted avatar answers at once.
func (in *Input[T]) Hold(v *View, value T) {
	if row := in.row(v, &value); !slices.Equal(row, v.inputs.latest()) {
		v.send(row)
	}
}

// Send sends an order, even if it is the same as the last.
func (in *Input[T]) Send(v *View, value T) { v.send(in.row(v, &value)) }

func (in *Input[T]) row(v *View, value *T) []int64 {
	v.row = in.codec.Append(v.row[:0], value)
	for len(v.row) > 0 && v.row[len(v.row)-1] == 0 {
		v.row = v.row[:len(v.row)-1]
	}
	return v.row
}

const (
	// maxQueuedInputs bounds a seat's waiting inputs. Past it the oldest is skipped.
	maxQueuedInputs = 256
	// maxInputLead is the furthest ahead, in ticks, that an input may be dated.
	maxInputLead = 5 * TicksPerSecond
)

// inputQueue is a seat's inputs that are yet to apply. The server keeps one, and
// the client keeps its twin for prediction.
type inputQueue struct {
	waiting []datedInput
	current []int64
	sight   sight // of current
	applied int
}

type datedInput struct {
	tick  int
	row   []int64
	sight sight
	late  bool // it came after its tick, and is yet to be dealt with
}

func (q *inputQueue) push(in datedInput) {
	if len(q.waiting) == maxQueuedInputs {
		q.pop()
	}
	q.waiting = append(q.waiting, in)
}

func (q *inputQueue) pop() {
	q.current, q.sight, q.waiting = q.waiting[0].row, q.waiting[0].sight, q.waiting[1:]
	q.applied++
}

// advance applies the next input if it is due by that tick, and reports whether it did.
func (q *inputQueue) advance(tick int) bool {
	if len(q.waiting) == 0 || q.waiting[0].tick > tick {
		return false
	}
	q.pop()
	return true
}

func (q *inputQueue) latest() []int64 {
	if len(q.waiting) == 0 {
		return q.current
	}
	return q.waiting[len(q.waiting)-1].row
}
