package vfcnet

import (
	"errors"
	"fmt"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// receive handles a seated client's message. A bad one costs it its seat.
func (m *match) receive(p *peer, data []byte) {
	if p.gone || p.fault != nil {
		return
	}
	p.noteReceived(data, m.steps)
	message, err := wire.Decode(data)
	if err == nil {
		err = m.handle(p, message, len(data))
	}
	if err != nil {
		p.fault = fmt.Errorf("the server refused a message (%w)", err)
	}
}

// handle ignores what may merely have crossed a change of phase or of leader on
// the wire, and refuses only what no honest client sends.
func (m *match) handle(p *peer, message wire.Message, size int) error {
	switch request := message.(type) {
	case *wire.Input:
		return m.takeInput(p, request, false)
	case *wire.Order:
		return m.takeInput(p, (*wire.Input)(request), true)
	case *wire.Request:
		return m.takeRequest(p, request)
	case *wire.Ping:
		return m.answerPing(p, request)
	case *wire.Point:
		m.placePivot(p, request)
	case *wire.Aim:
		p.aims.set(m.game, request)
	case *wire.Edits:
		return m.takeEdits(p, request, size)
	case *wire.AskPhi:
		m.askPhi(p, wire.ToPhi(request.Phi))
	case *wire.ReadsCollections:
		p.collections.waiting = false
	case *wire.Beat: // It only shows that the client is there.
	case *wire.Leave:
		p.fault = errLeft
	case *wire.Ready:
		m.watcher.noteLobby(m.game)
		if p.plays() {
			m.roster.setReady(p.seat, request.Ready && m.phase != PhaseActive)
		}
	case *wire.Profile:
		m.roster.setProfile(p, request, m.phase == PhaseActive)
	case *wire.Say:
		m.say(p, request.Text)
	case *wire.Pause:
		m.pause(request.Paused)
	case *wire.Follow:
		if p.spectator && p.budget() > 0 && p.mayRenew(m.steps) {
			m.follow(p, Seat(request.Seat))
		}
	case *wire.Lab:
		p.lab.acknowledge(request)
	case *wire.Tune:
		if err := m.askTune(p, request); err != nil {
			p.notify(err)
		}
	case *wire.Start:
		m.askStart(p, request.Restart)
	case *wire.Choose, *wire.ChooseModel, *wire.ChooseGame, *wire.ChooseFair, *wire.AllowLab, *wire.AddBot, *wire.Kick, *wire.Lock:
		if p.seat != m.roster.leader || p.spectator {
			break
		}
		if err := m.lead(p, message); err != nil {
			p.notify(err)
		}
	default:
		return errors.New("it is not one that a seated client sends")
	}
	return nil
}

// answerPing takes a client's acknowledgements, and answers so that it can set its clock.
func (m *match) answerPing(p *peer, ping *wire.Ping) error {
	if p.bot != nil { // It has no network between it and the match.
		ping.Trip = 0
		ping.Jitter = 0
	}
	if err := p.acknowledge(m.steps, ping.Received, ping.Trip, ping.Jitter); err != nil {
		return err
	}
	p.collections.checkAcknowledgement(p)
	if p.bot == nil && p.journal != nil {
		p.journal.Acknowledge(ping.Stage, ping.Heard)
	}
	if p.budget() <= 0 {
		return nil
	}
	pong := wire.Pong{Sent: ping.Sent, Tick: m.tick + 1, Hold: p.delayed.Delay}
	if m.late.asksForLag(m.settings.Policy) && p.rtt > lanRTT {
		pong.Lag = extraInputLag
	}
	if p.viewer != nil {
		pong.Missed = p.viewer.Missed
	}
	p.sendNow(wire.Encode(&pong))
	return nil
}
