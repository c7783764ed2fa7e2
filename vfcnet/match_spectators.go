package vfcnet

import (
	"errors"
)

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
