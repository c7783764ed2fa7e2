package vfcnet

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// MatchInfo is a match as an outsider may see it.
type MatchInfo struct {
	ID, Game string
	Phase    Phase
	// Tick counts from when the match was opened.
	Tick       int
	Seats      int
	Members    []Member
	Leader     Seat
	Spectators int
	// Locked is whether it needs a password.
	Locked bool
}

// Matches returns the matches that are running, oldest first, and after them those of its cluster's other nodes.
func (s *Server) Matches() []MatchInfo {
	runners := s.running()
	infos := make([]MatchInfo, 0, len(runners))
	for _, r := range runners {
		r.call(func() { infos = append(infos, r.match.info()) })
	}
	return append(infos, s.elsewhere(infos)...)
}

// Inspect calls look with a match's world, between two of its ticks, and reports whether it
// has one. The match waits meanwhile. Look must not change the world, or keep any of it.
func (s *Server) Inspect(match string, look func(*World)) (found bool) {
	for _, r := range s.running() {
		if r.match.id == match {
			r.call(func() {
				if found = r.match.stage != nil; found {
					look(r.match.stage.World)
				}
			})
		}
	}
	return found
}

func (s *Server) running() []*runner {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.runners)
}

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

// seat finds a client the match that it asked for, or opens one.
func (s *Server) seat(out sender, request *wire.Join, address string) (*runner, *peer, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return nil, nil, errClosing
	}
	// A ticket from before a reload is only worth a try.
	for _, r := range s.runners {
		if resumed := *request; r.match.shard == nil && request.Token != "" && !request.Retry && r.match.id == request.Ticket {
			resumed.Retry, resumed.Stage = true, -1
			if p, err := r.join(out, &resumed, true); err == nil {
				return r, p, nil
			}
		}
	}
	guesses, wrong := request.Password != "" && (request.Token == "" || !request.Retry), false
	if guesses && !s.door.mayGuess(address, time.Now()) {
		return nil, nil, errGuessing
	}
	defer func() {
		if guesses && wrong {
			s.door.guessed(address, time.Now())
		}
	}()
	for _, r := range s.runners {
		if r.match.shard != nil || (request.New && !s.config.Single) || (request.Match != "" && request.Match != r.match.id) {
			continue
		}
		// A request for this very match, or for a host's only one, is for whatever it now plays.
		only := request.Match != "" || s.config.Single
		p, err := r.join(out, request, only)
		if wrong = wrong || errors.Is(err, ErrPassword); err == nil || (only && !errors.Is(err, errEnded)) {
			return r, p, err
		}
	}
	r, err := s.open(request, address)
	if err != nil {
		return nil, nil, err
	}
	p, err := r.join(out, request, true)
	return r, p, err
}

// open starts a match. The caller holds the mutex.
func (s *Server) open(request *wire.Join, address string) (*runner, error) {
	i := slices.IndexFunc(s.config.Games, func(g *Game) bool { return request.Game == "" || g.Name == request.Game })
	switch {
	case request.Match != "":
		return nil, errEnded
	case request.Spectate:
		return nil, errNothingToWatch
	case i < 0:
		return nil, errNoGame(request.Game)
	case len(s.runners) >= s.config.Limits.Matches:
		return nil, errors.New("this server has no room for another match")
	case address != "" && s.openedBy(address) >= s.config.Limits.AddressMatches:
		return nil, errors.New("too many matches have been opened from your address; join one of them")
	}
	settings := s.offers[i].settings
	if settings.Seed == 0 {
		settings.Seed = rand.Uint32()
	}
	s.opened++
	id := strconv.Itoa(s.opened)
	if s.cluster != nil {
		id = s.cluster.NewMatch()
	}
	m := newMatch(id, s.config.Games[i], settings)
	if s.prepare(m); s.opened == 1 && s.config.Record != nil {
		m.recorder = newRecorder(s.config.Record)
	}
	r := newRunner(m, s.meter)
	r.opener = address
	s.launch(r)
	return r, nil
}

func (s *Server) openedBy(address string) (matches int) {
	for _, r := range s.runners {
		if r.opener == address {
			matches++
		}
	}
	return matches
}

func (s *Server) prepare(m *match) {
	m.limits, m.offers = s.config.Limits, s.offers
	m.grace, m.resumeAt = cmp.Or(s.config.Grace, DefaultGrace), s.addresses()
	if s.config.Audit && m.shard == nil {
		m.auditor = &auditor{match: m}
		m.afterTick = m.auditor.afterConnectedTick
	}
}

// launch runs a match until it ends. The caller holds the mutex.
func (s *Server) launch(r *runner) {
	s.runners = append(s.runners, r)
	s.tasks.Go(func() {
		if err := r.run(s.closing); err != nil {
			s.config.Report(fmt.Errorf("match %s: %w", r.match.id, err))
		}
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.runners = slices.DeleteFunc(s.runners, func(other *runner) bool { return other == r })
	})
}

// world returns the runner of the seamless world, if this node has a share of the one that is asked for.
func (s *Server) world(request *wire.Join) *runner {
	for _, r := range s.running() {
		if h := r.match.shard; h != nil && routed(request).ForWorld(h.game.Name) {
			return r
		}
	}
	return nil
}

func errNoGame(name string) error {
	return fmt.Errorf("this server does not offer the game %q", cleanName(name))
}
