package vfcnet

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Member is one seat of a match, as everyone sees it.
type Member struct {
	Seat Seat
	Name string
	// Bot is true for the server's own bots.
	Bot bool
	// Ready is whether the player is ready for the next start.
	Ready       bool
	Team, Score int
}

// seat outlives the peers that drive it.
type seat struct {
	Member
	peer *peer // nil when the seat is free
	// The revisions at which its score, and anything else, last changed.
	scored, changed int
}

var errFull = errors.New("that match is full")

func (m *match) seat(n Seat) *seat { return &m.seats[n-1] }

func (m *match) touch(s *seat) {
	m.revision++
	s.changed = m.revision
}

// join seats a client. A bot gives up its seat if no other is to be had.
func (m *match) join(out sender, request *wire.Join) (*peer, error) {
	p := &peer{out: out, asked: wire.ToPhi(request.Phi)}
	if len(p.asked) > 0 {
		if _, err := m.game.Layout(m.settings.Setup).Phi.Adopt(p.asked, m.limits); err != nil {
			return nil, err
		}
	}
	if p.seat = m.vacancy(); p.seat == 0 {
		return nil, errFull
	}
	m.sit(p, cleanName(request.Name))
	if m.leader == 0 {
		m.leader = p.seat
		m.statusChanged()
		m.addBots()
	}
	if request.Start && m.leader == p.seat && m.phase != PhaseActive {
		m.start()
	}
	return p, nil
}

// vacancy returns a seat for a person, or 0.
func (m *match) vacancy() Seat {
	if free := m.freeSeat(); free != 0 && (!m.game.TakeOver || m.phase != PhaseActive) {
		return free
	}
	return Seat(1 + slices.IndexFunc(m.seats, func(s seat) bool { return s.Bot }))
}

func (m *match) freeSeat() Seat {
	return Seat(1 + slices.IndexFunc(m.seats, func(s seat) bool { return s.peer == nil }))
}

// addBots brings in the bots that the settings ask for, once.
func (m *match) addBots() {
	for ; m.settings.Bots > 0 && m.freeSeat() != 0; m.settings.Bots-- {
		m.seatBot(m.freeSeat())
	}
	m.settings.Bots = 0
}

func (m *match) seatBot(n Seat) {
	p := &peer{seat: n}
	p.bot = newClient(Join{Games: []*Game{m.game}}, direct{m, p})
	p.bot.Autoplay()
	p.out = p.bot.inbox
	m.sit(p, botName(n))
}

// direct carries a bot's messages to its own match, on the match's goroutine.
type direct struct {
	match *match
	peer  *peer
}

func (d direct) send(message []byte) { d.match.receive(d.peer, message) }
func (d direct) close()              { d.peer.fault = "The bot has failed." }

// sit puts a peer in its seat, in place of whoever was there.
func (m *match) sit(p *peer, name string) {
	s := m.seat(p.seat)
	inherits := s.peer != nil && m.game.TakeOver
	if s.peer != nil {
		m.unplug(s.peer)
		if !inherits {
			m.act(leaves, p.seat, nil)
		}
	}
	if !inherits {
		s.Member = Member{Seat: p.seat}
		m.act(joins, p.seat, nil)
	}
	s.Name = "" // so that it is not its own rival
	s.Name, s.Bot, s.Ready, s.peer = m.uniqueName(name), p.bot != nil, p.bot != nil, p
	m.touch(s)
	m.peers = append(m.peers, p)
	p.send(wire.Encode(&wire.Welcome{Game: m.game.Name, Match: m.id, Seat: int(p.seat), Tick: m.tick}))
	if m.stage != nil {
		p.watch(m.stage, m.settings.Model, m.limits)
	}
}

func (m *match) unplug(p *peer) {
	m.peers = slices.DeleteFunc(m.peers, func(other *peer) bool { return other == p })
	if p.viewer != nil {
		p.viewer.Close()
	}
}

func (m *match) seated(p *peer) bool { return m.seat(p.seat).peer == p }

// drop ends a peer's part in the match. The reason is for the player.
func (m *match) drop(p *peer, reason string) {
	if !m.seated(p) {
		return
	}
	sayBye(p.out, reason)
	if m.game.TakeOver && m.phase == PhaseActive && p.bot == nil {
		m.seatBot(p.seat)
	} else {
		m.unplug(p)
		m.act(leaves, p.seat, nil)
		*m.seat(p.seat) = seat{}
		m.touch(m.seat(p.seat))
	}
	if m.leader == p.seat {
		m.leader = 0
		if i := slices.IndexFunc(m.peers, func(p *peer) bool { return p.bot == nil }); i >= 0 {
			m.leader = m.peers[i].seat
		}
		m.statusChanged()
	}
}

func (m *match) setReady(n Seat, ready bool) {
	if s := m.seat(n); !s.Bot && s.Ready != ready {
		s.Ready = ready
		m.touch(s)
	}
}

// noteScores copies what the rules have set into the roster.
func (m *match) noteScores() {
	for _, p := range m.stage.players {
		s := m.seat(p.Seat)
		if s.Team != p.Team {
			s.Team = p.Team
			m.touch(s)
		}
		if s.Score != p.Score {
			m.revision++
			s.Score, s.scored = p.Score, m.revision
		}
	}
}

// news is the change to the roster since a revision, encoded once for all the
// peers that are equally up to date.
type news struct {
	since    int
	messages [][]byte
}

func (n *news) tell(m *match, p *peer) {
	if p.toldRoster == m.revision {
		return
	}
	if n.messages == nil || n.since != p.toldRoster {
		*n = news{p.toldRoster, m.rosterSince(p.toldRoster)}
	}
	for _, message := range n.messages {
		p.send(message)
	}
	p.toldRoster = m.revision
}

func (m *match) rosterSince(revision int) (messages [][]byte) {
	var roster wire.Roster
	var scores wire.Scores
	for i := range m.seats {
		switch s := &m.seats[i]; {
		case s.changed > revision:
			roster.Members = append(roster.Members, wire.Member{
				Seat: i + 1, Taken: s.peer != nil, Bot: s.Bot, Ready: s.Ready, Name: s.Name, Team: s.Team, Score: s.Score,
			})
		case s.scored > revision:
			scores.Pairs = append(scores.Pairs, i+1, s.Score)
		}
	}
	if len(roster.Members) > 0 {
		messages = append(messages, wire.Encode(&roster))
	}
	if len(scores.Pairs) > 0 {
		messages = append(messages, wire.Encode(&scores))
	}
	return messages
}
