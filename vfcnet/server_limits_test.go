package vfcnet

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestALeaderCannotHaveWorldsMadeWithoutEnd(t *testing.T) {
	sim, c := playing(t, swarmConfig{}, phi.Predictive, 0)
	sim.Advance(time.Second)
	before := sim.match.stages
	for range TicksPerSecond {
		for range 10 {
			c.Restart()
		}
		sim.Advance(Tick)
	}
	if made := sim.match.stages - before; made < renewalRate.Burst || made > renewalRate.Burst+5 || c.Err() != nil || len(c.Chat()) == 0 {
		t.Errorf("500 requests made %d worlds, %d notices and the error %v", made, len(c.Chat()), c.Err())
	}
}

func TestANegativeLimitIsRefused(t *testing.T) {
	_, err := NewServer(Config{Games: []*Game{swarmConfig{}.game()}, Limits: Limits{Matches: -1}})
	wantFailure(t, err, "negative")
}

func TestAServerAuditsItsMatches(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{games: []*Game{swarmConfig{}.game()}}
		r.Server = must(NewServer(Config{Games: r.games, Audit: true}))(t)
		defer r.run(2 * time.Second)
		defer r.Close()
		c := r.connect(Join{Start: true})
		refused := must(r.Dial(t.Context()))(t)
		fails(t, refused.Write(wire.Encode(&hello)), nil)
		fails(t, refused.Write(wire.Encode(&wire.Join{Match: "1", Token: "none", Retry: true})), nil)
		r.run(time.Second)
		if found := r.Audit(); found.Checked == 0 || found.Violations > 0 || c.Err() != nil {
			t.Errorf("the auditor has %+v, and the client %v", found, c.Err())
		}
		match := r.running()[0]
		match.call(func() { // as if a round had lost everything
			clear(match.match.auditor.shadows[0].client.view.replicas.byID)
		})
		r.run(time.Second)
		if r.Audit().Violations == 0 {
			t.Error("the auditor does not notice missing replicas")
		}
	})
}

func TestAPlayerWhoIsResumingOutwaitsAFullServer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{games: []*Game{swarmConfig{}.game()}}
		r.Server = must(NewServer(Config{Games: r.games, Limits: Limits{Connections: 1}}))(t)
		defer r.run(2 * time.Second)
		defer r.Close()
		var last Conn
		dial := func(context.Context) (Conn, error) {
			client, server := transport.NewPipe()
			go r.Serve(server, "")
			last = client
			return client, nil
		}
		c := Connect(dial, Join{Games: r.games, Start: true})
		r.clients = append(r.clients, c)
		r.run(2 * time.Second)
		transport.CloseQuietly(last)
		synctest.Wait()
		squatter := must(dial(t.Context()))(t)
		r.run(3 * time.Second)
		if _, resuming := c.Reconnecting(); !resuming {
			t.Fatalf("with no room it has %v", c.Err())
		}
		transport.CloseQuietly(squatter)
		r.run(6 * time.Second)
		if c.Err() != nil || c.Stats().Resumes != 1 {
			t.Errorf("with room it has %v, after %d resumes", c.Err(), c.Stats().Resumes)
		}
	})
}
