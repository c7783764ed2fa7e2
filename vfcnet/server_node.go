package vfcnet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/seam"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Attach is for package cluster, and games do not need it. It makes a server a node
// of a cluster, and must be called before the first client connects.
func Attach(s *Server, c seam.Cluster) {
	s.cluster = c
	c.Attached((*node)(s))
}

// node is a Server as its cluster sees it.
type node Server

// Serve takes the client's address first, as proxy sends it.
func (n *node) Serve(conn clusterapi.Conn) {
	late := time.AfterFunc(n.config.Limits.Greeting, func() { transport.CloseQuietly(conn) })
	address, _ := conn.Read() // an error ends the greeting too
	late.Stop()
	(*Server)(n).serve(conn, connSource{address: string(address)})
}

func (n *node) Has(match string) bool { return (*Server)(n).find(match) != nil }

func (n *node) SaveMatches() []clusterapi.Match {
	addresses := (*Server)(n).addresses()
	matches, _ := n.collect(func(m *match) ([]byte, error) {
		m.setAddresses(addresses)
		return m.checkpoint(false)
	})
	return matches
}

func (n *node) Vacate() []clusterapi.Match {
	matches, stalled := n.collect((*match).vacate)
	for _, r := range stalled {
		r.abandon(errMoved)
	}
	return matches
}

// collect lists each match, with what save makes of it. A stalled match is not waited for: it is
// listed with its last checkpoint, and also returned among the stalled.
func (n *node) collect(save func(*match) ([]byte, error)) (matches []clusterapi.Match, stalled []*runner) {
	for _, r := range (*Server)(n).running() {
		saved, err := ask(r, r.watchdog.Stalled, func() *clusterapi.Match { return n.saveMatch(r, save) })
		if errors.Is(err, errBusy) && !r.seamless() {
			saved = r.saved.Load()
			stalled = append(stalled, r)
		}
		if saved != nil {
			matches = append(matches, *saved)
		}
	}
	return matches, stalled
}

// saveMatch runs on the match's goroutine. It returns nil for a shard, and for a match with nobody in it.
func (n *node) saveMatch(r *runner, save func(*match) ([]byte, error)) *clusterapi.Match {
	m := r.match
	if r.seamless() {
		m.setAddresses((*Server)(n).addresses())
		return nil
	}
	if m.deserted() {
		return nil
	}
	listed := m.listed()
	var err error
	listed.Checkpoint, err = save(m)
	if err != nil && !r.unsaved {
		r.watchdog.Excuse(func() { n.log.fault(fmt.Errorf("match %s: %w", m.id, err)) })
	}
	r.unsaved = err != nil
	r.saved.Store(&listed)
	return &listed
}

func (n *node) Restore(checkpoint []byte) (tick int, err error) {
	s := (*Server)(n)
	m, err := runWatched(s.closing, func() (*match, error) { return restoreMatch(checkpoint, s.offers, s.prepare) })
	if err != nil || n.Has(m.id) {
		return 0, err
	}
	if err := m.checkRestored(checkpoint); err != nil {
		s.log.fault(err)
	}
	if m.stage != nil {
		tick = m.stage.tick
	}
	listed := m.listed()
	listed.Checkpoint = checkpoint
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return 0, errClosing
	}
	r := newRunner(m, s.metrics)
	r.joined = true
	r.saved.Store(&listed)
	s.launch(r)
	return tick, nil
}

// worldSeats is how many seats a seamless world has, unless the settings say.
const worldSeats = 256

func (n *node) Plan(game string) (clusterapi.WorldConfig, error) {
	i := slices.IndexFunc(n.offers, func(o gameConfig) bool { return o.game.Name == game && o.game.Seamless != nil })
	if i < 0 {
		return clusterapi.WorldConfig{}, fmt.Errorf("there is no seamless world of %q", game)
	}
	g, settings := n.offers[i].game, n.offers[i].settings
	settings.Seed = cmp.Or(settings.Seed, rand.Uint32())
	if n.config.Settings.Seats == 0 {
		settings.Seats = min(g.maxSeats(), worldSeats)
	}
	return clusterapi.WorldConfig{
		Game:     game,
		Size:     g.layout(settings.Setup).Space.Size,
		Settings: save(new(saveSettings(g, settings))),
	}, nil
}

