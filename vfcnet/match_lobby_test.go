package vfcnet

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// company returns an audited simulation whose lobby has one player for each name.
func company(t *testing.T, g *Game, names ...string) (*Simulation, []*Client) {
	t.Helper()
	sim := must(NewSimulation(g, Settings{}))(t)
	sim.Audit()
	var clients []*Client
	for _, name := range names {
		clients = append(clients, must(sim.Join(Join{Name: name}, 0))(t))
	}
	sim.Advance(moment)
	return sim, clients
}

func TestOnlyTheLeaderLeads(t *testing.T) {
	sim, c := company(t, swarmConfig{}.game(), "Ann", "Bob")
	lead := func(c *Client, kick Seat) {
		c.AddBot()
		c.ChooseModel("aura")
		c.SetPassword("sesame")
		c.Kick(kick)
		sim.Advance(moment)
	}
	lead(c[1], 1)
	if len(c[0].Members()) != 2 || c[0].Status().Locked || c[0].Status().Model != "predictive" {
		t.Fatalf("Bob led: %+v", c[0].Status())
	}
	lead(c[0], 2)
	if !errors.Is(c[1].Err(), ErrKicked) || !c[0].Member(3).Bot || !c[0].Status().Locked || c[0].Status().Model != "aura" {
		t.Fatalf("Ann did not: %+v, %v", c[0].Status(), c[1].Err())
	}
	c[0].Kick(3)
	c[0].Kick(99)
	c[0].ChooseModel("magic")
	sim.Advance(moment)
	if len(c[0].Members()) != 1 || !strings.HasPrefix(c[0].Chat()[0].Text, `There is no model "magic"`) {
		t.Errorf("got %+v and %+v", c[0].Members(), c[0].Chat())
	}
}

func TestProfilesAndTeams(t *testing.T) {
	g := swarmConfig{}.game()
	g.Teams = func(Setup) int { return 2 }
	sim, c := company(t, g, "Ann", "Bob")
	c[0].AddBot()
	c[0].SetProfile("Bob", 1, 2) // Bob's name and colour
	c[1].SetProfile("Bob", 2, 2) // the bot's colour
	sim.Advance(moment)
	c[0].Start()
	sim.Advance(time.Second)
	want := []Member{
		{1, "Bob 2", false, false, true, 0, 2, 0},
		{2, "Bob", false, false, true, 2, 2, 0},
		{3, "Mira", true, true, true, 1, 1, 0},
	}
	if !slices.Equal(c[1].Members(), want) {
		t.Errorf("got %+v", c[1].Members())
	}
	c[0].Kick(3)
	c[0].Restart()
	sim.Advance(time.Second)
	if c[0].Member(1).Team != 2 || c[0].Member(2).Team != 1 {
		t.Errorf("everyone asked for one team, and got %+v", c[0].Members())
	}
}

func TestChatStaysTextAndIsRationed(t *testing.T) {
	sim, c := company(t, swarmConfig{}.game(), "Ann", "Bob")
	c[0].send(&wire.Say{Text: "你好\x1b[2J\n<b>" + strings.Repeat("🇵🇹", 300)})
	for range 9 {
		c[0].Say("again")
	}
	sim.Advance(moment)
	if got := c[1].Chat(); len(got) != chatRate.Burst || got[0] != (ChatLine{1, 1, "Ann", "你好[2J <b>" + strings.Repeat("🇵🇹", 191)}) {
		t.Errorf("got %d lines, from %+v", len(got), got[0])
	}
	if own := c[0].Chat(); own[len(own)-1].Name != "" {
		t.Error("the sender was not told of the lines that were dropped")
	}
}

func TestASilentPlayerHoldsUpNothingAndAHiddenTabStays(t *testing.T) {
	sim, c := company(t, swarmConfig{}.game(), "Cut off", "Bob", "Hidden")
	sim.links[0].upLine.Delay = time.Hour
	c[1].SetReady(true)
	c[2].SetReady(true)
	sim.Stall(c[2], true)
	sim.Advance(7 * time.Second)
	if c[1].Status().Phase != PhaseActive || c[1].Member(1).Connected {
		t.Fatalf("got %v with %+v", c[1].Status().Phase, c[1].Members())
	}
	sim.Advance(2 * time.Minute)
	if c[1].Member(1).Seat != 0 || !c[1].Member(3).Connected || c[1].Status().Leader != 2 {
		t.Errorf("got %+v, led by %d", c[1].Members(), c[1].Status().Leader)
	}
}

