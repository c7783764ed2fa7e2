package vfcnet

import (
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// savedSettings are resolved settings, with the model by name.
type savedSettings struct {
	game      string
	setup     Setup
	model     string
	policy    Policy
	fair, lab bool
	phi       phi.Phi
}

func saveSettings(g *Game, s Settings) savedSettings {
	return savedSettings{g.Name, s.Setup, s.Model.Name(), s.Policy, s.Fair, s.Lab, s.Phi}
}

// offer returns the settings, for one of the games on offer.
func (s *savedSettings) offer(offers []gameConfig) (o gameConfig, err error) {
	i := slices.IndexFunc(offers, func(o gameConfig) bool { return o.game.Name == s.game })
	if i < 0 {
		return o, errNoGame(s.game)
	}
	o = offers[i]
	model := o.settings.Model
	if model.Name() != s.model {
		model, err = phi.ModelNamed(s.model, o.game.Models...)
		if err != nil {
			return o, err
		}
	}
	o.settings, err = Settings{Setup: s.setup, Model: model, Policy: s.policy, Fair: s.fair, Lab: s.lab, Phi: s.phi}.resolve(o.game)
	return o, err
}

// savedMatch is a match's checkpoint.
type savedMatch struct {
	id string
	// password and the seats' tokens are hashes, unless the first release saved them: then hashed is false.
	password              string
	hashed                bool
	settings              savedSettings
	tick, stages, authors int
	phase                 Phase
	leader                Seat
	seats                 []savedSeat
	kicked                []string
	// exact is whether the match stopped here, so that no client has seen past it.
	exact bool

	// The stage, if there is one: what it was made from, and its world.
	staged savedSettings
	origin int
	world  []byte
}

type savedSeat struct {
	member        Member
	wish, attempt int
	author        author
	name, token   string
	journal       *journal
	grace         int // steps
	orders        int // how many have been applied
}

// checkpoint saves the match between two steps.
func (m *match) checkpoint(exact bool) ([]byte, error) {
	saved := savedMatch{
		id:       m.id,
		password: m.password.Verifier(),
		hashed:   true,
		settings: saveSettings(m.game, m.settings),
		tick:     m.tick,
		stages:   m.stages,
		authors:  m.authors,
		phase:    m.phase,
		leader:   m.leader,
		kicked:   m.kicked.marks,
		exact:    exact,
	}
	for i := range m.seats {
		if s, p := &m.seats[i], m.seats[i].peer; p != nil {
			seat := savedSeat{
				member: s.Member, wish: s.wish, attempt: s.attempt, author: s.author,
				name: p.name, token: p.tokenHash, journal: p.journal, grace: int(m.grace / Tick), orders: s.orders.Applied,
			}
			if p.expires != 0 {
				seat.grace = p.expires - m.steps
			}
			saved.seats = append(saved.seats, seat)
		}
	}
	if s := m.stage; s != nil {
		saved.origin = s.origin
		saved.staged = saveSettings(m.game, Settings{Setup: s.setup, Model: s.model, Phi: s.layout.Phi})
		var err error
		saved.world, err = clone.Save[constant](s.World)
		if err != nil {
			return nil, fmt.Errorf("the world of %s has no checkpoint, since %w", m.game.Name, err)
		}
	}
	return clone.Save[constant](&saved)
}

// skippedStages keeps a restored stage's serial from being one that a client has had since the checkpoint.
const skippedStages = 16

// restoreMatch makes a match again, with a bot holding each player's seat until they resume.
func restoreMatch(checkpoint []byte, offers []gameConfig, prepare func(*match)) (*match, error) {
	saved, err := load[savedMatch](checkpoint)
	if err != nil {
		return nil, err
	}
	o, err := saved.settings.offer(offers)
	if err != nil {
		return nil, err
	}
	if !saved.sound(o.game, o.settings.Seats) {
		return nil, errDamagedMatch
	}
	m := newMatch(saved.id, o.game, o.settings)
	if !saved.hashed {
		saved.hashSecrets()
	}
	m.password, err = secret.ParsePassword(saved.password)
	if err != nil {
		return nil, errDamagedMatch
	}
	m.tick = saved.tick
	m.stages = saved.stages
	m.authors = saved.authors
	m.phase = saved.phase
	m.leader = saved.leader
	m.kicked.marks = saved.kicked
	prepare(m)
	if !saved.exact {
		m.stages += skippedStages
	}
	if saved.world != nil {
		m.stage, err = saved.restoreStage(offers, m.stages)
		if err != nil {
			return nil, err
		}
	}
	for _, s := range saved.seats {
		p := m.newBot(s.member.Seat)
		p.name = s.name
		p.tokenHash = s.token
		p.journal = s.journal
		if !s.member.Bot {
			p.expires = m.steps + max(1, s.grace)
			s.member.Connected = false
		}
		// The quota of bytes is counted in steps, which start again from 0.
		s.author.spent = 0
		s.author.spentAt = 0
		*m.seat(p.seat) = seat{
			Member:  s.member,
			peer:    p,
			wish:    s.wish,
			attempt: s.attempt,
			author:  s.author,
			orders:  orders.Counter{Applied: s.orders},
		}
		m.peers = append(m.peers, p)
		m.touch(m.seat(p.seat))
		m.welcome(p, false)
	}
	return m, nil
}

// hashSecrets migrates a checkpoint of the first release.
func (saved *savedMatch) hashSecrets() {
	password := secret.NewPassword(saved.password)
	saved.password = password.Verifier()
	for i := range saved.seats {
		saved.seats[i].token = secret.HashToken(saved.seats[i].token)
	}
}

func load[T any](data []byte) (*T, error) {
	return clone.Load[T](data, clone.TypesIn[constant](new(T)))
}

func (saved *savedMatch) restoreStage(offers []gameConfig, serial int) (*stage, error) {
	o, err := saved.staged.offer(offers)
	if err != nil {
		return nil, err
	}
	laid, err := o.settings.schema(o.game)
	if err != nil {
		return nil, err
	}
	// A new world shows which types the rules and the stores are of.
	blank := newWorld(laid, nil)
	w, err := clone.Load[World](saved.world, clone.TypesIn[constant](blank))
	if err != nil {
		return nil, err
	}
	if err := o.game.checkRevision(w.Revision()); err != nil {
		return nil, err
	}
	w.schema = laid
	w.stores, err = adopt(blank.stores, w.stores)
	if err != nil {
		return nil, err
	}
	if !w.sound(saved.phase) {
		return nil, errDamagedMatch
	}
	s := newStage(w, o.settings.Model, serial, saved.origin)
	s.commitAll()
	return s, nil
}

// adopt puts saved stores in the places of this build's kinds. A kind that is new starts empty.
func adopt(blank, saved []store) ([]store, error) {
	for i, own := range blank {
		if j := slices.IndexFunc(saved, func(s store) bool { return s != nil && own != nil && s.name() == own.name() }); j >= 0 {
			if !saved[j].adopt(own) {
				return nil, fmt.Errorf("its kind %q has another type, or is damaged", own.name())
			}
			blank[i] = saved[j]
		}
	}
	return blank, nil
}

// vacate stops a match that is to go on elsewhere, and returns its checkpoint.
func (m *match) vacate() ([]byte, error) {
	m.late.windowUntil = 0
	if m.phase == PhaseActive && m.stage.settled != nil {
		m.paused = false
		m.step() // which shuts the commit window, and announces what waited in it
	}
	checkpoint, err := m.checkpoint(true)
	if err == nil {
		m.hangUp()
	}
	return checkpoint, err
}

// hangUp ends every connection with no farewell, so that its client tries to resume.
func (m *match) hangUp() {
	for _, p := range m.peers {
		p.out.Close()
		p.gone = true
	}
	m.peers = nil
	m.leader = 0
}

// setAddresses tells the clients where else they can resume, if that has changed.
func (m *match) setAddresses(addresses []string) {
	if slices.Equal(addresses, m.resumeAt) {
		return
	}
	m.resumeAt = addresses
	m.broadcast(wire.Encode(&wire.Nodes{Addresses: addresses}))
}
