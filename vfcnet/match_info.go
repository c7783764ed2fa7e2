package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

// version rises whenever the roster or the status changes.
func (m *match) version() int { return m.revision }

// deserted reports whether an ordinary match has no person left in it, not even one who may resume.
func (m *match) deserted() bool { return m.leader == 0 }

// seamless reports whether the match is one node's share of a seamless world.
func (m *match) seamless() bool { return m.shard != nil }

func (m *match) info() MatchInfo {
	info := MatchInfo{
		ID: m.id, Game: m.game.Name, Phase: m.phase, Tick: m.tick, Seats: len(m.seats),
		Leader: m.leader, Spectators: m.spectators(), Locked: m.password.IsSet(),
	}
	for _, s := range m.seats {
		if s.Seat != 0 {
			info.Members = append(info.Members, s.Member)
		}
	}
	return info
}

func (m *match) listed() clusterapi.Match {
	info := m.info()
	free := m.openSeat() != 0 || slices.ContainsFunc(m.seats, func(s seat) bool { return s.Bot })
	return clusterapi.Match{
		ID:      m.id,
		Game:    m.game.Name,
		Open:    free && !m.password.IsSet(),
		Clients: m.count(func(p *peer) bool { return p.bot == nil }),
		Info:    save(&info),
	}
}
