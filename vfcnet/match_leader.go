package vfcnet

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// gameConfig is a game that a match can switch to, with its resolved settings.
type gameConfig struct {
	game     *Game
	settings Settings
}

// lead carries out a leader's request. One that cannot be met gets a notice, for
// it may have crossed a change of game on the wire.
func (m *match) lead(p *peer, message wire.Message) (err error) {
	switch request := message.(type) {
	case *wire.Choose:
		err = m.choose(request)
	case *wire.ChooseModel:
		var model phi.Model
		model, err = phi.ModelNamed(request.Name, m.game.Models...)
		if err == nil {
			m.settings.Model = model
		}
	case *wire.ChooseGame:
		if !m.mayRenew(p) {
			return nil
		}
		err = m.chooseGame(request.Name)
	case *wire.ChooseFair:
		m.settings.Fair = request.Fair
	case *wire.AllowLab:
		m.allowLab(request.Allow)
	case *wire.AddBot:
		err = m.addBot()
	case *wire.Kick:
		if seat := Seat(request.Seat); m.taken(seat) && seat != p.seat {
			m.kick(m.seat(seat))
		}
	case *wire.Lock:
		m.password = secret.NewPassword(request.Password)
	}
	m.statusChanged()
	if m.stage == nil {
		m.round() // at once, so that no client has one game's seat and another's status
	}
	return err
}

// askStart heeds the leader, or anyone who speaks for a ready majority, so that
// a leader who has walked away holds up no match.
func (m *match) askStart(p *peer, restart bool) {
	leads := p.plays() && p.seat == m.leader
	majority := p.plays() && 2*m.count(m.isReady) > m.count((*peer).plays)
	if ((leads && restart) || (m.phase != PhaseActive && (leads || majority))) && m.mayRenew(p) {
		m.start()
	}
}

func (m *match) isReady(p *peer) bool { return p.plays() && m.seat(p.seat).Ready }

func (m *match) choose(choice *wire.Choose) error {
	setup := m.settings.Setup
	setup.Options = maps.Clone(setup.Options)
	setup.Options[choice.Option] = choice.Choice
	setup, err := setup.resolve(m.game)
	if err != nil {
		return err
	}
	before := m.settings.Options
	m.settings.Setup = setup
	for _, option := range m.game.Options {
		if chosen := setup.Options[option.Name]; chosen != before[option.Name] {
			picked := option.Choices[slices.Index(option.names(), chosen)]
			m.announceChange(cmp.Or(option.Title, option.Name), cmp.Or(picked.Title, picked.Name))
		}
	}
	return nil
}

// announceChange tells everyone what the leader has changed. It clears Ready, which was given for something else.
func (m *match) announceChange(what, to string) {
	text := fmt.Sprintf("%s changed %s to %s.", m.seat(m.leader).Name, what, to)
	if m.phase == PhaseActive {
		text += " It applies from the next start."
	}
	m.broadcast(wire.Encode(&wire.Chat{Text: text}))
	for _, p := range m.peers {
		if !p.spectator {
			m.setReady(p.seat, false)
		}
	}
}

func (m *match) addBot() error {
	switch {
	case m.game.NewBot == nil:
		return fmt.Errorf("%s has no bots", m.game.Title)
	case m.freeSeat() == 0:
		return errFull
	case m.openSeat() == 0:
		return errors.New("a bot cannot join this game while it is under way")
	}
	m.seatBot(m.openSeat())
	return nil
}

// chooseGame returns to the setup phase, and seats the company afresh: people
// first, and then as many of the bots as there is room for.
func (m *match) chooseGame(name string) error {
	i := slices.IndexFunc(m.offers, func(o gameConfig) bool { return o.game.Name == name })
	if i < 0 {
		return errNoGame(name)
	}
	next := m.offers[i]
	people := m.count((*peer).plays)
	if people > next.settings.Seats {
		return fmt.Errorf("%s has only %d seats", next.game.Title, next.settings.Seats)
	}
	m.endOrders()
	company := m.peers
	seats := m.seats
	leader := m.seat(m.leader).peer
	changed := next.game != m.game
	if changed {
		next.settings.Seed = m.settings.Seed
		next.settings.Model = m.settings.Model
		next.settings.Fair = m.settings.Fair
		next.settings.Bots = 0
		next.settings.Lab = m.settings.Lab
		m.game = next.game
		m.settings = next.settings
	}
	m.phase = PhaseSetup
	m.stage = nil
	m.paused = false
	m.peers = nil
	m.seats = make([]seat, m.settings.Seats)
	for _, p := range company {
		p.watching = watching{}
		p.asked = nil
		p.toldRoster = 0
		if p.plays() {
			was := seats[p.seat-1]
			p.seat = m.freeSeat()
			m.sit(p)
			m.setProfile(p, &wire.Profile{Name: p.name, Color: was.Color, Team: was.wish})
			m.seat(p.seat).Name = was.Name // which no spectator has
			m.seat(p.seat).origin = was.origin
		}
	}
	m.leader = leader.seat
	for _, p := range company {
		if p.spectator {
			m.peers = append(m.peers, p)
			m.follow(p, m.leader)
		}
	}
	for _, p := range company {
		if p.bot != nil && p.expires == 0 && m.game.NewBot != nil && m.freeSeat() != 0 {
			m.seatBot(m.freeSeat())
		}
	}
	if changed {
		m.announceChange("the game", cmp.Or(m.game.Title, m.game.Name))
	}
	return nil
}

func (m *match) count(counts func(*peer) bool) (n int) {
	for _, p := range m.peers {
		if counts(p) {
			n++
		}
	}
	return n
}

// teams returns how many teams the players may choose from, or 0.
func (m *match) teams() int {
	if m.game.Teams == nil {
		return 0
	}
	return m.game.Teams(m.settings.Setup)
}

// dealTeams returns the taken seats in order of team, having put each in the team
// that it asked for or else the smallest. Wishes are overruled only if they
// would leave nobody to play against.
func (m *match) dealTeams() (order []*seat) {
	sizes := make([]int, m.teams()+1)
	was := map[Seat]int{}
	for i := range m.seats {
		if s := &m.seats[i]; s.peer != nil {
			was[s.Seat] = s.Team
			s.Team = s.wish
			if s.wish >= len(sizes) {
				s.Team = 0
			}
			sizes[s.Team]++
			order = append(order, s)
		}
	}
	if last := len(order) - 1; last > 0 && sizes[order[last].Team] == len(order) {
		order[last].Team = 0
	}
	for _, s := range order {
		if s.Team == 0 && len(sizes) > 1 {
			s.Team = 1 + slices.Index(sizes[1:], slices.Min(sizes[1:]))
			sizes[s.Team]++
		}
		if s.Team != was[s.Seat] {
			m.touch(s)
		}
	}
	slices.SortStableFunc(order, func(a, b *seat) int { return a.Team - b.Team })
	return order
}
