package vfcnet

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// After these many ticks of silence a peer is asked for a sign of life, and
	// then, allowing for its round trip, taken for lost.
	askAfter, lostAfter = 5 * TicksPerSecond / 2, 5 * TicksPerSecond
)

var errSilent = errors.New("the server heard nothing from you for too long")

// checkPresence notices a link that has died without closing. A client answers a
// beat even while it is not being updated, so a hidden tab keeps its seat.
func (m *match) checkPresence(p *peer) {
	silence := m.steps - p.heard
	patience := lostAfter + int(2*(p.trip+p.jitter)/Tick)
	if p.trip == 0 { // it is still starting up, or its link is not yet known
		patience = 4 * lostAfter
	}
	if silence >= askAfter && (silence-askAfter)%TicksPerSecond == 0 {
		p.out.send(beat)
	}
	if silence >= patience {
		m.lose(p, errSilent)
	}
}

var beat = wire.Encode(&wire.Beat{})

func (m *match) setProfile(p *peer, profile *wire.Profile) {
	p.name = cleanName(profile.Name)
	m.showName(p)
	if p.spectator {
		return
	}
	s := m.seat(p.seat)
	s.wish = max(0, min(profile.Team, len(m.seats)))
	if m.phase != PhaseActive {
		s.Team = s.wish
	}
	m.touch(s)
	// While there are colours enough, a bot swaps and a person keeps theirs.
	holder := slices.IndexFunc(m.seats, func(other seat) bool { return other.Seat != 0 && other.Color == profile.Color })
	switch {
	case profile.Color < 0 || profile.Color >= Colors:
	case holder < 0 || len(m.peers) > Colors:
		s.Color = profile.Color
	case m.seats[holder].Bot:
		s.Color, m.seats[holder].Color = profile.Color, s.Color
		m.touch(&m.seats[holder])
	}
}

// freeColor returns a seat's own colour, or the next that nobody has.
func (m *match) freeColor(n Seat) int {
	for i := range Colors {
		color := (int(n) - 1 + i) % Colors
		if !slices.ContainsFunc(m.seats, func(s seat) bool { return s.Seat != 0 && s.Color == color }) {
			return color
		}
	}
	return (int(n) - 1) % Colors
}

func (m *match) say(p *peer, text string) {
	line := wire.Chat{Name: p.shownName, Text: cleanText(text, maxChat)}
	if p.plays() {
		line.Seat = int(p.seat)
		line.Name = m.seat(p.seat).Name
	}
	if !p.chat.take(m.steps, chatBurst, chatGap) {
		p.notify(errors.New("that was too many lines at once, so the last was not sent"))
		return
	}
	if message := wire.Encode(&line); line.Text != "" {
		m.broadcast(message)
		if m.shard != nil {
			m.shard.tellAll(item{Chat: message})
		}
	}
}

// broadcast sends a message to each client that is keeping up.
func (m *match) broadcast(message []byte) {
	for _, p := range m.peers {
		if p.bot == nil && p.budget() > 0 {
			p.send(message)
		}
	}
}

// notify tells a peer why something that it asked for was not done.
func (p *peer) notify(err error) {
	if p.budget() > 0 {
		p.send(wire.Encode(&wire.Chat{Text: Sentence(err)}))
	}
}

func (m *match) pause(paused bool) {
	alone := m.count(func(p *peer) bool { return p.bot == nil }) == 1
	paused = paused && alone && m.shard == nil && m.phase == PhaseActive
	if paused != m.paused {
		m.paused = paused
		m.statusChanged()
	}
}

func (m *match) spectators() int { return m.count(func(p *peer) bool { return p.spectator }) }

// admit lets a spectator in, to follow the leader.
func (m *match) admit(p *peer) error {
	switch {
	case m.leader == 0:
		return errNothingToWatch
	case m.spectators() >= m.limits.Spectators:
		return errTooManySpectators
	}
	m.pause(false)
	m.showName(p)
	m.peers = append(m.peers, p)
	m.follow(p, m.leader)
	m.statusChanged()
	return nil
}

var (
	errNothingToWatch    = errors.New("there is no match to watch")
	errTooManySpectators = errors.New("the places for spectators in that match are full")
)

func (m *match) follow(p *peer, seat Seat) {
	if m.taken(seat) {
		p.seat = seat
		m.welcome(p, false)
	}
}
