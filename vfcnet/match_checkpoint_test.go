package vfcnet

import (
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestMigrationLosesNoCriticalEventScoreOrObject(t *testing.T) {
	// The swarm's rules hold a function, which a checkpoint cannot save. So this uses other rules.
	game := table(Quotas{})
	game.Kinds = append(game.Kinds, bells)
	game.NewRules = func(w *World) Rules { return belfry{w} }
	sim := must(NewSimulation(game, Settings{}))(t)
	c := must(sim.Join(Join{Start: true, Name: "Ann", Password: "sesame"}, 100*ms))(t)
	listen := bellCounter(t, c)
	run := func() (last int) {
		for range 2 * TicksPerSecond {
			sim.Advance(Tick)
			last = listen()
		}
		return last
	}
	run()
	own := must(pointers.Publish(c, near, card{Text: "mine"}))(t)
	before := run()
	view := c.View()
	must(sim.Migrate())(t)
	if after := run(); after < before+90 || c.View() != view || c.Member(1).Score < before || c.Status().Leader != 1 {
		t.Errorf("bell %d after %d, with %+v", after, before, c.Members())
	}
	fails(t, pointers.Write(c, own, near, card{Text: "still"}), nil)
	run()
	expect(t, "its object", pointers.Get(sim.World(), own).State.Text, "still")
	_, err := sim.Join(Join{}, 0)
	fails(t, err, ErrPassword)
}

// belfry is rules that ring a bell and add a point in each tick. Unlike ringing, they can be checkpointed.
type belfry struct{ *World }

func (belfry) Join(*Player)  {}
func (belfry) Leave(*Player) {}

func (b belfry) Step() {
	bells.Announce(b.World, note{b.Tick()})
	for _, p := range b.Players() {
		p.Score++
	}
}

func TestAWorldThatCannotBeSavedSaysWhyAndPlaysOn(t *testing.T) {
	sim, c := playing(t, ringing, phi.Predictive, 0)
	sim.Advance(time.Second)
	if _, err := sim.Migrate(); err == nil || !strings.Contains(err.Error(), "cannot be saved") {
		t.Errorf("got %v", err)
	}
	sim.Advance(time.Second)
	if c.View().RoundTick() < 95 || c.Stats().Resumes > 0 {
		t.Errorf("it is at tick %d", c.View().RoundTick())
	}
}

func TestAWriterIsNotRefusedAfterARestore(t *testing.T) {
	sim := must(NewSimulation(table(Quotas{}), Settings{}))(t)
	c := must(sim.Join(Join{Start: true}, 0))(t)
	sim.Advance(time.Minute)
	own := must(pointers.Publish(c, near, card{Text: "mine"}))(t)
	sim.Advance(time.Second)
	must(sim.Migrate())(t)
	expect(t, "steps", sim.match.steps, 0)
	sim.Advance(time.Second)
	fails(t, pointers.Write(c, own, near, card{Text: "still"}), nil)
	sim.Advance(time.Second)
	expect(t, "its object", pointers.Get(sim.World(), own).State.Text, "still")
}

func TestACheckpointHoldsNoPasswordOrToken(t *testing.T) {
	sim := must(NewSimulation(table(Quotas{}), Settings{}))(t)
	c := must(sim.Join(Join{Start: true, Password: "sesame"}, 0))(t)
	for range 2 { // a restored match saves what it was given
		sim.Advance(time.Second)
		must(sim.Join(Join{Password: "sesame"}, 0))(t).Close()
		saved := string(must(sim.match.checkpoint(false))(t))
		if strings.Contains(saved, "sesame") || strings.Contains(saved, c.session.Token) {
			t.Error("a match's checkpoint holds a secret")
		}
		must(sim.Migrate())(t)
	}
	sim.Advance(time.Second)
	expect(t, "resumes", c.Stats().Resumes, 2)

	world := must(NewPartitioned(errandGame(), Settings{}, 1, 1, false))(t)
	c = world.Join(Join{}, 0)
	world.Advance(2 * time.Second)
	if strings.Contains(string(world.nodes[0].stored), c.session.Token) {
		t.Error("a seamless world's checkpoint holds a token")
	}
}
