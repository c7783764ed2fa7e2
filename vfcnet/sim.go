package vfcnet

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/reconnect"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Simulation runs one match and its clients on a virtual clock, as fast as the
// processor allows and with the same result every time. They exchange the same
// encoded messages as over a network. It is for tests and benchmarks, and for
// use by one goroutine.
type Simulation struct {
	match   *match
	now     time.Duration
	links   []*simulatedLink
	auditor *auditor
	admit   func(context.Context, Applicant) (Identity, error) // or nil
	hasLane bool
}

// NewSimulation returns a match in its setup phase. Its bots come with the first client.
func NewSimulation(g *Game, settings Settings) (*Simulation, error) {
	settings, err := settings.resolve(g)
	if err != nil {
		return nil, err
	}
	m := newMatch("1", g, settings)
	m.simulated = true
	return &Simulation{match: m}, nil
}

// Join seats a client behind a link with that round-trip time. The simulation
// updates it from then on. Join.Games may be left out.
func (s *Simulation) Join(join Join, roundTrip time.Duration) (*Client, error) {
	return s.JoinOver(join, link.Profile{Delay: roundTrip / 2})
}

// JoinOver is [Simulation.Join] over any simulated link, whose random jitter and loss follow from the match's seed.
func (s *Simulation) JoinOver(join Join, profile link.Profile) (*Client, error) {
	seed := uint64(s.match.settings.Seed)<<32 + 2*uint64(len(s.links))
	l := &simulatedLink{upLine: link.NewLine(profile, seed), downLine: link.NewLine(profile, seed+1), hasLane: s.hasLane}
	if s.auditor != nil {
		l.tap = s.auditor.watch(func() *peer { return l.peer })
	}
	join.Games = []*Game{s.match.game}
	l.client = newClient(join, nil)
	l.client.conn.ClientConn = l.connect(&s.now)
	l.client.redial = func(reconnect.Attempt) *transport.ClientConn { return l.connect(&s.now) }
	request := join.toWire()
	if err := s.identify(request); err != nil {
		return nil, err
	}
	p, err := s.match.join(l.toClient, request)
	if err != nil {
		return nil, err
	}
	l.peer = p
	s.links = append(s.links, l)
	return l.client, nil
}

// OfferLane gives each client that joins from now on a datagram lane, which it uses as its [Join.Transport] says.
// The link's profile then decides the fate of each datagram too.
func (s *Simulation) OfferLane() { s.hasLane = true }

// Admit has each later join checked as by [Config.Admit]. A refusal or a fault is the join's error.
func (s *Simulation) Admit(admit func(context.Context, Applicant) (Identity, error)) { s.admit = admit }

func (s *Simulation) identify(request *wire.Join) error {
	var fault error
	auth := authenticator{admit: s.admit, fault: func(err error) { fault = err }, maxRunning: 1}
	if err := checkIdentityText("the join data", request.Data); err != nil {
		return err
	}
	refusal := auth.identify(transport.Discard{}, request, "")
	return cmp.Or(fault, refusal)
}

// Advance runs the match for that long. Each client is updated after every tick
// on the way, and at the end.
func (s *Simulation) Advance(d time.Duration) {
	for end := s.now + d; s.now < end; {
		next := s.now.Truncate(Tick) + Tick
		s.now = min(next, end)
		for _, l := range s.links {
			l.deliverToMatch(s.match)
		}
		if s.now == next {
			s.match.step()
		}
		for _, l := range s.links {
			if !l.toClient.Deliver(l.client.conn.Deliver) {
				l.client.conn.Inbox().Close()
			}
			if !l.stalled {
				l.client.Update(tickTime(0).Add(s.now))
			}
			l.sendDatagrams()
		}
	}
}

// Stall stops or resumes a client's updates, as hiding a browser's tab does.
func (s *Simulation) Stall(c *Client, stalled bool) {
	for _, l := range s.links {
		if l.client == c {
			l.stalled = stalled
		}
	}
}

// Migrate stops the match and goes on from its checkpoint, as a cluster does when a node
// leaves, and the clients resume. It returns the checkpoint's size, or why the game can have none.
func (s *Simulation) Migrate() (bytes int, err error) {
	old := s.match
	checkpoint, err := old.vacate()
	if err != nil {
		return 0, err
	}
	s.match, err = restoreMatch(checkpoint, old.offers, func(m *match) {
		m.simulated = true
		m.recorder = old.recorder
		m.afterTick = old.afterTick
		m.results = old.results
	})
	if err != nil {
		s.match = old
		return 0, err
	}
	if s.auditor != nil {
		s.auditor.match = s.match
	}
	return len(checkpoint), nil
}

// World returns the server's authoritative world, or nil before the first start. A rollback replaces it.
func (s *Simulation) World() *World {
	if s.match.stage == nil {
		return nil
	}
	return s.match.stage.World
}

// Pivots returns a client's pivots as the server has them, units' included, with their cones widened.
// In an outage they are those of the bot that holds its seat. A client that is not in the match has none.
func (s *Simulation) Pivots(c *Client) []phi.Pivot {
	p := s.peerOf(c)
	if s.match.stage == nil || p == nil {
		return nil
	}
	return s.match.stage.locate(s.match.stage.pivotsInForce(p))
}

// peerOf returns the server's end of a client, or the bot that stands in for it, or nil.
func (s *Simulation) peerOf(c *Client) *peer {
	i := slices.IndexFunc(s.links, func(l *simulatedLink) bool { return l.client == c })
	if i < 0 || c.err != nil {
		return nil
	}
	if p := s.links[i].peer; p != nil && !p.gone {
		return p
	}
	hash := secret.HashToken(c.session.Token)
	for _, p := range s.match.roster.peers {
		if p.expires != 0 && p.tokenHash == hash {
			return p
		}
	}
	return nil
}

// OnResult has each [Result] delivered from now on, as [Config.OnResult] does. The function is
// called from the simulation's own methods, and the keys are the same on every run.
func (s *Simulation) OnResult(deliver func(Delivery)) { s.match.results.deliver = deliver }

// Record writes all play from the next start on to w, for [Replay]. Call the
// function that it returns at the end.
func (s *Simulation) Record(w io.Writer) (finish func() error) {
	s.match.recorder = newRecorder(w)
	return s.match.recorder.finish
}
