package vfcnet

import (
	"errors"
	"fmt"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// receive handles a seated client's message. A bad one costs it its seat.
func (m *match) receive(p *peer, data []byte) {
	if p.gone || p.fault != nil {
		return
	}
	p.heard = m.steps
	if p.tally != nil && !wire.OfLab(data) {
		p.tally.up += int64(len(data))
	}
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
	case *wire.Ping:
		return m.answerPing(p, request)
	case *wire.Point:
		m.movePoint(p, request)
	case *wire.Edits:
		return m.takeEdits(p, request, size)
	case *wire.AskPhi:
		m.askPhi(p, wire.ToPhi(request.Phi))
	case *wire.Beat:
	case *wire.Leave:
		p.fault = errLeft
	case *wire.Ready:
		if p.plays() {
			m.setReady(p.seat, request.Ready && m.phase != PhaseActive)
		}
	case *wire.Profile:
		m.setProfile(p, request)
	case *wire.Say:
		m.say(p, request.Text)
	case *wire.Pause:
		m.pause(request.Paused)
	case *wire.Follow:
		if p.spectator && p.budget() > 0 && m.mayRenew(p) {
			m.follow(p, Seat(request.Seat))
		}
	case *wire.Lab:
		p.lab.hear(request)
	case *wire.Tune:
		if err := m.askTune(p, request); err != nil {
			p.notify(err)
		}
	case *wire.Start:
		m.askStart(p, request.Restart)
	case *wire.Choose, *wire.ChooseModel, *wire.ChooseGame, *wire.ChooseFair, *wire.AllowLab, *wire.AddBot, *wire.Kick, *wire.Lock:
		if p.seat != m.leader || p.spectator {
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

func (m *match) answerPing(p *peer, ping *wire.Ping) error {
	if ping.Received < p.acknowledged || ping.Received > p.sent {
		return errors.New("it acknowledges what was never sent")
	}
	p.acknowledged = ping.Received
	p.rtt = claimed(ping.Trip)
	p.jitter = claimed(ping.Jitter)
	if p.bot != nil {
		p.rtt = 0
		p.jitter = 0
	} else if p.journal != nil {
		p.journal.acknowledge(ping.Stage, ping.Heard)
	}
	if p.rtt > 0 {
		p.pacer.acknowledge(m.steps, ping.Received, p.rtt+min(p.jitter, 2*p.rtt))
	} else {
		p.pacer = pacer{acked: mark{m.steps, ping.Received}, sent: p.pacer.sent[:0]}
	}
	if p.budget() > 0 {
		pong := wire.Pong{Sent: ping.Sent, Tick: m.tick + 1, Hold: p.hold}
		if m.asksForLag() && p.rtt > lanRTT {
			pong.Lag = strainedLag
		}
		if p.viewer != nil {
			pong.Missed = p.viewer.Missed
		}
		p.sendNow(wire.Encode(&pong))
	}
	return nil
}

// claimed keeps a time that a client reports, in milliseconds, within what any link takes.
func claimed(ms int) time.Duration { return time.Duration(max(0, min(ms, 3000))) * time.Millisecond }