func TestOnlyASoloGamePauses(t *testing.T) {
	sim, c := playing(t, swarmConfig{objects: 5}, phi.Predictive, 0)
	c.AddBot()
	sim.Advance(time.Second)
	c.SetPaused(true)
	sim.Advance(moment)
	tick := sim.World().Tick()
	shown := c.View().Tick()
	sim.Advance(time.Minute)
	if sim.World().Tick() != tick || c.View().Tick() != shown || c.Err() != nil {
		t.Fatalf("it went on from %d to %d: %v", tick, sim.World().Tick(), c.Err())
	}
	must(sim.Join(Join{}, 0))(t)
	c.SetPaused(true)
	sim.Advance(time.Second)
	if sim.World().Tick() != tick+50 || c.View().Tick() < float64(tick+50) || c.View().Tick() > float64(tick+54) {
		t.Errorf("with company it went from %d to %d, shown as %v", tick, sim.World().Tick(), c.View().Tick())
	}
}

func TestASpectatorFollowsAndRoams(t *testing.T) {
	config := swarmConfig{objects: 200, fog: true, sets: oneSet(ring(20, phi.Exact(1))), script: func(*swarm) {}}
	sim, c := company(t, config.game(), "Ann", "Bob", "Cat")
	watcher := must(sim.Join(Join{Spectate: true}, 0))(t)
	c[0].Start()
	sim.Advance(moment)
	pushes.Hold(watcher.View(), push{X: 50})
	watcher.send(&wire.Input{Stage: 1, Fields: []int64{50}})
	watcher.Kick(2)
	watcher.Follow(2)
	sim.Advance(moment)
	same := func(a, b *Client) bool {
		return slices.Equal(slices.Sorted(slices.Values(held(a.View()))), slices.Sorted(slices.Values(held(b.View()))))
	}
	own, _ := motes.Avatar(c[0].View())
	if own.Pos.X != 100 || !same(watcher, c[1]) || same(watcher, c[0]) || c[0].Status().Spectators != 1 {
		t.Errorf("Ann is at %v; the spectator holds %v and Bob %v", own.Pos, held(watcher.View()), held(c[1].View()))
	}
	watcher.View().Roam(Vec{X: 60, Y: 30})
	c[1].View().Roam(Vec{X: 60, Y: 30})
	sim.Advance(moment)
	if len(held(watcher.View())) <= len(held(c[1].View())) {
		t.Error("roaming showed the spectator no more than the player")
	}
	c[1].Close()
	sim.Advance(moment)
	if watcher.Seat() != 1 || !watcher.Spectating() || sim.Audit().Violations > 0 {
		t.Errorf("it follows seat %d; %q", watcher.Seat(), sim.Audit().Examples)
	}
}

func TestPasswordsListsAndNewMatches(t *testing.T) {
	serving(t, swarmConfig{}, func(t *testing.T, r *rig) {
		wantFailure(t, r.connect(Join{Spectate: true}).Err(), "no match to watch")
		r.connect(Join{Name: "Ann", Password: "sesame"})
		if err := r.connect(Join{Match: "1", Password: "guess"}).Err(); !errors.Is(err, ErrPassword) {
			t.Errorf("a wrong password gave %v", err)
		}
		r.connect(Join{Match: "1", Password: "sesame"})
		r.connect(Join{Name: "Bob", Start: true}) // Matchmaking skips the locked match.
		r.connect(Join{Name: "Cat", New: true})
		want := []Summary{
			{"1", "swarm", "Ann", PhaseSetup, 2, 0, 3, true},
			{"2", "swarm", "Bob", PhaseActive, 1, 0, 3, false},
			{"3", "swarm", "Cat", PhaseSetup, 1, 0, 3, false},
		}
		if l := must(List(t.Context(), r.Dial))(t); !slices.Equal(l.Matches, want) || !slices.Equal(l.Games, []string{"swarm", "duel"}) {
			t.Errorf("got %+v", l)
		}
	})
}

