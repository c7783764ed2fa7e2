package vfcnet

import (
	"math"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestALateInputIsReplayedOnlyInsideTheWindow(t *testing.T) {
	config := ringing
	config.sync.Actions = Judge(pushes, func(_, now push) Action { return Action{Critical: now.X != 0} })
	for name, c := range map[string]struct {
		roundTrip time.Duration
		lateBy    int
		in        push
		want      float64 // ticks of movement gained
	}{
		"critical":                {200 * ms, 6, push{X: 50}, 6},
		"correlated with nothing": {200 * ms, 6, push{Y: 50}, 0},
		"past the window":         {200 * ms, 30, push{X: 50}, 0},
		"on a LAN":                {0, 6, push{X: 50}, 0},
	} {
		sim, client := playing(t, config, phi.Predictive, c.roundTrip)
		listen := bellCounter(t, client)
		give := func(lateBy int, in push) {
			input := wire.Input{Stage: 1, Tick: sim.World().Tick() + 1 - lateBy, Fields: pushes.codec.Append(nil, &in)}
			sim.match.receive(sim.links[0].peer, wire.Encode(&input))
			for range TicksPerSecond {
				sim.Advance(Tick)
				listen()
			}
		}
		sim.Advance(2 * time.Second)
		give(1, push{}) // which opens the window
		give(c.lateBy, c.in)
		moved := motes.Get(sim.World(), 1).Pos.Sub(Vec{X: 100, Y: 100}).Len()
		if held := sim.World().Tick() - listen(); moved != 50+c.want || (held > 10) != (c.roundTrip > 0) || sim.Audit().Violations > 0 {
			t.Errorf("%s: it moved %v, and bells are %d ticks behind; %+v %q", name, moved, held, sim.Lateness(), sim.Audit().Examples)
		}
	}
}

func TestAClientCannotStretchLagCompensation(t *testing.T) {
	config := lone(ring(500, phi.Exact(1)), Body{}, func(s *swarm, o *Object[mote]) {
		o.Vel.X = 50
		if s.Tick() > 95 {
			o.Vel.X = -50
		}
	})
	config.sync.Compensation = 200 * ms
	// At tick 100 it is at 90, having turned back at 95.
	for claim, want := range map[struct{ heard, shown int }]float64{{}: 90, {3, 0}: 90, {8, 0}: 100, {8, 8}: 92, {1 << 40, 1 << 40}: 90, {1 << 40, 0}: 100, {-9, -9}: 90, {0, 7}: 93} {
		sim, _ := playing(t, config, phi.Predictive, 0)
		sim.match.receive(sim.links[0].peer, wire.Encode(&wire.Input{Stage: 1, Tick: 1, Heard: claim.heard, Shown: claim.shown}))
		sim.Advance(100 * Tick)
		if got := sim.World().AsSeen(sim.World().Player(1), &towers.Get(sim.World(), 2).Body); math.Abs(got.X-want) > 1e-9 {
			t.Errorf("claiming %+v, it is seen at %v, want %v", claim, got.X, want)
		}
	}
}

func TestFairPlayOutTakesAwayTheHostsEdge(t *testing.T) {
	sim, host := playing(t, ringing, phi.Predictive, 0)
	guest := must(sim.Join(Join{}, 200*ms))(t)
	// A player's answer to the last round applies this many ticks after it.
	answer := func(c *Client) float64 { return c.View().clock.inputTick - float64(c.View().RoundTick()) }
	for _, fair := range []bool{false, true, false} {
		host.ChooseFair(fair)
		sim.Advance(5 * time.Second)
		if edge := answer(guest) - answer(host); guest.Status().Fair != fair || (math.Abs(edge) <= 2) != fair {
			t.Errorf("fair %v: the host has an edge of %v ticks", fair, edge)
		}
	}
}

func TestOnANarrowLinkTheFarZonesGoStaleAndLatencyStaysLow(t *testing.T) {
	zones := []phi.Zone{{Radius: 25, Degree: phi.Exact(0)}, {Radius: 200, Degree: phi.Exact(0)}}
	sim := must(NewSimulation(swarmConfig{sets: oneSet(zones), objects: 400, script: func(s *swarm) {
		for o := range towers.All(s.World) {
			o.State.Health = s.Rand().IntN(100)
		}
	}}.game(), Settings{}))(t)
	c := must(sim.JoinOver(Join{Start: true}, must(link.Parse("delay=50ms,rate=48kbit"))(t)))(t)
	sim.Advance(30 * time.Second)
	var behind, samples int
	var age, count [2]int
	for ; samples < 600; samples++ {
		sim.Advance(100 * ms)
		behind += sim.World().Tick() - c.View().RoundTick()
		for r := range towers.Replicas(c.View()) {
			age[r.Zone] += c.View().RoundTick() - r.Refreshed
			count[r.Zone]++
		}
	}
	near := float64(age[0]) / float64(count[0])
	far := float64(age[1]) / float64(count[1])
	t.Logf("rounds are %d ms old, near replicas %.0f ms more and far ones %.0f ms; %+v", 20*behind/samples, 20*near, 20*far, c.Stats())
	if behind/samples > 15 || near > 1 || far < 5 || c.Stats().Missed == 0 || c.Stats().Resumes > 0 {
		t.Fail()
	}
}
