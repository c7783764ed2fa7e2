package vfcnet

import (
	"iter"
	"reflect"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/aggregate"
	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
)

// Engine says which prediction engine follows an object.
type Engine int

// The engines. Custom+i is the game's own, at index i of [Layout.Engines].
const (
	Linear Engine = iota
	Circular
	Custom
)

// Body is what the runtime knows of every object. The rules move it: Vel and
// Turn only tell clients how it is expected to go on.
type Body struct {
	Pos Vec
	// Vel is in world units a second.
	Vel Vec
	// Turn is in radians a second. See [deadreckon.Motion].
	Turn float64
	// Engine may be switched at any time.
	Engine Engine
	Owner  Seat
	// Private keeps the object from everyone but its owner, and any spectator who
	// follows the owner. [Game.HiddenInformation] keeps it from spectators too.
	Private bool
	// Team, when not 0, shows the object to that team and to nobody else, whatever the [Filter].
	Team int

	jumps   uint32
	revised bool
	foreign bool
	history *[]segment `save:"trail"` // its position history, if the game uses lag compensation
}

// Revise starts a new trajectory after this tick, without waiting for the body
// to leave its last. Call it when Turn announces something that is yet to happen.
func (b *Body) Revise() { b.revised = true }

// Teleport moves the body, and has clients show the jump rather than fade it.
func (b *Body) Teleport(to Vec) {
	b.Pos = to
	b.jumps++
}

func (b *Body) motion() deadreckon.Motion {
	return deadreckon.Motion{Pos: b.Pos, Vel: b.Vel, Turn: b.Turn}
}

// Object is a primary: the server's own copy. The rules change it freely, and
// the runtime notices after each tick.
type Object[T any] struct {
	ID ID
	Body
	State T

	entry    entry
	movement movement `save:"passage"`
}

// entry is an object's bookkeeping.
type entry struct {
	slot    schedule.Slot `save:"-"`
	placed  bool          `save:"-"` // it has a slot
	removed bool
	ghost   *ghost // or nil for the node's own
	hops    int

	member   *aggregate.Member `save:"-"`
	memberOf Seat              `save:"-"` // the owner when member was made
}

// Remove destroys the object. It is safe while ranging over [Kind.All].
func (o *Object[T]) Remove() { o.entry.removed = true }

// Removed reports whether the object has been destroyed.
func (o *Object[T]) Removed() bool { return o.entry.removed }

// Kind is a kind of object, whose state is a T.
type Kind[T any] struct {
	declaration
	codec fields.Codec[T]
}

// NewKind declares a kind from a plain struct. Its exported fields are
// replicated: booleans, integers, floats, strings, times and durations, and arrays, structs, slices and maps
// of those. Unexported fields may be of any type, and stay on the server.
//
// A float needs its precision in a tag, such as `vfc:"step=0.1"`. A string needs its most bytes, as
// in `vfc:"bytes=40"`, and a slice or a map its most elements: `vfc:"max=16"`. A tag also applies to everything
// inside its field, as in `vfc:"max=8,bytes=12"`. What is too long is cut for clients, and the server logs a warning.
//
// Only the elements that change are sent. Each read on a client returns new slices and maps. A time arrives in UTC.
func NewKind[T any](name string) *Kind[T] {
	codec, err := fields.For[T]()
	// The body's owner travels as the first field.
	all := append([]fields.Field{{Name: "Owner"}}, codec.Fields...)
	d := declaration{name: name, class: round.Object, fields: all, unexported: codec.Unexported, err: err, state: reflect.TypeFor[T]()}
	k := &Kind[T]{d, codec}
	k.newStore = func() store { return &pool[T]{kind: name, of: k, byID: map[ID]*Object[T]{}} }
	return k
}

// Measured sets what the value bound ν limits for this kind, and returns the
// kind. Divergence is given the distance between a replica and its primary, which
// is the default, and both their exported fields.
func (k *Kind[T]) Measured(divergence func(distance float64, replica, primary *T) float64) *Kind[T] {
	k.newMeasure = func() measure {
		var replica, primary T
		return func(distance float64, replicaRow, primaryRow []int64) float64 {
			k.codec.Fill(&replica, replicaRow[1:])
			k.codec.Fill(&primary, primaryRow[1:])
			return divergence(distance, &replica, &primary)
		}
	}
	return k
}

func (k *Kind[T]) pool(w *World) *pool[T] { return w.stores[w.index(&k.declaration)].(*pool[T]) }

// Spawn adds an object to the world. Its velocity is rounded to the wire's, so
// that what merely drifts is sent once.
func (k *Kind[T]) Spawn(w *World, body Body, state T) *Object[T] {
	rounded := w.format.Quantise(0, 0, body.motion())
	body.Vel = w.format.Motion(&rounded).Vel
	w.lastID++
	return k.pool(w).add(w.lastID, body, state)
}

// Get returns the object of this kind with that id, or nil. It may be [Object.Foreign].
func (k *Kind[T]) Get(w *World, id ID) *Object[T] {
	if o := k.pool(w).byID[id]; o != nil && !o.Removed() {
		return o
	}
	return nil
}

// All ranges over the kind's objects, oldest first, without those spawned meanwhile.
func (k *Kind[T]) All(w *World) iter.Seq[*Object[T]] { return k.each(w, false) }

func (k *Kind[T]) each(w *World, foreign bool) iter.Seq[*Object[T]] {
	return func(yield func(*Object[T]) bool) {
		for _, o := range k.pool(w).objects {
			if !o.Removed() && (foreign || !o.foreign) && !yield(o) {
				return
			}
		}
	}
}
