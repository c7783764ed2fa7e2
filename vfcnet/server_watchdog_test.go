package vfcnet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/watchdog"
)

// trap makes a game's code hang at one named place.
type trap struct {
	place   atomic.Pointer[string]
	release chan struct{}
	// delay, when set, is how long the code waits each time. Otherwise it waits for release.
	delay time.Duration
}

// activeTrap is a global because a checkpoint would have to save it if it were in the rules.
var activeTrap atomic.Pointer[trap]

func (t *trap) set(place string) { t.place.Store(&place) }

// passTrap waits if the trap is set at that place.
func passTrap(place string) {
	t := activeTrap.Load()
	if at := t.place.Load(); at == nil || *at != place {
		return
	}
	if t.delay == 0 {
		<-t.release
		return
	}
	select {
	case <-time.After(t.delay):
	case <-t.release:
	}
}

type trapped struct{ *World }

func (w trapped) Join(p *Player) {
	passTrap("Join")
	p.Avatar = motes.Spawn(w.World, Body{Owner: p.Seat}, mote{}).ID
}

func (trapped) Leave(*Player) { passTrap("Leave") }
func (trapped) Step()         { passTrap("Step") }
func (trapped) Think()        { passTrap("Think") }

func (trapped) Sees(Seat, *Body) bool {
	passTrap("Sees")
	return true
}

func trappedGame() *Game {
	g := swarmConfig{}.game()
	g.Name = "trapped"
	g.Seats = 8
	g.Seamless = &Seamless{Reach: 10, Speed: 10}
	g.NewBot = func(*View, uint64) Bot { return trapped{} }
	g.NewRules = func(w *World) Rules {
		passTrap("NewRules")
		return trapped{w}
	}
	return g
}

// trapRig is a server of the trapped game and the swarm. It acts as the only node of a cluster.
type trapRig struct {
	rig
	*trap
	host    clusterapi.Host
	matches atomic.Int64
	mutex   sync.Mutex // guards reports
}

func (r *trapRig) Attached(host clusterapi.Host)                                    { r.host = host }
func (*trapRig) Route(context.Context, clusterapi.Request) (clusterapi.Conn, error) { return nil, nil }
func (*trapRig) Others() []clusterapi.Match                                         { return nil }
func (*trapRig) Addresses() []string                                                { return nil }
func (r *trapRig) NewMatch() string                                                 { return fmt.Sprint(r.matches.Add(1)) }

func (r *trapRig) reported() error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return errors.Join(r.reports...)
}

func withTrap(t *testing.T, config Config, test func(*testing.T, *trapRig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := &trapRig{trap: &trap{release: make(chan struct{})}}
		activeTrap.Store(r.trap)
		r.games = []*Game{trappedGame(), swarmConfig{}.game()}
		config.Games = r.games
		config.Report = func(err error) {
			r.mutex.Lock()
			defer r.mutex.Unlock()
			r.reports = append(r.reports, err)
		}
		r.Server = must(NewServer(config))(t)
		Attach(r.Server, r)
		defer r.run(2 * time.Second)
		defer close(r.release)
		defer r.Close()
		test(t, r)
	})
}

// connectFrom asks for a seat from an address, and does not wait for the answer.
func (r *rig) connectFrom(address string, join Join) *Client {
	join.Games = r.games
	c := Connect(func(context.Context) (Conn, error) {
		client, server := transport.NewPipe()
		go r.Serve(server, address)
		return client, nil
	}, join)
	r.clients = append(r.clients, c)
	return c
}

func within(t *testing.T, limit time.Duration, what string, do func()) {
	t.Helper()
	began := time.Now()
	do()
	if took := time.Since(began); took > limit {
		t.Errorf("%s took %v", what, took)
	}
}

