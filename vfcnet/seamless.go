package vfcnet

import (
	"iter"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// Seamless lets a game's world be shared among the nodes of a cluster, each of which
// runs the rules for the objects in its own rectangle. docs/hosting/cluster.md describes it.
//
// An object goes to another node whole, with its unexported fields, so its state must
// name other objects by ID and not by pointer. A player goes with their avatar. A kind
// whose φ set has no zones stays where it is: each node has its own. Play never ends.
type Seamless struct {
	// Reach is how far from an avatar things must be able to touch across a border, such as the range of a shot.
	Reach float64
	// Speed is the fastest that an avatar moves, in units a second.
	Speed float64
	// Message is the game's [Message], if its rules act on foreign objects.
	Message MessageDeclaration
}

// Share returns the corners of the part that this node runs, and whether the world is seamless.
// If it is not, or while NewRules runs, the part is the whole world.
func (w *World) Share() (low, high Vec, seamless bool) {
	if s := w.share; s != nil {
		return s.low, s.high, true
	}
	return Vec{}, w.Space().Size, false
}

// share is what a world knows of being one node's part of a larger one.
type share struct {
	low, high Vec
	serial    int // the node's
	// What the rules have sent in this tick, and been sent for it.
	outgoing, incoming []nodeMessage
	awards             []award
}

type nodeMessage struct {
	To   ID
	Row  []int64
	Hops int
}

type award struct {
	Seat         Seat
	Points, Hops int
}

// Foreign reports whether the object is another node's. This one then holds a ghost: a replica that
// moves by itself and has only the exported fields. To change it, send its owner a [Message].
func (o *Object[T]) Foreign() bool { return o.entry.ghost != nil }

// Known is [Kind.All] with the foreign objects too: those near this node's players.
func (k *Kind[T]) Known(w *World) iter.Seq[*Object[T]] { return k.each(w, true) }

// Award adds to the score of a seat, on whichever node its player is.
func (w *World) Award(seat Seat, points int) {
	if p := w.Player(seat); p != nil {
		p.Score += points
	} else if w.share != nil && seat != 0 {
		w.share.awards = append(w.share.awards, award{Seat: seat, Points: points})
	}
}

// MessageDeclaration is a [Message], whatever its type.
type MessageDeclaration interface {
	fault() error
	unexported() []fields.Unexported
}

// Message is what the rules on one node ask of an object on another: a T as [NewKind] describes it.
type Message[T any] struct {
	codec fields.Codec[T]
	err   error
}

// NewMessage declares a game's message.
func NewMessage[T any]() *Message[T] {
	codec, err := fields.For[T]()
	return &Message[T]{codec, err}
}

func (m *Message[T]) fault() error                    { return m.err }
func (m *Message[T]) unexported() []fields.Unexported { return m.codec.Unexported }

// Send has a message reach the owner of a foreign object, once and about a tick later.
// It follows an object that has moved on, and is dropped if that no longer exists.
func (m *Message[T]) Send(w *World, to ID, value T) {
	if w.share != nil {
		row, cut := m.codec.Encode(nil, &value)
		w.warnOfCut("message", cut)
		w.share.outgoing = append(w.share.outgoing, nodeMessage{To: to, Row: row})
	}
}

// Received ranges over the messages for this tick, each with the id of one of this node's own objects.
func (m *Message[T]) Received(w *World) iter.Seq2[ID, T] {
	return func(yield func(ID, T) bool) {
		if w.share == nil {
			return
		}
		for _, l := range slices.Clip(w.share.incoming) {
			var value T
			m.codec.Fill(&value, l.Row)
			if !yield(l.To, value) {
				return
			}
		}
	}
}
