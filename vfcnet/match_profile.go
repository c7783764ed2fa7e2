package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

func (m *match) setProfile(p *peer, profile *wire.Profile) {
	p.name = sanitize.Name(profile.Name)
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

func (m *match) pause(paused bool) {
	alone := m.count(func(p *peer) bool { return p.bot == nil }) == 1
	paused = paused && alone && m.shard == nil && m.phase == PhaseActive
	if paused != m.paused {
		m.paused = paused
		m.statusChanged()
	}
}
