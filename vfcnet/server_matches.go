package vfcnet

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/watchdog"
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

// listingTimeout is the longest that a listing waits for the matches, all together.
const listingTimeout = 200 * time.Millisecond

// Matches returns the matches that are running, oldest first, and after them those of its cluster's other nodes.
// A match that is too busy to answer at once is given as it last was.
func (s *Server) Matches() []MatchInfo {
	runners := s.running()
	infos := make([]MatchInfo, 0, len(runners))
	began := time.Now()
	for _, r := range runners {
		giveUp := func() bool { return time.Since(began) >= listingTimeout || r.watchdog.Stalled() }
		info, err := ask(r, giveUp, r.list)
		if errors.Is(err, errBusy) {
			info = r.listed.Load()
		}
		if info != nil {
			own := *info
			own.Members = slices.Clone(info.Members)
			infos = append(infos, own)
		}
	}
	return append(infos, s.elsewhere(infos)...)
}

// Inspect calls look with a match's world, between two of its ticks, and reports whether it
// has one. The match waits meanwhile. Look must not change the world, or keep any of it.
// For a match that is stuck, Inspect returns false once the server has given it up.
func (s *Server) Inspect(match string, look func(*World)) (found bool) {
	r := s.find(match)
	if r == nil {
		return false
	}
	found, _ = ask(r, never, func() bool { // a match that has ended has no world
		if r.match.stage == nil {
			return false
		}
		r.watchdog.Excuse(func() { look(r.match.stage.World) })
		return true
	})
	return found
}

func (s *Server) running() []*runner {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.runners)
}

// find returns the runner of a match, or nil.
func (s *Server) find(match string) *runner {
	for _, r := range s.running() {
		if r.match.id == match && !isClosed(r.done) {
			return r
		}
	}
	return nil
}

// open makes a match, to be launched. The caller holds the mutex.
func (s *Server) open(request *wire.Join, address string) (*runner, error) {
	s.dropEnded()
	i := slices.IndexFunc(s.config.Games, func(g *Game) bool { return request.Game == "" || g.Name == request.Game })
	switch {
	case s.stuck[request.Match]:
		return nil, errStuck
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
	s.prepare(m)
	if s.opened == 1 && s.config.Record != nil {
		m.recorder = newRecorder(s.config.Record)
	}
	r := newRunner(m, s.metrics)
	r.opener = address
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
	m.limits = s.config.Limits
	m.offers = s.offers
	m.serverLocked = s.config.Password != ""
	m.watch(s.mistakes)
	if c := &s.config; c.Logger != nil || c.OnJoin != nil || c.OnLeave != nil || c.OnEnd != nil {
		m.attendance = &attendance{config: c, hooks: s.hooks, log: s.log, match: m.id, seats: map[Seat]*attendee{}}
	}
	m.grace = cmp.Or(s.config.Grace, DefaultGrace)
	m.resumeAt = s.addresses()
	m.results = s.newResultOutlet()
	if s.config.Audit && !m.seamless() {
		m.auditor = &auditor{match: m}
		m.afterTick = m.auditor.afterConnectedTick
	}
}

// launch runs a match until it ends. The caller holds the mutex.
func (s *Server) launch(r *runner) {
	s.runners = append(s.runners, r)
	s.tasks.Go(func() {
		err := s.supervise(r)
		s.mutex.Lock()
		s.dropEnded()
		s.mutex.Unlock()
		if err != nil {
			s.log.fault(fmt.Errorf("match %s: %w", r.match.id, err))
		}
	})
}

// supervise runs a match until it ends or is stuck, and returns what went wrong in it.
func (s *Server) supervise(r *runner) error {
	var fault error
	finished := r.watchdog.Start(func() { fault = r.run(s.closing) })
	err := r.watchdog.Wait(finished, s.closing)
	switch {
	case err == nil:
		return fault
	case errors.Is(err, watchdog.ErrClosing):
		r.abandon(ErrClosed)
		return r.match.recorder.abandon()
	case r.seamless():
		r.abandon(errMoved) // the world goes on without it
		return err
	default:
		s.mutex.Lock()
		s.stuck[r.match.id] = true
		s.mutex.Unlock()
		r.abandon(errStuck)
		return errors.Join(err, r.match.recorder.abandon())
	}
}

// dropEnded frees the places of the matches that have ended. The caller holds the mutex.
func (s *Server) dropEnded() {
	s.runners = slices.DeleteFunc(s.runners, func(r *runner) bool { return isClosed(r.done) })
}

// world returns the runner of the seamless world, if this node has a share of the one that is asked for.
func (s *Server) world(request *wire.Join) *runner {
	for _, r := range s.running() {
		if r.seamless() && !isClosed(r.done) && routed(request).ForWorld(r.match.game.Name) {
			return r
		}
	}
	return nil
}

func errNoGame(name string) error {
	return fmt.Errorf("this server does not offer the game %q", sanitize.Name(name))
}
