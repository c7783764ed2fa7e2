package vfcnet

import (
	"errors"
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// InputDeclaration is an [Input], whatever its type.
type InputDeclaration interface {
	fault() error
	fits(row []int64) bool
	fields() []fields.Field
	unexported() []fields.Unexported
	sendRandom(*View, *rand.Rand)
}

// Input is what a game's players send: a T as [NewKind] describes it, holding
// the state of their controls or one order. Each input is sent whole, but zeros at
// its end cost nothing. A seat's inputs apply in order, at most one a tick.
type Input[T any] struct {
	codec fields.Codec[T]
	err   error
}

// NewInput declares a game's input.
func NewInput[T any]() *Input[T] {
	codec, err := fields.For[T]()
	return &Input[T]{codec: codec, err: err}
}

func (in *Input[T]) fault() error                    { return in.err }
func (in *Input[T]) fits(row []int64) bool           { return in.codec.Fits(row) }
func (in *Input[T]) fields() []fields.Field          { return in.codec.Fields }
func (in *Input[T]) unexported() []fields.Unexported { return in.codec.Unexported }

// Held returns the player's latest input, which is zero during the countdown.
// The client is untrusted, so any value of T can arrive.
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

// Hold sets the state of the client's controls, and sends it if it has changed. A predicted
// avatar responds at once. On a bad link, a state may be skipped for the one after it.
// A string or a collection that is too long is cut, with a notice in [Client.Chat].
func (in *Input[T]) Hold(v *View, value T) {
	row, _ := in.encode(v.client, &value)
	v.client.inputs.hold(v, row)
}

// Send sends an order, even if it is the same as the last. The rules get it from [Input.Fresh]
// exactly once, and after all earlier orders. That holds when it is late, and across
// rollbacks, outages and failover. An order sent during the countdown or an outage waits.
// One that cannot be applied is returned by [Input.Lost], as is one with a collection that is too long.
func (in *Input[T]) Send(v *View, value T) {
	row, cut := in.encode(v.client, &value)
	v.client.inputs.order(v, row, cut)
}

// The reasons in a [LostOrder]. Test for them with [errors.Is].
var (
	// ErrOrderNotApplied is for an order that certainly had no effect on the world.
	ErrOrderNotApplied = errors.New("the order was not applied")
	// ErrOrderInDoubt is for an order that was sent, and that may or may not have been applied.
	ErrOrderInDoubt = errors.New("the connection ended before the order was acknowledged")
)

// LostOrder is an order from [Input.Send] that the client has given up.
type LostOrder[T any] struct {
	Order T
	Err   error
}

// Lost returns the orders that the client has given up since the last call, for example because
// play ended first. It also works after the client has closed. [Stats.LostOrders] counts them.
func (in *Input[T]) Lost(c *Client) []LostOrder[T] {
	var found []LostOrder[T]
	var others []lostOrder // of another game that the client has played
	for _, lost := range c.inputs.lost.list {
		if lost.input != InputDeclaration(in) {
			others = append(others, lost)
			continue
		}
		order := LostOrder[T]{Err: lost.err}
		in.codec.Fill(&order.Order, lost.row)
		found = append(found, order)
	}
	c.inputs.lost.list = others
	return found
}

// encode returns a value's row without the zeros at its end, and what was cut from it. The row is valid until the next call.
func (in *Input[T]) encode(c *Client, value *T) ([]int64, *fields.Cut) {
	row, cut := in.codec.Encode(c.inputs.scratch[:0], value)
	c.inputs.scratch = row
	if cut != nil && cut != c.inputs.lastCut {
		c.inputs.lastCut = cut
		c.chat.addNotice(errors.New("in an input, " + cut.Message))
	}
	return trimZeros(row), cut
}

func trimZeros(row []int64) []int64 {
	for len(row) > 0 && row[len(row)-1] == 0 {
		row = row[:len(row)-1]
	}
	return row
}
