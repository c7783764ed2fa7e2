package vfcnet

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// lead carries out a leader's request. The error is only a notice for the leader,
// because the request may have crossed a change of game on the wire.
func (m *match) lead(p *peer, message wire.Message) (err error) {
	switch request := message.(type) {
	case *wire.Choose:
		var changes []configChange
		changes, err = m.setOption(request.Option, request.Choice)
		for _, change := range changes {
			m.announceChange(change)
		}
	case *wire.ChooseModel:
		err = m.setModel(request.Name)
	case *wire.ChooseGame:
		if !p.mayRenew(m.steps) {
			return nil
		}
		err = m.chooseGame(request.Name)
	case *wire.ChooseFair:
		m.settings.Fair = request.Fair
	case *wire.AllowLab:
		if request.Allow && !m.settings.Lab { // Everyone is told, so that no leader looks through the fog unnoticed.
			m.roster.broadcast(wire.Encode(&wire.Chat{Text: "The leader has allowed the lab: anyone can see the whole world."}))
		}
		m.settings.Lab = request.Allow
	case *wire.AddBot:
		err = m.addBot()
	case *wire.Kick:
		if seat := Seat(request.Seat); m.roster.taken(seat) && seat != p.seat {
			m.kick(m.roster.seat(seat))
		}
	case *wire.Lock:
		err = m.setPassword(request.Password)
	}
	m.roster.revisions.StatusChanged()
	if m.stage == nil {
		m.round() // at once, so that no client has a seat in one game and the status of another
	}
	return err
}

// askStart starts play for the leader. Any player can start it once most are ready,
// so that a leader who has walked away does not block the match. Only the leader can restart.
func (m *match) askStart(p *peer, restart bool) {
	r := &m.roster
	leads := p.plays() && p.seat == r.leader
	majority := p.plays() && 2*r.count(r.isReady) > r.count((*peer).plays)
	allowed := leads && restart
	if m.phase != PhaseActive {
		allowed = leads || majority
	}
	if allowed && p.mayRenew(m.steps) {
		m.start()
	}
}

// announceChange tells everyone what the leader has changed. It clears Ready, which was given for something else.
func (m *match) announceChange(change configChange) {
	notice := fmt.Sprintf("%s changed %s to %s.", m.roster.seat(m.roster.leader).Name, change.what, change.to)
	if m.phase == PhaseActive {
		notice += " It applies from the next start."
	}
	m.roster.broadcast(wire.Encode(&wire.Chat{Text: notice}))
	for _, p := range m.roster.peers {
		if !p.spectator {
			m.roster.setReady(p.seat, false)
		}
	}
}

func (m *match) setPassword(text string) error {
	if m.serverLocked {
		return errServerPassword
	}
	m.password = secret.NewPassword(text)
	return nil
}

func (m *match) addBot() error {
	switch {
	case m.game.NewBot == nil:
		return fmt.Errorf("%s has no bots", m.game.Title)
	case m.roster.freeSeat() == 0:
		return errFull
	case m.openSeat() == 0:
		return errors.New("a bot cannot join this game while it is under way")
	}
	m.sit(m.newBot(m.openSeat()))
	return nil
}

// chooseGame returns to the setup phase and seats everyone again: people
// first, and then as many of the bots as there is room for.
func (m *match) chooseGame(name string) error {
	r := &m.roster
	next, err := findGame(m.offers, name)
	if err != nil {
		return err
	}
	if r.count((*peer).plays) > next.settings.Seats {
		return fmt.Errorf("%s has only %d seats", next.game.Title, next.settings.Seats)
	}
	m.flushEffects()
	m.attendance.update(m)
	m.attendance.clear(reasonGameChanged)
	m.endStage()
	before := *r
	leader := r.seat(r.leader).peer
	changed := m.switchGame(next)
	r.reset(m.settings.Seats)
	for _, p := range before.peers {
		p.peerView = peerView{}
		p.ownPhi = nil
		p.rosterRevision = 0
		if p.plays() {
			was := before.seat(p.seat)
			p.seat = r.freeSeat()
			p.credentials = was.credentials
			m.sit(p)
			r.setProfile(p, &wire.Profile{Name: p.name, Color: was.Color, Team: was.preferredTeam}, false)
			r.seat(p.seat).Name = was.Name // It is still unique, also among the spectators.
			r.seat(p.seat).origin = was.origin
		}
	}
	r.leader = leader.seat
	for _, p := range before.peers {
		if p.spectator {
			r.add(p)
			m.follow(p, r.leader)
		}
	}
	for _, p := range before.peers {
		if p.bot != nil && !p.holdsSeat() && m.game.NewBot != nil && r.freeSeat() != 0 {
			m.sit(m.newBot(r.freeSeat()))
		}
	}
	if changed {
		m.announceChange(configChange{what: "the game", to: cmp.Or(m.game.Title, m.game.Name)})
	}
	return nil
}
