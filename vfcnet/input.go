package vfcnet

import (
	"errors"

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
	return &Input[T]{codec: codec, err: err}
}

func (in *Input[T]) fault() error          { return in.err }
func (in *Input[T]) fits(row []int64) bool { return in.codec.Fits(row) }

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
func (in *Input[T]) Hold(v *View, value T) { v.client.inputs.hold(v, in.row(v, &value)) }

// Send sends an order, even if it is the same as the last. The rules get it from [Input.Fresh]
// exactly once, and after all earlier orders. That holds when it is late, and across
// rollbacks, outages and failover. An order sent during the countdown or an outage waits.
// One that cannot be applied is returned by [Input.Lost].
func (in *Input[T]) Send(v *View, value T) { v.client.inputs.order(v, in.row(v, &value)) }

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

// row encodes a value, without the zeros at its end. The result is valid until the next call.
func (in *Input[T]) row(v *View, value *T) []int64 {
	row := in.codec.Append(v.client.inputs.scratch[:0], value)
	v.client.inputs.scratch = row
	return trimZeros(row)
}

func trimZeros(row []int64) []int64 {
	for len(row) > 0 && row[len(row)-1] == 0 {
		row = row[:len(row)-1]
	}
	return row
}