func TestAStuckMatchEndsAndHoldsUpNoOther(t *testing.T) {
	for _, place := range []string{"NewRules", "Join", "Step", "Think", "Sees", "Leave"} {
		t.Run(place, func(t *testing.T) {
			withTrap(t, Config{Audit: true, Settings: Settings{Bots: 1}}, func(t *testing.T, r *trapRig) {
				leader := r.connect(Join{Game: "trapped"})
				leaver := r.connect(Join{Game: "trapped"})
				r.set(place)
				leader.Start()
				r.run(moment)
				leaver.Close()
				r.run(moment)

				other := r.connect(Join{Game: "swarm", Start: true})
				expect(t, "a seat in another game, at once", other.Joined(), true)
				within(t, listingTimeout, "listing", func() { expect(t, "matches listed", len(r.Matches()), 2) })
				within(t, 0, "inspecting", func() { expect(t, "inspected", r.Inspect("2", func(*World) {}), true) })
				anyGame := r.connect(Join{})
				named := r.connect(Join{Match: "1"})
				r.run(watchdog.StalledAfter)
				expect(t, "the match of one who would take any", anyGame.Status().Match, "2")
				fails(t, r.reported(), nil)

				expect(t, "the stuck match inspected", r.Inspect("1", func(*World) { t.Error("it was looked at") }), false)
				r.run(moment)
				for _, c := range []*Client{leader, named, r.connect(Join{Match: "1"})} {
					wantFailure(t, c.Err(), "stopped responding")
				}
				wantFailure(t, r.reported(), "match 1: the game is stuck")
				wantFailure(t, r.reported(), "passTrap")
				expect(t, "matches left", len(r.Matches()), 1)
				expect(t, "matches and clients counted", r.Metrics()[0].Matches+r.Metrics()[0].Clients, 0)
				if found := r.Audit(); other.Err() != nil || found.Checked == 0 || found.Violations > 0 {
					t.Errorf("the other match has %v, and the audit %+v", other.Err(), found)
				}
			})
		})
	}
}

func TestAHostPlaysOnAfterAMatchThatHungAsItOpened(t *testing.T) {
	withTrap(t, Config{Single: true, Limits: Limits{Matches: 1}}, func(t *testing.T, r *trapRig) {
		r.set("NewRules")
		first := r.connect(Join{Game: "trapped", Start: true})
		second := r.connect(Join{Game: "swarm"})
		r.run(watchdog.StuckAfter + moment)
		wantFailure(t, first.Err(), "stopped responding")
		expect(t, "the next match", second.Status().Match, "2")
	})
}

func TestCloseLeavesAStuckMatchBehindAndKeepsItsRecording(t *testing.T) {
	var recording bytes.Buffer
	withTrap(t, Config{Record: &recording}, func(t *testing.T, r *trapRig) {
		c := r.connect(Join{Game: "trapped", Start: true})
		r.set("Step")
		r.run(Tick)
		within(t, watchdog.StalledAfter+watchdog.CheckInterval, "closing", r.Close)
		r.run(moment)
		fails(t, c.Err(), ErrClosed)
		r.set("")
		if replayed, err := Replay(&recording, r.games...); err != nil || replayed.World.Tick() < c.View().RoundTick() {
			t.Errorf("the recording gives %+v and %v", replayed, err)
		}
	})
	expect(t, "bytes recorded after Close", recording.Len(), 0)
}

func TestASlowMatchIsNotTakenForStuck(t *testing.T) {
	withTrap(t, Config{Limits: Limits{Matches: 1}}, func(t *testing.T, r *trapRig) {
		first := r.connect(Join{Game: "trapped", Start: true})
		r.delay = 3 * time.Second
		r.set("Step")
		r.run(2 * time.Second)
		second := r.connect(Join{})
		r.run(20 * time.Second)
		r.set("")
		r.run(5 * time.Second)
		r.Inspect("1", func(*World) { <-time.After(2 * watchdog.StuckAfter) })
		r.run(5 * time.Second)
		fails(t, errors.Join(r.reported(), first.Err(), second.Err()), nil)
		expect(t, "the match that was waited for", second.Status().Match, "1")
	})
}

func TestAStalledMatchKeepsItsLastCheckpoint(t *testing.T) {
	withTrap(t, Config{}, func(t *testing.T, r *trapRig) {
		c := r.connect(Join{Game: "trapped", Start: true})
		r.connect(Join{Game: "swarm"})
		last := r.host.SaveMatches()[0].Checkpoint
		r.set("Step")
		r.run(Tick)
		for _, collect := range []func() []clusterapi.Match{r.host.SaveMatches, r.host.Vacate} {
			within(t, watchdog.StalledAfter+2*watchdog.CheckInterval, "collecting", func() {
				if all := collect(); len(all) != 2 || len(last) == 0 || !bytes.Equal(all[0].Checkpoint, last) {
					t.Errorf("got %+v", all)
				}
			})
		}
		r.set("")
		must(r.host.Restore(last))(t)
		r.run(time.Second)
		expect(t, "resumes", c.Stats().Resumes, 1)

		r.set("NewRules")
		_, err := r.host.Restore(last)
		wantFailure(t, err, "stuck")
	})
}

