package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/replies"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// peerRequests is the state of the requests on one connection.
type peerRequests struct {
	// waiting have not been given to the world. If the connection fails, the client sends them again.
	waiting []wire.Request
	// replied is the number of the last reply that has been sent.
	replied int
	// botJournal is used in place of the seat's, which a bot that holds the seat must leave as it is.
	botJournal replies.Journal
}

// peerJournal returns the journal of whoever plays the seat now.
func (s *seat) peerJournal() *replies.Journal {
	if s.peer.bot != nil {
		return &s.peer.requests.botJournal
	}
	return &s.replies
}

// takeRequest queues a peer's request.
func (m *match) takeRequest(p *peer, request *wire.Request) error {
	if m.phase != PhaseActive || request.Stage != m.stage.serial || p.spectator {
		return nil
	}
	if len(m.game.Requests) == 0 || !m.game.allowsRequest(request.Kind, request.Fields) {
		return errors.New("the game has no such request")
	}
	if len(p.requests.waiting) >= replies.Window {
		return errors.New("too many of its requests are waiting")
	}
	p.requests.waiting = append(p.requests.waiting, *request)
	m.roster.seat(p.seat).peerJournal().Acknowledge(request.Answered)
	return nil
}

// applyRequests gives the world each peer's next request. With only one in a tick, a client's
// requests are handled in the order of sending, whichever kind the rules handle first.
func applyRequests(s *stage, r *matchRoster) {
	if s.outcome != nil { // A rollback has ended play.
		return
	}
	for _, p := range r.peers {
		if len(p.requests.waiting) == 0 {
			continue
		}
		request := p.requests.waiting[0]
		p.requests.waiting = p.requests.waiting[1:]
		r.seat(p.seat).peerJournal().Take(s.tick + 1)
		s.apply(command{op: opRequest, seat: p.seat, request: request.Kind, input: request.Fields})
	}
}

// answer keeps a confirmed reply for its sender: the seat's player, who may be away, or else its bot.
func (s *seat) answer(request takenRequest) {
	s.replies.Answer(request.tick, request.reply)
	s.peer.requests.botJournal.Answer(request.tick, request.reply)
}

// sendReplies sends the new replies to each peer that is keeping up.
func sendReplies(r *matchRoster) {
	for _, p := range r.peers {
		if !p.spectator && p.budget() > 0 {
			p.sendReplies(r.seat(p.seat).peerJournal())
		}
	}
}

func (p *peer) sendReplies(journal *replies.Journal) {
	for _, reply := range journal.After(p.requests.replied) {
		p.requests.replied = reply.Number
		p.send(wire.Encode(new(reply)))
	}
}

// sendRequestCount tells a player or a bot how many of its requests the world has taken, after the replies that it may lack.
func (p *peer) sendRequestCount(g *Game, s *seat, final bool) {
	if p.spectator || len(g.Requests) == 0 {
		return
	}
	journal := s.peerJournal()
	p.sendReplies(journal)
	count := wire.RequestCount{Taken: journal.Taken(), Final: final}
	if !final {
		for _, r := range g.Requests {
			count.Kinds = append(count.Kinds, r.declaredRequest().RequestKind)
		}
	}
	p.send(wire.Encode(&count))
}

// endRequests gives each peer its last replies and its final count, when play ends or is cut short.
func endRequests(g *Game, r *matchRoster) {
	for _, p := range r.peers {
		if p.spectator {
			continue
		}
		s := r.seat(p.seat)
		s.replies.End()
		p.requests.botJournal.End()
		p.sendRequestCount(g, s, true)
	}
}
