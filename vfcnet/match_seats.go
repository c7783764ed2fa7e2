package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/replies"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// newBot returns a bot for a seat, which it has yet to take. It is a real client, in the same process.
func (m *match) newBot(n Seat) *peer {
	p := &peer{seat: n, name: botName(n)}
	p.bot = newClient(Join{Games: []*Game{m.game}}, transport.NewClientConn(botSender{match: m, peer: p}))
	p.bot.Autoplay()
	p.out = p.bot.conn.Inbox()
	return p
}

// botSender carries a bot's messages to its own match, on the match's goroutine.
type botSender struct {
	match *match
	peer  *peer
}

func (b botSender) Send(message []byte) { b.match.receive(b.peer, message) }
func (b botSender) Close()              { b.peer.fault = errLeft }

// sit puts a peer in its seat, in place of whoever was there.
func (m *match) sit(p *peer) {
	r := &m.roster
	s := r.seat(p.seat)
	inherits := s.peer != nil && m.game.TakeOver
	if s.peer != nil {
		r.remove(s.peer)
		if !inherits {
			m.act(opLeave, p.seat, nil)
		}
	}
	if !inherits {
		m.authors++
		*s = seat{author: newAuthor(m.authors)}
		s.Member = Member{Seat: p.seat, Color: r.freeColor(p.seat)}
	}
	s.credentials = p.credentials
	r.showName(p)
	if !inherits {
		m.joinWorld(s, nil)
	}
	s.Bot = p.bot != nil
	s.Ready = p.bot != nil
	s.Connected = true
	s.peer = p
	s.orders = orders.Counter{}
	s.replies = replies.Journal{}
	s.attempt = 0 // The last player's attempts to resume do not count against this one.
	if p.bot == nil && p.token == "" {
		p.peerSession = newSession(p.seat, m.seamless())
	}
	r.add(p)
	m.attendance.join(m, p.seat)
	m.welcome(p, false)
}

// welcome tells a peer its seat, and shows it the world from there.
func (m *match) welcome(p *peer, resumed bool) {
	s := m.roster.seat(p.seat)
	welcome := wire.Welcome{
		Game: m.game.Name, Match: m.id, Seat: int(p.seat), Tick: m.tick, Spectator: p.spectator, Afresh: p.rosterRevision == 0,
		Resumed: resumed, Token: p.token, Grace: int(m.grace.Milliseconds()), Addresses: m.resumeAt,
	}
	if !p.spectator {
		welcome.LastID = int64(s.author.last)
	}
	p.send(wire.Encode(&welcome))
	if !p.spectator {
		m.act(opReleaseControls, p.seat, nil)
	}
	if m.stage != nil {
		p.beginStage(m.stage, m.limits.Phi)
		p.sendOrderCount(m.game, s, m.phase != PhaseActive)
		p.sendRequestCount(m.game, s, m.phase != PhaseActive)
	}
}

// drop disconnects a peer for good, and tells it why.
func (m *match) drop(p *peer, why error) {
	if p.gone {
		return
	}
	r := &m.roster
	m.attendance.leave(m, p, why)
	sayBye(p.out, why)
	switch {
	case p.spectator:
		r.remove(p)
		r.releaseName(p.shownName)
	case m.game.TakeOver && m.phase == PhaseActive:
		m.sit(m.newBot(p.seat))
	default:
		r.remove(p)
		m.act(opLeave, p.seat, nil)
		r.vacate(p.seat)
	}
	if !m.seamless() {
		r.electLeader()
	}
	r.revisions.StatusChanged()
}