func TestAnotherGameWithTheSameCompany(t *testing.T) {
	serving(t, swarmConfig{script: func(s *swarm) { s.Players()[0].Score = s.Tick() }}, func(t *testing.T, r *rig) {
		ann := r.connect(Join{Name: "Ann", Start: true})
		ann.AddBot()
		r.run(moment)
		bob := r.connect(Join{Name: "Bob"})
		watcher := r.connect(Join{Spectate: true})
		ann.ChooseGame("duel")
		r.run(moment)
		if bob.Game().Name != "duel" || bob.Seat() != 2 || bob.Member(2).Color != 2 || len(bob.Members()) != 2 || bob.View() != nil {
			t.Fatalf("Bob is in seat %d of %+v", bob.Seat(), bob.Members())
		}
		ann.Start()
		r.run(moment)
		if watcher.View() == nil || watcher.Game().Name != "duel" {
			t.Fatal("the spectator was left behind")
		}
		stale := bob.Member(1).Score
		r.Close()
		r.run(moment)
		if !errors.Is(bob.Err(), ErrClosed) || bob.Member(1).Score <= stale {
			t.Errorf("Bob was told %v, with %+v", bob.Err(), bob.Members())
		}
	})
}

func TestAReadyMajorityCanStartWithoutTheLeader(t *testing.T) {
	sim, c := company(t, swarmConfig{}.game(), "Ann", "Bob", "Cat")
	for i, want := range []Phase{PhaseSetup, PhaseActive} {
		c[i+1].SetReady(true)
		c[i+1].Start()
		sim.Advance(moment)
		if c[0].Status().Phase != want {
			t.Errorf("with %d of 3 ready the phase is %v", i+1, c[0].Status().Phase)
		}
	}
}

func TestAChangeClearsReadyAndIsAnnounced(t *testing.T) {
	serving(t, swarmConfig{}, func(t *testing.T, r *rig) {
		r.games[0].Options = []Option{{Name: "map", Title: "Map", Choices: []Choice{{Name: "plain"}, {Name: "hills", Title: "Hills"}}}}
		r.offers[0].settings = must(Settings{}.resolve(r.games[0]))(t)
		ann := r.connect(Join{Name: "Ann"})
		bob := r.connect(Join{Name: "Bob"})
		robot := r.connect(Join{Name: "Robot"})
		robot.Autoplay()
		robot.SetReady(true)
		change := func(do func(), staysReady bool, notices ...string) {
			t.Helper()
			heard := len(bob.Chat())
			bob.SetReady(true)
			r.run(moment)
			do()
			r.run(moment)
			var got []string
			for _, line := range bob.Chat()[heard:] {
				got = append(got, line.Text)
			}
			if ready := ann.Member(bob.Seat()).Ready; ready != staysReady || !slices.Equal(got, notices) {
				t.Errorf("Bob is ready: %t; he was told %q, want %q", ready, got, notices)
			}
		}
		change(func() { ann.Choose("map", "plain") }, true)
		change(func() { ann.Choose("map", "moon") }, true)
		change(func() { ann.Choose("map", "hills") }, false, "Ann changed Map to Hills.")
		if !ann.Member(robot.Seat()).Ready {
			t.Error("a client on autoplay holds up the start")
		}
		robot.Close()
		change(func() { ann.ChooseGame("duel") }, false, "Ann changed the game to duel.")
	})
}

func TestANewcomerEndsThePauseOfAPlayerWhoIsAway(t *testing.T) {
	for _, join := range []Join{{}, {Spectate: true}} {
		sim, c := playing(t, swarmConfig{objects: 5}, phi.Predictive, 0)
		c.SetPaused(true)
		sim.Advance(time.Second)
		sim.links[0].upLine.Delay = time.Hour
		sim.Advance(25 * time.Second)
		if !sim.match.paused || sim.match.roster.seat(1).Connected {
			t.Fatal("the match is not paused with its player away")
		}
		newcomer := must(sim.Join(join, 0))(t)
		sim.Advance(moment)
		if newcomer.Status().Paused {
			t.Errorf("%+v came to a frozen world", join)
		}
	}
}
