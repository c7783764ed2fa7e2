package vfcnet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxOrderLead is how far ahead, in ticks, an order is dated at most. A longer backlog
// waits on the client, which keeps a burst of orders within the server's rate limit.
const maxOrderLead = TicksPerSecond / 2

var (
	errOrderAfterPlay = fmt.Errorf("%w: play has ended", ErrOrderNotApplied)
	errOrderOffline   = fmt.Errorf("%w: the client has left the match", ErrOrderNotApplied)
	errOrderSpectator = fmt.Errorf("%w: a spectator gives no orders", ErrOrderNotApplied)
	errOrderBacklog   = fmt.Errorf("%w: %d orders are waiting already", ErrOrderNotApplied, orders.MaxWaiting)
	errOrderTooLarge  = fmt.Errorf("%w: it is larger than %d bytes", ErrOrderNotApplied, MaxClientMessage)
)

// inputSender sends a client's held controls and its orders, across connections and views.
type inputSender struct {
	world  worldKey
	state  senderState
	outbox orders.Outbox
	// controls are the last that were held. holding is false once an order has superseded them.
	controls []int64
	holding  bool

	lost      []lostOrder
	lostCount int
	// announced is the lostCount that the player has been told of.
	announced int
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

func (v *View) worldKey() worldKey { return worldKey{v.game, v.setup.Seed, v.origin} }

type lostOrder struct {
	input InputDeclaration
	row   []int64
	err   error
}

func (s *inputSender) hold(v *View, row []int64) {
	if v.worldKey() != s.world || v.client.spectating {
		return
	}
	s.controls = append(s.controls[:0], row...)
	s.holding = true
	s.flush(v.client)
}

func (s *inputSender) order(v *View, row []int64) {
	var err error
	switch {
	case v.client.err != nil:
		err = errOrderOffline
	case v.client.spectating:
		err = errOrderSpectator
	case v.worldKey() != s.world || s.state == senderEnded:
		err = errOrderAfterPlay
	case !fitsMessage(row):
		err = errOrderTooLarge
	case !s.outbox.Add(row):
		err = errOrderBacklog
	}
	if err != nil {
		s.lose(v.game, slices.Clone(row), err)
		return
	}
	s.holding = false
	s.flush(v.client)
}

func fitsMessage(row []int64) bool {
	const header, widestField = 64, 9 // bytes
	return header+widestField*len(row) <= MaxClientMessage || header+len(wire.Encode(&wire.Order{Fields: row})) <= MaxClientMessage
}

// flush sends what it can: the waiting orders first, and then the controls if they have changed.
func (s *inputSender) flush(c *Client) {
	v := c.view
	if s.state != senderOpen || v == nil || !c.outage.since.IsZero() {
		return
	}
	soonest := int(max(v.now, v.ahead)) + 1 + c.inputLag
	// The server's queue is never longer than the client's copy, so it cannot overflow.
	hasRoom := func() bool { return len(v.inputs.waiting) < maxQueuedInputs }
	for s.outbox.HasUnsent() && soonest > v.countdownTicks() {
		if !hasRoom() || v.lastInput >= soonest+maxOrderLead {
			return
		}
		message := v.queueInput(soonest, s.outbox.Next(), true)
		if s.outbox.Counted() {
			c.send((*wire.Order)(message))
		} else {
			c.send(message)
		}
	}
	if s.holding && hasRoom() && !slices.Equal(s.controls, v.inputs.latest()) {
		c.send(v.queueInput(soonest, slices.Clone(s.controls), false))
	}
}

// queueInput dates an input for the first free tick from soonest on, keeps it for prediction, and returns its message.
func (v *View) queueInput(soonest int, row []int64, order bool) *wire.Input {
	v.lastInput = max(v.lastInput+1, soonest)
	v.inputs.push(datedInput{tick: v.lastInput, row: row, order: order})
	v.avatar.stale = true
	return &wire.Input{
		Stage: v.serial, Tick: v.lastInput, Fields: row,
		Heard: int(v.ahead - v.client.clock.heard() + float64(v.origin)), Shown: int(v.weight.behind + v.longestLag()/2),
	}
}

// suspend stops sending until the next stage message.
func (s *inputSender) suspend() {
	if s.state != senderEnded {
		s.state = senderSuspended
	}
}

// beginStage follows each stage message, whether for a new world or for a resumed one.
func (s *inputSender) beginStage(v *View) {
	if v.worldKey() != s.world {
		s.end(errOrderAfterPlay)
		s.world = v.worldKey()
		s.outbox = orders.Outbox{}
	}
	s.state = senderAwaitingCount
}

// takeCount handles the server's count of the orders that it has applied.
func (s *inputSender) takeCount(m *wire.OrderCount) {
	switch {
	case m.Final && s.state != senderEnded:
		s.report(s.outbox.End(m.Applied), errOrderAfterPlay)
		s.end(errOrderAfterPlay)
	case s.state == senderAwaitingCount:
		s.report(s.outbox.Resume(m.Applied), nil)
		s.state = senderOpen
	}
}

// takeRound drops the inputs that a round acknowledges.
func (s *inputSender) takeRound(v *View) {
	if s.state == senderAwaitingCount {
		s.report(s.outbox.ResumeUncounted(), nil)
		s.state = senderOpen
	}
	for v.inputs.applied < v.decoder.Inputs && len(v.inputs.waiting) > 0 {
		if v.inputs.pop().order {
			s.outbox.Acknowledge()
		}
	}
}

// end gives up the orders that remain. Those that were never sent are reported with the reason.
func (s *inputSender) end(reason error) {
	s.report(s.outbox.Abandon(), reason)
	s.state = senderEnded
	s.holding = false
}

func (s *inputSender) report(lost orders.Losses, notApplied error) {
	if lost.Forgotten > 0 {
		s.lose(
			s.world.game,
			nil,
			fmt.Errorf("%w: a failover undid %d orders that were too old to send again", ErrOrderNotApplied, lost.Forgotten),
		)
		s.lostCount += lost.Forgotten - 1
	}
	for _, row := range lost.InDoubt {
		s.lose(s.world.game, row, ErrOrderInDoubt)
	}
	for _, row := range lost.NotApplied {
		s.lose(s.world.game, row, notApplied)
	}
}

// announceLosses posts a notice of the orders lost since the last call, if play goes on without them.
func (s *inputSender) announceLosses(c *Client) {
	if s.lostCount > s.announced && len(s.lost) > 0 && s.state != senderEnded {
		if err := s.lost[len(s.lost)-1].err; !errors.Is(err, errOrderAfterPlay) {
			c.hear(&wire.Chat{Text: Sentence(err)})
		}
	}
	s.announced = s.lostCount
}

// lose keeps an order for [Input.Lost]. If nobody collects them, the oldest are only counted.
func (s *inputSender) lose(g *Game, row []int64, err error) {
	s.lost = append(s.lost, lostOrder{g.Input, row, err})
	s.lost = s.lost[max(0, len(s.lost)-2*orders.MaxWaiting):]
	s.lostCount++
}
