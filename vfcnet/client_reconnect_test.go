package vfcnet

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// ringing is a world that rings a numbered bell each tick, and scores the time played.
var ringing = swarmConfig{sync: Sync{Rollback: 200 * time.Millisecond}, script: func(s *swarm) {
	bells.Announce(s.World, note{s.Tick()})
	for _, p := range s.Players() {
		p.Score++
	}
}}

// bellCounter returns a function to call after each frame, which returns the last bell heard.
// It fails the test unless the client hears every bell once, in order.
func bellCounter(t *testing.T, c *Client) (listen func() int) {
	last, frame := 0, 0
	return func() int {
		t.Helper()
		if c.view == nil || c.view.clock.frame == frame {
			return last
		}
		frame = c.view.clock.frame
		for _, o := range c.view.Events() {
			n, _ := bells.Read(o)
			if last != 0 && n.N != last+1 {
				t.Fatalf("bell %d follows bell %d", n.N, last)
			}
			last = n.N
		}
		return last
	}
}

func TestABotHoldsTheSeatThroughAnOutage(t *testing.T) {
	sim, host := playing(t, ringing, phi.Predictive, 0)
	c := must(sim.JoinOver(Join{}, must(link.Parse("4g,outage=15s,every=30s"))(t)))(t)
	listen := bellCounter(t, c)
	run := func(d time.Duration) {
		for range d / Tick {
			sim.Advance(Tick)
			listen()
		}
	}
	run(15 * time.Second)
	view := c.View()
	avatar := sim.World().Player(2).Avatar
	run(6 * time.Second)
	_, reconnecting := c.Reconnecting()
	if shown := view.Tick() - float64(view.RoundTick()); !reconnecting || host.Member(2).Connected || host.Member(2).Bot || shown < 290 {
		t.Fatalf("six seconds in: reconnecting %v, %+v, and %v ticks shown past the last round", reconnecting, host.Member(2), shown)
	}
	run(17 * time.Second)
	own, _ := motes.Avatar(c.View())
	_, reconnecting = c.Reconnecting()
	if reconnecting || c.View() != view || c.Stats().Resumes != 1 || !host.Member(2).Connected {
		t.Fatalf("afterwards: %v, %+v, %+v", c.Err(), c.Stats(), host.Member(2))
	}
	if own.ID != avatar || own.Pos.Y <= 100 || own.Vel != (Vec{}) || c.Member(2).Score < 1800 || listen() < 1880 ||
		sim.Audit().Violations > 0 {
		t.Errorf("its avatar is %+v, with %+v, at bell %d; %q", own, c.Member(2), listen(), sim.Audit().Examples)
	}
}

func TestTheGraceTimeEnds(t *testing.T) {
	sim, host := playing(t, ringing, phi.Predictive, 0)
	c := must(sim.JoinOver(Join{}, link.Profile{Outage: time.Hour - 5*time.Second, Every: time.Hour}))(t)
	sim.Advance(65 * time.Second)
	if c.Err() != nil || len(host.Members()) != 2 {
		t.Fatalf("too soon: %v", c.Err())
	}
	sim.Advance(8 * time.Second)
	if !errors.Is(c.Err(), errGaveUp) || len(host.Members()) != 1 || sim.World().Player(2) != nil {
		t.Errorf("got %v and %+v", c.Err(), host.Members())
	}
}

func TestATicketTakesASeatBackFromALiveSocket(t *testing.T) {
	serving(t, ringing, func(t *testing.T, r *rig) {
		old := r.connect(Join{Name: "Ann", Start: true, Password: "sesame"})
		r.run(time.Second)
		reloaded := r.connect(Join{Ticket: old.Ticket()})
		listen := bellCounter(t, reloaded)
		r.run(5 * time.Second)
		wantFailure(t, old.Err(), "another connection")
		m := reloaded.Member(reloaded.Seat())
		if m.Name != "Ann" || m.Score < 250 || reloaded.Status().Leader != 1 || len(old.Ticket()) < 26 {
			t.Errorf("got %+v, at bell %d", m, listen())
		}
		if forged := r.connect(Join{Ticket: "1 guess", Match: "1"}); !errors.Is(forged.Err(), ErrPassword) {
			t.Errorf("a forged ticket gave %v", forged.Err())
		}
	})
}

