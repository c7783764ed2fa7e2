package vfcnet

import (
	"math"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const ms = time.Millisecond

func TestLocalLagFollowsTheLinkAndLateEventsAreDiscarded(t *testing.T) {
	config := swarmConfig{
		sync: Sync{Lags: []Lag{{Kind: towers, Min: 20 * ms, Max: 160 * ms}, {Kind: sparks, Max: 200 * ms}}},
		script: func(s *swarm) {
			if s.Tick() == 1 { // one that comes towards the avatar, and one that goes away
				towers.Spawn(s.World, Body{Pos: Vec{X: -800, Y: 100}, Vel: Vec{X: 10}}, mote{})
				towers.Spawn(s.World, Body{Pos: Vec{X: 110, Y: 100}, Vel: Vec{X: 10}}, mote{})
			}
			for o := range towers.All(s.World) {
				o.Pos.X += 10 * TickSeconds
			}
			sparks.Emit(s.World, Vec{}, note{})
		},
	}
	sim, c := playing(t, config, phi.Predictive, 100*ms)
	lags := func(d time.Duration) (kind time.Duration, each []time.Duration) {
		for range d / Tick {
			sim.Advance(Tick)
			each = nil
			if c.View() == nil {
				continue
			}
			for r := range towers.Replicas(c.View()) {
				present := towers.Get(sim.World(), r.ID).Pos.X + 10*TickSeconds*(c.View().Tick()-float64(sim.World().Tick()))
				each = append(each, time.Duration((present-r.Pos.X)/10*float64(time.Second)))
			}
		}
		return c.View().LocalLag(towers), each
	}
	if calm, _ := lags(5 * time.Second); calm != 20*ms || c.Stats().Discarded > 0 || c.View().LocalLag(motes) != 0 {
		t.Errorf("on a steady link it is %v, with %d discarded", calm, c.Stats().Discarded)
	}
	sim.links[0].downLine.Jitter = 600 * ms
	rough, each := lags(15 * time.Second)
	for i := 0; i < 10 && rough != 160*ms; i++ { // a calm second lowers it for a moment
		rough, each = lags(2 * time.Second)
	}
	if rough != 160*ms || (each[0]-80*ms).Abs() > 15*ms || (each[1]-160*ms).Abs() > 15*ms || c.Stats().Discarded == 0 {
		t.Errorf("with jitter it is %v, shown as %v, with %d discarded", rough, each, c.Stats().Discarded)
	}
	sim.links[0].downLine.Jitter = 0
	if calm, _ := lags(15 * time.Second); calm != 20*ms {
		t.Errorf("afterwards it is %v", calm)
	}
}

func TestThinAndHeavySwitchWithHysteresisAndNoJump(t *testing.T) {
	fight := false
	sim, c := playing(t, swarmConfig{
		sync: Sync{HeavyAbove: 300 * ms, Regions: []Region{Around(towers, 10, nil)}},
		script: func(s *swarm) {
			if fight {
				fight = towers.Spawn(s.World, Body{Pos: Vec{X: 100, Y: 100}}, mote{}) == nil
			}
		},
	}, phi.Predictive, 100*ms)
	sim.Advance(time.Second)
	for _, step := range []struct {
		trip         time.Duration
		fight, heavy bool
	}{{240 * ms, false, false}, {360 * ms, false, true}, {240 * ms, false, true}, {100 * ms, false, false}, {100 * ms, true, true}} {
		sim.links[0].upLine.Delay = step.trip / 2
		sim.links[0].downLine.Delay = step.trip / 2
		fight = step.fight
		for range 10 * TicksPerSecond {
			before := c.View().Tick()
			sim.Advance(Tick)
			if math.Abs(c.View().Tick()-before-1) > 0.5 && c.View().Tick() != float64(c.View().RoundTick()) {
				t.Fatalf("%+v: the time shown went from %v to %v", step, before, c.View().Tick())
			}
		}
		if ahead := c.View().Tick() > float64(sim.World().Tick()); c.View().Heavy() != step.heavy || ahead != step.heavy {
			t.Errorf("%+v: heavy is %v, and it shows tick %v of %d", step, c.View().Heavy(), c.View().Tick(), sim.World().Tick())
		}
	}
}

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
			sim.match.receive(
				sim.links[0].peer,
				wire.Encode(&wire.Input{Stage: 1, Tick: sim.World().Tick() + 1 - lateBy, Fields: pushes.codec.Append(nil, &in)}),
			)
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

func TestALiarCannotStretchCompensation(t *testing.T) {
	config := lone(
		ring(500, phi.Exact(1)),
		Body{},
		func(s *swarm, o *Object[mote]) { o.Vel.X = map[bool]float64{true: 50, false: -50}[s.Tick() <= 95] },
	)
	config.sync.Compensation = 200 * ms
	// At tick 100 it is at 90, having turned back at 95.
	for claim, want := range map[viewDelay]float64{{}: 90, {3, 0}: 90, {8, 0}: 100, {8, 8}: 92, {1 << 40, 1 << 40}: 90, {1 << 40, 0}: 100, {-9, -9}: 90, {0, 7}: 93} {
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
			age[r.Zone] = age[r.Zone] + c.View().RoundTick() - r.Refreshed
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
