package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// noteScores copies what the rules have set into the roster.
func (m *match) noteScores() {
	for _, p := range m.stage.final().players {
		if !m.taken(p.Seat) {
			continue
		}
		s := m.seat(p.Seat)
		if s.Team != p.Team {
			s.Team = p.Team
			m.touch(s)
		}
		if s.Score != p.Score {
			m.revision++
			s.Score = p.Score
			s.scored = m.revision
		}
	}
}

// rosterDelta is the change to the roster since a revision, encoded once for all the
// peers that are equally up to date.
type rosterDelta struct {
	since    int
	messages [][]byte
}

func (n *rosterDelta) tell(m *match, p *peer) {
	if p.toldRoster == m.revision {
		return
	}
	if n.messages == nil || n.since != p.toldRoster {
		*n = rosterDelta{p.toldRoster, m.rosterSince(p.toldRoster)}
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
			roster.Members = append(roster.Members, s.toWire(i+1))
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

func (s *seat) toWire(number int) wire.Member {
	return wire.Member{
		Seat:      number,
		Taken:     s.Seat != 0,
		Bot:       s.Bot,
		Connected: s.Connected,
		Ready:     s.Ready,
		Name:      s.Name,
		Color:     s.Color,
		Team:      s.Team,
		Score:     s.Score,
	}
}

func memberFromWire(m wire.Member) Member {
	return Member{Seat(m.Seat), sanitize.Name(m.Name), m.Bot, m.Ready, m.Connected, m.Color & (Colors - 1), m.Team, m.Score}
}
