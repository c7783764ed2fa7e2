package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// version rises whenever the roster or the status changes.
func (m *match) version() int { return m.roster.revisions.Latest() }

// deserted reports whether an ordinary match has no person left in it, not even one who may resume.
func (m *match) deserted() bool { return m.roster.leader == 0 }

// seamless reports whether the match is one node's share of a seamless world.
func (m *match) seamless() bool { return m.partition != nil }

// locked reports whether a newcomer needs a password, the match's or the server's.
func (m *match) locked() bool { return m.serverLocked || m.password.IsSet() }

func (m *match) info() MatchInfo {
	info := MatchInfo{
		ID: m.id, Game: m.game.Name, Phase: m.phase, Tick: m.tick, Seats: len(m.roster.seats),
		Leader: m.roster.leader, Spectators: m.roster.spectators(), Locked: m.locked(),
	}
	for _, s := range m.roster.seats {
		if s.Seat != 0 {
			info.Members = append(info.Members, s.Member)
		}
	}
	return info
}

// listed returns the match as a cluster's directory has it.
func (m *match) listed() clusterapi.Match {
	info := m.info()
	free := m.openSeat() != 0 || m.roster.hasBot()
	return clusterapi.Match{
		ID:      m.id,
		Game:    m.game.Name,
		Open:    free && !m.password.IsSet(),
		Clients: m.roster.clients(),
		Info:    save(&info),
	}
}

// status returns what the match's own clients are told of it.
func (m *match) status() *wire.Status {
	status := &wire.Status{
		Phase: int(m.phase), Leader: int(m.roster.leader), Model: m.settings.Model.Name(), Setup: m.settings.toWire(),
		Locked: m.locked(), Paused: m.paused, Fair: m.settings.Fair, Lab: m.settings.Lab,
		Spectators: m.roster.spectators(), Teams: m.teams(), Games: gameNames(m.offers),
	}
	if m.phase == PhaseIdle {
		status.Headline = m.stage.outcome.Headline
		for _, seat := range m.stage.outcome.Winners {
			status.Winners = append(status.Winners, int(seat))
		}
	}
	return status
}
