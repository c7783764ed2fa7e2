package vfcnet

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// receive handles a seated client's message. A bad one costs it its seat.
func (m *match) receive(p *peer, data []byte) {
	if !m.seated(p) || p.fault != "" {
		return
	}
	message, err := wire.Decode(data)
	if err == nil {
		err = m.handle(p, message)
	}
	if err != nil {
		p.fault = refusal(err)
	}
}

func refusal(err error) string { return fmt.Sprintf("The server refused a message (%v).", err) }

// handle ignores what may merely have crossed a change of phase or of leader on
// the wire, and refuses only what no honest client sends.
func (m *match) handle(p *peer, message wire.Message) error {
	switch request := message.(type) {
	case *wire.Input:
		return m.takeInput(p, request)
	case *wire.Ping:
		return m.answerPing(p, request)
	case *wire.Point:
		i := slices.IndexFunc(m.game.ClientPivots, func(p phi.Pivot) bool { return p.Name == request.Name })
		if i < 0 {
			return errors.New("the game has no such pivot")
		}
		pivot := m.game.ClientPivots[i]
		pivot.At, pivot.Widen = wire.ToVec(request.At), max(0, min(request.Widen, pivot.Widen))
		p.own = movePivot(p.own, pivot)
	case *wire.Ready:
		m.setReady(p.seat, request.Ready && m.phase != PhaseActive)
	case *wire.Start:
		if p.seat == m.leader && (request.Restart || m.phase != PhaseActive) {
			m.start()
		}
	case *wire.Choose:
		return m.choose(p, request)
	default:
		return errors.New("it is not one that a seated client sends")
	}
	return nil
}

func (m *match) takeInput(p *peer, input *wire.Input) error {
	if m.game.Input == nil || !m.game.Input.fits(input.Fields) {
		return errors.New("the game has no such input")
	}
	if m.phase == PhaseActive && input.Stage == m.stage.serial {
		p.inputs.push(min(input.Tick, m.stage.tick+maxInputLead), input.Fields)
	}
	return nil
}

func (m *match) answerPing(p *peer, ping *wire.Ping) error {
	if ping.Received < p.acknowledged || ping.Received > p.sent {
		return errors.New("it acknowledges what was never sent")
	}
	p.acknowledged = ping.Received
	if p.budget() > 0 {
		pong := wire.Pong{Sent: ping.Sent, Tick: m.tick + 1}
		if p.viewer != nil {
			pong.Missed = p.viewer.Missed
		}
		p.send(wire.Encode(&pong))
	}
	return nil
}

// choose sets an option for the next start.
func (m *match) choose(p *peer, choice *wire.Choose) error {
	setup := m.settings.Setup
	setup.Options = maps.Clone(setup.Options)
	setup.Options[choice.Option] = choice.Choice
	setup, err := setup.resolve(m.game)
	if err == nil && p.seat == m.leader {
		m.settings.Setup = setup
		m.statusChanged()
	}
	return err
}
