package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var (
	errFull     = seatRefusal("that match is full")
	errUnderWay = seatRefusal("that match is under way, and has no seat to take over until it ends")
	// errWorldFull is not a seatRefusal, because a seamless world cannot be watched.
	errWorldFull         = errors.New("that world is full")
	errNothingToWatch    = errors.New("there is no match to watch")
	errTooManySpectators = errors.New("the places for spectators in that match are full")
)

// join is joinFrom for a client whose address is unknown.
func (m *match) join(out transport.Sender, request *wire.Join) (*peer, error) {
	return m.joinFrom("", out, request)
}

// joinFrom lets a client in: as a player who resumes, as a spectator, or as a new player.
func (m *match) joinFrom(address string, out transport.Sender, request *wire.Join) (*peer, error) {
	p := &peer{
		peerLink:    peerLink{out: out, heard: m.steps, tally: &m.tally},
		name:        sanitize.Name(request.Name),
		address:     address,
		credentials: credentialsFromWire(request.Identity),
		spectator:   request.Spectate,
		ownPhi:      wire.ToPhi(request.Phi),
	}
	defer func() { m.pause(m.paused) }() // A pause ends if its player is no longer alone.
	from := origin{address: address, name: p.name}
	if m.kicked.Has(secret.HashToken(request.Token)) {
		return nil, ErrKicked
	}
	if resumesOnly(request) {
		err := m.resume(p, request)
		if err == nil {
			m.roster.seat(p.seat).origin = from
		}
		return p, err
	}
	if m.kicked.Has(from.hash()) || m.kicked.Has(p.credentials.hash()) {
		return nil, ErrKicked
	}
	if !m.password.Accepts(request.Password) {
		return nil, ErrPassword
	}
	if len(p.ownPhi) > 0 {
		if _, err := m.game.layout(m.settings.Setup).Phi.Adopt(p.ownPhi, m.limits.Phi); err != nil {
			return nil, err
		}
	}
	if p.spectator {
		return p, m.admitSpectator(p)
	}
	if err := m.admitPlayer(p, from, request); err != nil {
		return nil, err
	}
	return p, nil
}

// admitPlayer seats a new player. The first one leads, sets the password, and brings the bots that the settings ask for.
func (m *match) admitPlayer(p *peer, from origin, request *wire.Join) (err error) {
	r := &m.roster
	p.seat, err = m.seatForNewcomer()
	if err != nil {
		return err
	}
	m.pause(false)
	m.sit(p)
	r.seat(p.seat).origin = from
	if r.leader == 0 && !m.seamless() {
		r.leader = p.seat
		if !m.serverLocked {
			m.password = secret.NewPassword(request.Password)
		}
		r.revisions.StatusChanged()
		for ; m.settings.Bots > 0 && r.freeSeat() != 0; m.settings.Bots-- {
			m.sit(m.newBot(r.freeSeat()))
		}
		m.settings.Bots = 0
	}
	if request.Start && r.leader == p.seat && m.phase != PhaseActive {
		m.start()
	}
	return nil
}

// seatForNewcomer returns a free seat, or else a bot's, or the reason why there is none.
func (m *match) seatForNewcomer() (Seat, error) {
	if n := m.openSeat(); n != 0 {
		return n, nil
	}
	takesOver := m.game.TakeOver && m.phase == PhaseActive
	n := m.roster.firstSeat(func(s seat) bool { return s.Bot && (!takesOver || !m.stage.eliminated(s.Seat)) })
	switch {
	case n != 0:
		return n, nil
	case m.seamless():
		return 0, errWorldFull
	case m.roster.freeSeat() != 0 || m.roster.hasBot():
		return 0, errUnderWay
	}
	return 0, errFull
}

// openSeat returns a free seat that can be taken now, or 0.
func (m *match) openSeat() Seat {
	if m.game.TakeOver && m.phase == PhaseActive {
		return 0
	}
	return m.roster.freeSeat()
}

// admitSpectator lets a spectator in, to follow the leader.
func (m *match) admitSpectator(p *peer) error {
	r := &m.roster
	switch {
	case r.leader == 0:
		return errNothingToWatch
	case r.spectators() >= m.limits.Spectators:
		return errTooManySpectators
	}
	m.pause(false)
	r.showName(p)
	r.add(p)
	m.follow(p, r.leader)
	m.attendance.note("watching", p)
	r.revisions.StatusChanged()
	return nil
}

// follow shows a spectator the world from a seat.
func (m *match) follow(p *peer, seat Seat) {
	if m.roster.taken(seat) {
		p.seat = seat
		m.welcome(p, false)
	}
}
