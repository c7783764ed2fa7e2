package vfcnet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxOrderLead is the furthest ahead, in ticks, that an order is scheduled. A longer backlog
// waits on the client, which keeps a burst of orders within the server's rate limit.
const maxOrderLead = TicksPerSecond / 2

var (
	errOrderAfterPlay     = fmt.Errorf("%w: play has ended", ErrOrderNotApplied)
	errOrderOffline       = fmt.Errorf("%w: the client has left the match", ErrOrderNotApplied)
	errOrderSpectator     = fmt.Errorf("%w: a spectator gives no orders", ErrOrderNotApplied)
	errOrderBacklog       = fmt.Errorf("%w: %d orders are waiting already", ErrOrderNotApplied, orders.MaxWaiting)
	errOrderTooLarge      = fmt.Errorf("%w: it is larger than %d bytes", ErrOrderNotApplied, MaxClientMessage)
	errOrderOutOfRange    = fmt.Errorf("%w: it has a number beyond ±2^53", ErrOrderNotApplied)
	errControlsUnsendable = fmt.Errorf(
		"the controls were not sent: they are larger than %d bytes, or have a number beyond ±2^53",
		MaxClientMessage,
	)
)

// inputSender sends a client's held controls and its orders, across connections and views.
type inputSender struct {
	world  worldKey
	state  senderState
	outbox orders.Outbox[[]int64]
	// controls are the last that were held. holding is false once an order has replaced them.
	controls []int64
	holding  bool
	// delay is the input delay that the server asks for, in ticks.
	delay int
	lost  lostOrders
	// scratch is the memory in which each input is encoded.
	scratch []int64
	// lastCut is the last cut in an input that the player has been told of, or nil.
	lastCut *fields.Cut
	// holdRefused is whether the last controls could not be sent.
	holdRefused bool
}

type senderState int

const (
	senderSuspended     senderState = iota // until the next stage message
	senderAwaitingCount                    // until the server's count of orders, or else its first round
	senderOpen
	senderEnded // play is over in this world
)

// worldKey tells one world from another. Unlike a stage's serial, it survives a failover.
type worldKey struct {
	game   *Game
	seed   uint32
	origin int
}

func worldKeyOf(v *View) worldKey {
	return worldKey{game: v.game, seed: v.setup.Seed, origin: v.clock.origin}
}

func (s *inputSender) hold(v *View, row []int64) {
	if worldKeyOf(v) != s.world || v.client.spectating {
		return
	}
	wasRefused := s.holdRefused
	s.holdRefused = slices.ContainsFunc(row, beyondWire) || !fitsMessage(row, 0)
	if s.holdRefused {
		if !wasRefused {
			v.client.chat.addNotice(errControlsUnsendable)
		}
		return
	}
	s.controls = append(s.controls[:0], row...)
	s.holding = true
	s.flush(v.client)
}

func (s *inputSender) order(v *View, row []int64, cut *fields.Cut) {
	var err error
	switch {
	case v.client.err != nil:
		err = errOrderOffline
	case v.client.spectating:
		err = errOrderSpectator
	case worldKeyOf(v) != s.world || s.state == senderEnded:
		err = errOrderAfterPlay
	case cut != nil && cut.Collection:
		err = fmt.Errorf("%w: %s", ErrOrderNotApplied, cut.Message)
	case slices.ContainsFunc(row, beyondWire):
		err = errOrderOutOfRange
	case !fitsMessage(row, 0):
		err = errOrderTooLarge
	case !s.outbox.Add(slices.Clone(row)):
		err = errOrderBacklog
	}
	if err != nil {
		s.lost.add(v.game, slices.Clone(row), err)
		return
	}
	s.holding = false
	s.flush(v.client)
}

func beyondWire(n int64) bool { return n > wire.MaxInteger || n < -wire.MaxInteger }

// fitsMessage reports whether a row and a name fit in one message. Only a very long row is encoded to find out.
func fitsMessage(row []int64, nameBytes int) bool {
	const maxHeaderBytes, maxFieldBytes = 64, 9
	if maxHeaderBytes+nameBytes+maxFieldBytes*len(row) <= MaxClientMessage {
		return true
	}
	return maxHeaderBytes+nameBytes+len(wire.Encode(&wire.Order{Fields: row})) <= MaxClientMessage
}

