package vfcnet

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/replies"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/session"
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
	return savedSettings{game: g.Name, setup: s.Setup, model: s.Model.Name(), policy: s.Policy, fair: s.Fair, lab: s.Lab, phi: s.Phi}
}

// offer returns the settings, for one of the games on offer.
func (s *savedSettings) offer(offers []gameConfig) (o gameConfig, err error) {
	o, err = findGame(offers, s.game)
	if err != nil {
		return o, err
	}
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
	// exact is whether the match stopped here, so that no client has seen a later state.
	exact bool

	// The stage, if there is one: what it was made from, and its world.
	staged savedSettings
	origin int
	world  []byte
	// resultKey begins the keys of its results. It is empty in a checkpoint of the first release.
	resultKey string
}

type savedSeat struct {
	member        Member
	preferredTeam int `save:"wish"`
	attempt       int
	author        author
	name, token   string
	credentials   credentials
	journal       *session.Journal
	grace         int // steps
	orders        int // how many have been applied
	replies       replies.Journal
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
		leader:   m.roster.leader,
		kicked:   m.kicked,
		exact:    exact,
	}
	for _, s := range m.roster.seats {
		if p := s.peer; p != nil {
			saved.seats = append(saved.seats, savedSeat{
				member: s.Member, preferredTeam: s.preferredTeam, attempt: s.attempt, author: s.author, orders: s.orders.Applied,
				name: p.name, token: p.tokenHash, journal: p.journal, grace: p.graceSteps(m.steps, m.grace), credentials: s.credentials,
				replies: s.replies,
			})
		}
	}
	if s := m.stage; s != nil {
		s.keepEffectsAsSaved()
		saved.origin = s.origin
		saved.resultKey = m.results.keyPrefix
		saved.staged = saveSettings(m.game, Settings{Setup: s.setup, Model: s.model, Phi: s.layout.Phi})
		var err error
		saved.world, err = clone.Save[constant](s.World)
		if err != nil {
			return nil, fmt.Errorf("the world of %s has no checkpoint, since %w", m.game.Name, err)
		}
	}
	return clone.Save[constant](&saved)
}

// skippedStages is added to a restored stage's serial, so that it differs from any that a client has had since the checkpoint.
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
	if !saved.valid(o.game, o.settings.Seats) {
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
	m.roster.leader = saved.leader
	m.kicked = saved.kicked
	prepare(m)
	m.results.keyPrefix = cmp.Or(saved.resultKey, m.results.keyPrefix)
	if !saved.exact {
		m.stages += skippedStages
	}
	if saved.world != nil {
		m.stage, err = saved.restoreStage(offers, m.stages)
		if err != nil {
			return nil, err
		}
		m.stage.mistakes = m.watcher.log
	}
	for _, s := range saved.seats {
		s.restore(m)
	}
	return m, nil
}

// restore seats a bot, which holds the seat for its player if it had one.
func (s savedSeat) restore(m *match) {
	p := m.newBot(s.member.Seat)
	p.name = s.name
	p.tokenHash = s.token
	p.journal = s.journal
	if !s.member.Bot {
		p.expires = m.steps + max(1, s.grace)
		s.member.Connected = false
	}
	*m.roster.seat(p.seat) = seat{
		Member: s.member, peer: p, preferredTeam: s.preferredTeam, attempt: s.attempt, credentials: s.credentials,
		author: s.author, orders: orders.Counter{Applied: s.orders}, replies: s.replies,
	}
	m.roster.add(p)
	m.roster.touch(p.seat)
	m.attendance.adopt(m, p.seat)
	m.welcome(p, false)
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
	blank := newWorld(laid, nil, o.game.newSecretKey(0, true))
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
	if !w.valid(saved.phase) {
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
	m.flushEffects()
	checkpoint, err := m.checkpoint(true)
	if err == nil {
		m.attendance.handOver()
		m.roster.hangUp()
	}
	return checkpoint, err
}

// save panics on what cannot be saved, which is a fault in the game.
func save[T any](root *T) []byte {
	data, err := clone.Save[constant](root)
	if err != nil {
		panic(err)
	}
	return data
}
