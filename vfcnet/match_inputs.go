package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxInputLead is the furthest ahead, in ticks, that an input may be dated.
const maxInputLead = 5 * TicksPerSecond

// takeInput queues a peer's controls or order for their tick.
func (m *match) takeInput(p *peer, input *wire.Input, order bool) error {
	if m.phase != PhaseActive || input.Stage != m.stage.serial || p.spectator {
		return nil
	}
	if m.game.Input == nil || !m.game.Input.fits(input.Fields) {
		return errors.New("the game has no such input")
	}
	if p.inputs.Full() && p.inputs.At(0).Order {
		return errors.New("too many of its orders are waiting")
	}
	tick := min(input.Tick, m.stage.tick+maxInputLead)
	// An order waits for the countdown. So does what follows it, or the queue would take that for a clock set back.
	countdown := m.stage.countdownTicks()
	waiting := p.inputs.Len()
	if order || (waiting > 0 && p.inputs.At(waiting-1).Tick > countdown) {
		tick = max(tick, countdown+1)
	}
	late := tick <= m.stage.tick && p.bot == nil
	if p.bot == nil {
		m.tally.inputs++
	}
	if late {
		m.tally.lateInputs++
	}
	p.inputs.Push(inputs.Input{
		Tick: tick, Row: input.Fields, ViewDelay: inputs.ViewDelay{Received: input.Heard, Shown: input.Shown}, Order: order,
		Late: late,
	})
	return nil
}

// applyInputs gives the world each peer's input for the coming tick.
func applyInputs(s *stage, r *matchRoster) {
	tick := s.tick + 1
	for _, p := range r.peers {
		if p.inputs.Due(tick) {
			s.apply(r.seat(p.seat).popInput(tick, s.confirmed))
		}
	}
}

// popInput takes the seat's next input, which the caller applies at that tick. No rollback can go back past the tick confirmed.
func (s *seat) popInput(tick, confirmed int) command {
	in := s.peer.inputs.Pop()
	s.peer.lastInputTick = tick
	if in.Order {
		s.orders.Count(tick, confirmed)
	}
	return command{op: opInput, seat: s.Seat, input: in.Row, viewDelay: in.ViewDelay}
}

// sendOrderCount tells a player how many of their seat's orders have been applied.
// A bot's connection cannot fail, so it needs no count.
func (p *peer) sendOrderCount(g *Game, s *seat, final bool) {
	if p.plays() && g.Input != nil {
		p.send(wire.Encode(&wire.OrderCount{Applied: s.orders.Applied, Final: final}))
	}
}

// endOrders gives each player their final count, when play ends or is cut short.
func endOrders(s *stage, r *matchRoster) {
	for _, p := range r.peers {
		if !p.spectator {
			r.seat(p.seat).orders.End(s.confirmed)
			p.sendOrderCount(s.game, r.seat(p.seat), true)
		}
	}
}
