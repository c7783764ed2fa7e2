package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// takeInput queues a peer's controls or order for their tick.
func (m *match) takeInput(p *peer, input *wire.Input, order bool) error {
	if m.phase != PhaseActive || input.Stage != m.stage.serial || p.spectator {
		return nil
	}
	if m.game.Input == nil || !m.game.Input.fits(input.Fields) {
		return errors.New("the game has no such input")
	}
	if len(p.inputs.waiting) == maxQueuedInputs && p.inputs.waiting[0].order {
		return errors.New("too many of its orders are waiting")
	}
	tick := min(input.Tick, m.stage.tick+maxInputLead)
	if order {
		tick = max(tick, m.stage.countdownTicks()+1)
	}
	p.inputs.push(datedInput{
		tick: tick, row: input.Fields, sight: viewDelay{input.Heard, input.Shown}, order: order,
		late: tick <= m.stage.tick && p.bot == nil,
	})
	return nil
}

// applyInputs gives the world each peer's input for the coming tick.
func (m *match) applyInputs() {
	tick := m.stage.tick + 1
	for _, p := range m.peers {
		if p.inputs.due(tick) {
			m.stage.apply(m.popInput(p, tick))
		}
	}
}

// popInput takes a peer's next input, which the caller applies at that tick.
func (m *match) popInput(p *peer, tick int) command {
	in := p.inputs.pop()
	p.gave = tick
	if in.order {
		m.seat(p.seat).orders.Count(tick, m.stage.confirmed)
	}
	return command{opInput, p.seat, in.row, in.sight}
}

// sendOrderCount tells a player how many of their orders have been applied. A bot's connection cannot fail, so it needs no count.
func (m *match) sendOrderCount(p *peer, final bool) {
	if p.plays() && m.game.Input != nil {
		p.send(wire.Encode(&wire.OrderCount{Applied: m.seat(p.seat).orders.Applied, Final: final}))
	}
}

// endOrders gives each player their final count, when play ends or is cut short.
func (m *match) endOrders() {
	if m.phase != PhaseActive {
		return
	}
	for _, p := range m.peers {
		if !p.spectator {
			m.seat(p.seat).orders.End(m.stage.confirmed)
			m.sendOrderCount(p, true)
		}
	}
}