// lonePost is the message transport of a world's only node, so it sends nothing.
type lonePost struct{}

func (lonePost) Name() string                               { return "only" }
func (lonePost) Leased() bool                               { return true }
func (lonePost) Send(string, []byte)                        {}
func (lonePost) Audited() bool                              { return false }
func (lonePost) ReportOwnership(clusterapi.OwnershipReport) {}

func TestAStuckShardStopsAndItsPlayersLookElsewhere(t *testing.T) {
	withTrap(t, Config{}, func(t *testing.T, r *trapRig) {
		share := must(r.host.OpenShard(must(r.host.Plan("trapped"))(t), lonePost{}, true))(t)
		share.SetMap(partition.Grid(flat.Size, 1, 1, func(int) string { return "only" }))
		c := r.connect(Join{Game: "trapped"})
		expect(t, "the match", c.Status().Match, clusterapi.WorldMatch)
		last := share.Checkpoint()
		r.set("Step")
		r.run(Tick)
		within(t, watchdog.StalledAfter+2*watchdog.CheckInterval, "a checkpoint", func() {
			expect(t, "it is the last one", bytes.Equal(share.Checkpoint().Data, last.Data), true)
		})
		expect(t, "the checkpoint at the end", len(share.Close().Data), 0)
		synctest.Wait()
		wantFailure(t, r.reported(), "match world: the game is stuck")
		r.run(Tick)
		_, resuming := c.Reconnecting()
		expect(t, "resuming", resuming, true)
	})
}

func TestLimitsAreExactForClientsWhoComeTogether(t *testing.T) {
	const crowd = 24
	for name, c := range map[string]struct {
		config          Config
		join            Join
		matches, seated int
		refusal         string
	}{
		"no limit":   {Config{}, Join{Start: true}, 3, crowd, ""},
		"matches":    {Config{Limits: Limits{Matches: 2}}, Join{}, 2, 16, "no room for another match"},
		"an address": {Config{Limits: Limits{AddressMatches: 5}}, Join{New: true}, 5, 5, "from your address"},
		"single":     {Config{Single: true}, Join{New: true}, 1, 8, "full"},
	} {
		withTrap(t, c.config, func(t *testing.T, r *trapRig) {
			r.delay = watchdog.StalledAfter / 2
			r.set("NewRules")
			for range crowd {
				r.connectFrom("one", c.join)
			}
			r.run(3 * time.Second)
			seated := 0
			for _, client := range r.clients {
				if client.Joined() {
					seated++
				} else {
					wantFailure(t, client.Err(), c.refusal)
				}
			}
			expect(t, name+": matches", len(r.Matches()), c.matches)
			expect(t, name+": seated", seated, c.seated)
		})
	}
}

func TestPasswordAttemptsAreExactForClientsWhoComeTogether(t *testing.T) {
	withTrap(t, Config{Limits: Limits{PasswordAttempts: 3}}, func(t *testing.T, r *trapRig) {
		r.connect(Join{Password: "right"})
		r.connect(Join{Password: "right", New: true})
		together := func(count int, password string) (joined, wrong, limited int) {
			var clients []*Client
			for i := range count {
				clients = append(clients, r.connectFrom("one", Join{Match: fmt.Sprint(1 + i%2), Password: password}))
			}
			r.run(moment)
			for _, c := range clients {
				switch {
				case c.Joined():
					joined++
				case errors.Is(c.Err(), ErrPassword):
					wrong++
				case strings.Contains(fmt.Sprint(c.Err()), "too many wrong passwords"):
					limited++
				}
			}
			return joined, wrong, limited
		}
		expect(t, "right ones joined, wrong and limited", fmt.Sprint(together(10, "right")), "10 0 0")
		expect(t, "wrong ones joined, wrong and limited", fmt.Sprint(together(20, "wrong")), "0 3 17")
	})
}