func TestAClientResumesAtAnotherAddressButNotAfterAKick(t *testing.T) {
	serving(t, ringing, func(t *testing.T, r *rig) {
		r.config.ResumeAt = []string{"elsewhere"}
		host := r.connect(Join{Start: true})
		dials := 0
		var first Conn
		slow := Over(link.Profile{Delay: 40 * time.Millisecond}, 1, func(ctx context.Context) (conn Conn, err error) {
			dials++
			if dials > 1 {
				return nil, errors.New("no route")
			}
			first, err = r.Dial(ctx)
			return first, err
		})
		c := Connect(slow, Join{Games: r.games, DialOther: func(address string) Dialer {
			if address != "elsewhere" {
				t.Errorf("it dials %q", address)
			}
			return r.Dial
		}})
		r.clients = append(r.clients, c)
		r.run(2 * time.Second)
		if c.Stats().RoundTrip < 80*time.Millisecond || c.Stats().RoundTrip > 120*time.Millisecond {
			t.Errorf("over the link its round trip is %v", c.Stats().RoundTrip)
		}
		transport.CloseQuietly(first)
		r.run(2 * time.Second)
		if c.Stats().Resumes != 1 || c.Seat() != 2 {
			t.Fatalf("got %+v: %v", c.Stats(), c.Err())
		}
		host.Kick(2)
		r.run(10 * time.Second)
		if !errors.Is(c.Err(), ErrKicked) || dials != 2 {
			t.Errorf("got %v after %d dials", c.Err(), dials)
		}
	})
}

func TestAnAbandonedTryDoesNotUnseatALaterOne(t *testing.T) {
	sim, c := playing(t, ringing, phi.Predictive, 0)
	sim.Advance(time.Second)
	sim.links[0].down.Close()
	sim.Advance(time.Second)
	_, err := sim.match.join(transport.Discard{}, &wire.Join{Token: c.session.Token, Retry: true, Stage: 1, Attempt: 1})
	sim.Advance(time.Second)
	if err == nil || c.Err() != nil || c.Stats().Resumes != 1 {
		t.Errorf("the stale try gave %v, and the client %v with %+v", err, c.Err(), c.Stats())
	}
}

func TestASeatThatIsTakenOverCountsItsTriesAfresh(t *testing.T) {
	g := ringing.game()
	g.TakeOver = true
	sim := must(NewSimulation(g, Settings{Bots: 5}))(t)
	must(sim.Join(Join{Start: true}, 0))(t)
	for i := range 2 {
		c := must(sim.Join(Join{}, 0))(t)
		sim.Advance(time.Second)
		sim.links[len(sim.links)-1].down.Close()
		sim.Advance(time.Second)
		if c.Seat() != 2 || c.Err() != nil || c.Stats().Resumes != 1 {
			t.Fatalf("player %d, in seat %d, has %v with %+v", i, c.Seat(), c.Err(), c.Stats())
		}
		c.Close()
		sim.Advance(time.Second)
	}
}

func TestAResumingClientSoonPassesOverARouteThatHangs(t *testing.T) {
	serving(t, ringing, func(t *testing.T, r *rig) {
		r.config.ResumeAt = []string{"farther"}
		var paused atomic.Bool
		var first Conn
		nearest := func(ctx context.Context) (Conn, error) {
			if paused.Load() {
				<-ctx.Done()
				return nil, ctx.Err()
			}
			conn, err := r.Dial(ctx)
			if first == nil {
				first = conn
			}
			return conn, err
		}
		farther := Over(link.Profile{Delay: 20 * time.Millisecond}, 1, r.Dial)
		c := Connect(nearest, Join{Games: r.games, Start: true, DialOther: func(string) Dialer { return farther }})
		r.clients = append(r.clients, c)
		r.run(2 * time.Second)
		paused.Store(true)
		transport.CloseQuietly(first)
		r.run(2500 * time.Millisecond)
		if c.Stats().Resumes != 1 {
			t.Errorf("got %+v: %v", c.Stats(), c.Err())
		}
	})
}