// flush sends what it can: the waiting orders first, and then the controls if they have changed.
func (s *inputSender) flush(c *Client) {
	v := c.view
	if s.state != senderOpen || v == nil || c.session.Down() {
		return
	}
	earliest := int(max(v.clock.now, v.clock.inputTick)) + 1 + s.delay
	v.inputs.rewind(earliest)
	for s.outbox.HasUnsent() && earliest > v.countdownTicks() {
		if v.inputs.full() || v.inputs.lastTick >= earliest+maxOrderLead {
			return
		}
		message := recordInput(v, earliest, s.outbox.Next(), true)
		if s.outbox.Counted() {
			c.send((*wire.Order)(message))
		} else {
			c.send(message)
		}
	}
	if s.holding && !v.inputs.full() && v.inputs.differs(s.controls) {
		c.send(recordInput(v, earliest, slices.Clone(s.controls), false))
	}
}

// recordInput keeps an input for prediction, and returns its message. The message also says how
// old the player's picture of the world is, for the server's lag compensation.
func recordInput(v *View, earliest int, row []int64, order bool) *wire.Input {
	tick := v.inputs.add(earliest, row, order)
	v.avatar.invalidate()
	return &wire.Input{
		Stage:  v.serial,
		Tick:   tick,
		Fields: row,
		Heard:  int(v.clock.inputTick - v.client.clock.ReceiveTick() + float64(v.clock.origin)),
		Shown:  int(v.clock.behind() + v.interpolator.maxLocalLag()/2),
	}
}

// suspend stops sending until the next stage message.
func (s *inputSender) suspend() {
	if s.state != senderEnded {
		s.state = senderSuspended
	}
}

// beginStage runs after each stage message, whether for a new world or for a resumed one.
func (s *inputSender) beginStage(v *View) {
	if worldKeyOf(v) != s.world {
		s.end(errOrderAfterPlay)
		s.world = worldKeyOf(v)
		s.outbox = orders.Outbox[[]int64]{}
	}
	s.state = senderAwaitingCount
}

// applyOrderCount handles the server's count of the orders that it has applied.
func (s *inputSender) applyOrderCount(m *wire.OrderCount) {
	switch {
	case m.Final && s.state != senderEnded:
		s.lost.addAll(s.world.game, s.outbox.End(m.Applied), errOrderAfterPlay)
		s.end(errOrderAfterPlay)
	case s.state == senderAwaitingCount:
		s.lost.addAll(s.world.game, s.outbox.Resume(m.Applied), nil)
		s.state = senderOpen
	}
}

// applyRound drops the inputs that a round acknowledges.
func (s *inputSender) applyRound(v *View) {
	if s.state == senderAwaitingCount {
		s.lost.addAll(s.world.game, s.outbox.ResumeUncounted(), nil)
		s.state = senderOpen
	}
	for range v.inputs.acknowledge(v.decoder.Inputs) {
		s.outbox.Acknowledge()
	}
}

// end gives up the orders that remain. Those that were never sent are reported with the reason.
func (s *inputSender) end(reason error) {
	s.lost.addAll(s.world.game, s.outbox.Abandon(), reason)
	s.state = senderEnded
	s.holding = false
}

// takeNewLoss returns why the last order was lost, if one was since the last call and play goes on without it.
func (s *inputSender) takeNewLoss() error {
	err := s.lost.takeNewError()
	if s.state == senderEnded || errors.Is(err, errOrderAfterPlay) {
		return nil
	}
	return err
}

// lostOrders holds the orders that the client has given up, until [Input.Lost] collects them.
type lostOrders struct {
	list []lostOrder
	// count includes those that are no longer in the list, and announced is the count that the player has been told of.
	count, announced int
}

type lostOrder struct {
	input InputDeclaration
	row   []int64
	err   error
}

// add keeps an order. If nobody collects them, the oldest are dropped, and only counted.
func (l *lostOrders) add(g *Game, row []int64, err error) {
	l.list = append(l.list, lostOrder{input: g.Input, row: row, err: err})
	l.list = l.list[max(0, len(l.list)-2*orders.MaxWaiting):]
	l.count++
}

// addAll keeps the orders that an outbox has given up. Those that were certainly not applied get the error notApplied.
func (l *lostOrders) addAll(g *Game, losses orders.Losses[[]int64], notApplied error) {
	if losses.Forgotten > 0 {
		err := fmt.Errorf("%w: a failover undid %d orders that were too old to send again", ErrOrderNotApplied, losses.Forgotten)
		l.add(g, nil, err) // One entry stands for all of them.
		l.count += losses.Forgotten - 1
	}
	for _, row := range losses.InDoubt {
		l.add(g, row, ErrOrderInDoubt)
	}
	for _, row := range losses.NotApplied {
		l.add(g, row, notApplied)
	}
}

// takeNewError returns the error of the last order in the list, if any order has been lost since the last call.
func (l *lostOrders) takeNewError() error {
	isNew := l.count > l.announced
	l.announced = l.count
	if !isNew || len(l.list) == 0 {
		return nil
	}
	return l.list[len(l.list)-1].err
}
