package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// Event is a kind of happening at a place, such as a shot or a sound, whose
// details are a T as [NewKind] describes it. It belongs to a φ set and is thinned
// by zone: the first zone gets all such events, and each next one half as many.
type Event[T any] struct{ event[T] }

// NewEvent declares a thinned event.
func NewEvent[T any](name string) *Event[T] { return &Event[T]{newEvent[T](name, round.Event)} }

// Emit makes the event happen at a place.
func (e *Event[T]) Emit(w *World, at Vec, details T) { e.emit(w, at, 0, details) }

// Critical is a kind of happening that must not be lost, such as a death. Each
// reaches every client that it is meant for exactly once, in order. It has no
// place, and is in no φ set.
type Critical[T any] struct{ event[T] }

// NewCritical declares a critical event.
func NewCritical[T any](name string) *Critical[T] {
	return &Critical[T]{newEvent[T](name, round.Critical)}
}

// Announce tells everyone who is seated.
func (c *Critical[T]) Announce(w *World, details T) { c.emit(w, Vec{}, 0, details) }

// Tell tells one seat.
func (c *Critical[T]) Tell(w *World, seat Seat, details T) {
	if seat != 0 {
		c.emit(w, Vec{}, seat, details)
	}
}

type event[T any] struct {
	declaration
	codec fields.Codec[T]
}

func newEvent[T any](name string, class round.Class) event[T] {
	codec, err := fields.For[T]()
	return event[T]{declaration{name: name, class: class, fields: codec.Fields, unexported: codec.Unexported, err: err}, codec}
}

// emission is an event that the rules have raised.
type emission struct {
	kind    int
	at      Vec
	only    Seat
	row     []int64
	foreign bool // it happened on another node
}

func (e *event[T]) emit(w *World, at Vec, only Seat, details T) {
	row, cut := e.codec.Encode(nil, &details)
	w.warnOfCut(e.name, cut)
	w.emitted = append(w.emitted, emission{kind: w.index(&e.declaration), at: at, only: only, row: row})
}

// Occurrence is an event that a client has received. Its kind's Read gives the details.
type Occurrence struct {
	// Pos is where a thinned event happened.
	Pos Vec
	// Tick is that of the round which brought it.
	Tick int

	kind *declaration
	row  []int64
}

// Read returns an occurrence's details, if it is of this kind.
func (e *event[T]) Read(o Occurrence) (details T, ok bool) {
	if o.kind != &e.declaration {
		return details, false
	}
	e.codec.Fill(&details, o.row)
	return details, true
}