func (n *node) OpenShard(terms clusterapi.WorldConfig, post clusterapi.Node, first bool) (clusterapi.Shard, error) {
	saved, err := load[savedSettings](terms.Settings)
	if err != nil {
		return nil, err
	}
	o, err := saved.offer(n.offers)
	if err != nil {
		return nil, err
	}
	h, err := runWatched(n.closing, func() (*shard, error) { return newShard(o.game, o.settings, post, first) })
	if err != nil {
		return nil, err
	}
	s := (*Server)(n)
	s.prepare(h.match)
	h.match.offers = []gameConfig{o}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return nil, errClosing
	}
	r := newRunner(h.match, s.metrics)
	running := newRunningShard(r, h)
	s.launch(r)
	return running, nil
}

// addresses returns where else clients may resume.
func (s *Server) addresses() []string {
	if s.cluster == nil {
		return s.config.ResumeAt
	}
	return slices.Concat(s.config.ResumeAt, s.cluster.Addresses())
}

// elsewhere returns the other nodes' matches, apart from those among here.
func (s *Server) elsewhere(here []MatchInfo) (others []MatchInfo) {
	if s.cluster == nil {
		return nil
	}
	types := clone.TypesIn[constant](new(MatchInfo))
	for _, m := range s.cluster.Others() {
		listed := func(info MatchInfo) bool { return info.ID == m.ID }
		info, err := clone.Load[MatchInfo](m.Info, types)
		if err != nil || slices.ContainsFunc(here, listed) || slices.ContainsFunc(others, listed) {
			continue
		}
		info.Phase = min(max(info.Phase, PhaseSetup), PhaseIdle)
		others = append(others, *info)
	}
	return others
}

// routingTimeout is the longest that a client is kept waiting for a match that is on its way to another node.
const routingTimeout = 8 * time.Second

func routed(request *wire.Join) clusterapi.Request {
	r := clusterapi.Request{Game: request.Game, Match: request.Match, New: request.New, Spectate: request.Spectate}
	if request.Token != "" {
		r.Ticket = request.Ticket
	}
	return r
}

// forward connects a client to another node, if its request is for one, and reports whether it was.
func (s *Server) forward(conn Conn, out *transport.Mailbox, request *wire.Join, address string) bool {
	ctx, cancel := context.WithTimeout(context.Background(), routingTimeout)
	defer cancel()
	go func() {
		// Heartbeats keep the client from timing out while it waits.
		beats := time.Tick(time.Second)
		for {
			select {
			case <-beats:
			case <-s.closing:
				cancel()
			case <-ctx.Done():
				return
			}
			out.Send(beat)
		}
	}()
	remote, err := s.cluster.Route(ctx, routed(request))
	cancel()
	switch {
	case err != nil && !request.Retry: // A resuming client is given no reason, so that it tries again.
		s.turnAway(out, address, request, err)
	case remote != nil:
		s.proxy(conn, out, remote, request, address)
	}
	return remote != nil || err != nil
}

// proxy passes messages between a client and another node, until either hangs up.
func (s *Server) proxy(conn Conn, out *transport.Mailbox, remote Conn, request *wire.Join, address string) {
	defer transport.CloseQuietly(remote)
	go func() {
		defer out.Close()
		for message, err := remote.Read(); err == nil; message, err = remote.Read() {
			out.Send(message)
		}
	}()
	go func() {
		select {
		case <-s.closing:
			out.Close()
		case <-out.Done():
		}
	}()
	err := errors.Join(remote.Write([]byte(address)), remote.Write(wire.Encode(&hello)), remote.Write(wire.Encode(request)))
	for err == nil {
		var message []byte
		message, err = conn.Read()
		if err == nil {
			err = remote.Write(message)
		}
	}
}
