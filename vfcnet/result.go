package vfcnet

import (
	"fmt"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
)

// Result is a kind of value that the rules hand to the program around the match, such as a score to store.
// The rules cannot store it themselves, because a rollback or a [Replay] runs a tick again.
//
// T is any plain data: it needs no tags, and cannot hold a function, a channel or an interface's value.
type Result[T any] struct{ kind resultKind }

// resultKind is known by its address, since two games may give their results the same name.
type resultKind struct{ name string }

func (*resultKind) constant() {}
func (*Result[T]) constant()  {}

// NewResult declares a kind of result. It is not listed in the [Game].
func NewResult[T any](name string) *Result[T] { return &Result[T]{kind: resultKind{name: name}} }

// Emit hands a copy of the value to [Config.OnResult], once no rollback can undo it.
// Call it from any method of the [Rules]. It panics if the value is not plain data.
func (r *Result[T]) Emit(w *World, value T) {
	data, err := clone.Save[constant](&value)
	if err == nil {
		_, err = load[T](data)
	}
	if err != nil {
		panic(fmt.Sprintf("vfcnet: the result %q is not plain data: %v", r.kind.name, err))
	}
	w.effects.addResult(emittedResult{kind: &r.kind, name: r.kind.name, tick: w.tick, data: data})
}

// Read returns a delivery's value, if it is a result of this kind.
func (r *Result[T]) Read(d Delivery) (value T, ok bool) {
	fromCheckpoint := d.kind == nil
	if d.Name != r.kind.name || (d.kind != &r.kind && !fromCheckpoint) {
		return value, false
	}
	loaded, err := load[T](d.data)
	if err != nil {
		return value, false
	}
	return *loaded, true
}

// Delivery is one result that the rules have emitted. [Result.Read] gives its value.
//
// Each is delivered exactly once, unless a node of a cluster crashes. The match then goes on from
// its last checkpoint, and the results since that checkpoint may be emitted and delivered again.
type Delivery struct {
	// Key is the same when a result is delivered again after a crash, and differs in every other case.
	// Play may go differently the second time, so let the later delivery replace the earlier one in your store.
	// In a seamless world another node takes over, and a result that it emits again has a new key.
	Key string
	// Name is the name of the [Result].
	Name string
	// Match is the match's ID, and Game the name of its game.
	Match, Game string
	// Tick is the world's tick when the result was emitted.
	Tick int

	kind *resultKind
	data []byte
}
