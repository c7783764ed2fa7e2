package vfcnet

import (
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestMigrationLosesNoCriticalEventScoreOrObject(t *testing.T) {
	// The swarm's rules hold a script, which no checkpoint can.
	game := table(Quotas{})
	game.Kinds, game.NewRules = append(game.Kinds, bells), func(w *World) Rules { return belfry{w} }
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
	before, view := run(), c.View()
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
	if sim.Advance(time.Second); c.View().RoundTick() < 95 || c.Stats().Resumes > 0 {
		t.Errorf("it is at tick %d", c.View().RoundTick())
	}
}
