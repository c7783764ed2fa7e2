package vfcnet

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// lone returns a config whose only object besides the avatars is moved by a script.
func lone(zones []phi.Zone, start Body, script func(s *swarm, o *Object[mote])) swarmConfig {
	return swarmConfig{sets: oneSet(zones), script: func(s *swarm) {
		if s.Tick() == 1 {
			towers.Spawn(s.World, start, mote{})
		}
		for o := range towers.All(s.World) {
			script(s, o)
			o.Pos = o.Pos.Add(o.Vel.Scale(TickSeconds))
		}
	}}
}

func tower(c *Client) (Replica[mote], bool) {
	for r := range towers.Replicas(c.View()) {
		return r, true
	}
	return Replica[mote]{}, false
}

func TestWhatEachModelSendsOfADrifter(t *testing.T) {
	config := lone(ring(500, phi.Degree{Value: phi.Max(10), EstimationPoints: 1}), Body{Vel: Vec{X: 25}}, func(*swarm, *Object[mote]) {})
	// In 100 rounds it moves one unit a round.
	for model, want := range map[phi.Model]int{phi.Basic: 100, phi.Aura: 100, phi.VFC: 10, phi.Reckon: 10, phi.Predictive: 1} {
		sim, c := playing(t, config, model, 0)
		sim.Advance(4 * time.Second)
		if got := c.Stats().Updates - 1; got != want { // one is the avatar
			t.Errorf("%s sent it %d times, want %d", model.Name(), got, want)
		}
		r, _ := tower(c)
		if estimates := model.Estimation() != phi.LastState; estimates != (math.Abs(r.Vel.X-25) < 0.01) {
			t.Errorf("%s shows it at %v with velocity %v", model.Name(), r.Pos, r.Vel)
		}
	}
}

func TestAQuietWorldSendsOnlyHeartbeats(t *testing.T) {
	rounds := 0
	sim := must(NewSimulation(swarmConfig{objects: 20, script: func(*swarm) {}}.game(), Settings{}))(t)
	must(sim.Join(Join{Start: true, OnRound: func(*View) { rounds++ }}, 0))(t)
	sim.Advance(10 * time.Second)
	if ran := sim.World().rules.(*swarm).rounds; rounds != 10 || ran != 250 {
		t.Errorf("the server ran %d rounds and the client got %d, want 250 and 10", ran, rounds)
	}
}

func TestAHaltStopsTheEstimate(t *testing.T) {
	zones := ring(500, phi.Degree{Value: phi.Max(8), EstimationPoints: 3})
	config := lone(zones, Body{Vel: Vec{X: 25}}, func(s *swarm, o *Object[mote]) {
		if s.Tick() == 61 {
			o.Vel = Vec{}
		}
	})
	sim, c := playing(t, config, phi.Reckon, 0)
	sim.Advance(3 * time.Second)
	if r, _ := tower(c); r.Pos.X != 30 {
		t.Errorf("it stopped at 30, and is shown at %v", r.Pos)
	}
}

func TestCorrectionsFadeAndTeleportsSnap(t *testing.T) {
	for teleport, want := range map[bool]float64{false: 8, true: 40} {
		sim, c := playing(t, lone(ring(500, phi.Exact(3)), Body{}, func(s *swarm, o *Object[mote]) {
			if s.Tick() == 50 && teleport {
				o.Teleport(Vec{X: 40})
			} else if s.Tick() == 50 {
				o.Pos.X = 40
			}
		}), phi.Predictive, 0)
		sim.Advance(900 * time.Millisecond)
		var last, largest float64
		for range 15 {
			sim.Advance(Tick)
			r, _ := tower(c)
			largest = max(largest, r.Pos.X-last)
			last = r.Pos.X
		}
		if last != 40 || math.Abs(largest-want) > 0.01 {
			t.Errorf("teleport %v: reached %v in steps of up to %v, want %v", teleport, last, largest, want)
		}
	}
}

func TestLeavingViewAndBeingDestroyed(t *testing.T) {
	// The avatar is at 100, so the ring's edge is at 150 and the margin's at 152.5.
	places := []float64{151.5, 150, 152, 150.5, 153, 151, 149, -1}
	sim, c := playing(t, lone(ring(50, phi.Exact(0)), Body{}, func(s *swarm, o *Object[mote]) {
		o.Pos = Vec{X: places[(s.Tick()-1)/2], Y: 100}
		if o.Pos.X < 0 {
			o.Remove()
		}
	}), phi.VFC, 0)
	var got []string
	for range places {
		sim.Advance(DefaultRound)
		state := "out"
		if _, in := tower(c); in {
			state = "in"
		}
		for _, destroyed := range towers.Removed(c.View()) {
			state = "left"
			if destroyed {
				state = "destroyed"
			}
		}
		got = append(got, state)
	}
	if want := []string{"out", "in", "in", "in", "left", "out", "in", "destroyed"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEventsAreThinnedByZoneAndFiltered(t *testing.T) {
	zones := []phi.Zone{{Radius: 10}, {Radius: 30}, {Radius: 70}}
	for x, want := range map[float64]int{95: 100, 125: 50, 145: 25, 165: 0 /* fogged */, 190: 0} {
		emit := func(s *swarm) { sparks.Emit(s.World, Vec{X: x, Y: 100}, note{7}) }
		sim, c := playing(t, swarmConfig{sets: oneSet(zones), fog: true, script: emit}, phi.VFC, 0)
		got := 0
		for range 100 {
			sim.Advance(Tick)
			for _, o := range c.view.Events() {
				if n, ok := sparks.Read(o); ok && n.N == 7 && o.Pos.X == x {
					got++
				}
			}
		}
		if got != want {
			t.Errorf("at %v: %d of 100 events, want %d", x, got, want)
		}
	}
}

func TestASlowClientCostsBoundedMemoryAndMissesNothingCritical(t *testing.T) {
	config := swarmConfig{objects: 600, script: func(s *swarm) {
		bells.Announce(s.World, note{s.Tick()})
		bells.Tell(s.World, 2, note{-1})
		for o := range towers.All(s.World) {
			o.Pos = s.somewhere()
		}
	}}
	sim := must(NewSimulation(config.game(), Settings{}))(t)
	c := must(sim.Join(Join{Start: true}, 0))(t)
	var heard []int
	listen := func(d time.Duration) {
		for range d / Tick {
			sim.Advance(Tick)
			for _, o := range c.view.Events() {
				n, _ := bells.Read(o)
				heard = append(heard, n.N)
			}
		}
	}
	listen(time.Second)
	sim.Stall(c, true)
	sim.Advance(20 * time.Second)
	if queued := c.conn.Inbox().QueuedBytes(); queued < sendWindow/2 || queued > sendWindow+1024 {
		t.Errorf("%d bytes wait for it, want about %d", queued, sendWindow)
	}
	sim.Stall(c, false)
	listen(time.Second)
	if c.Err() != nil || c.Stats().Missed == 0 || c.View().RoundTick() != 1100 {
		t.Fatalf("at tick %d with %+v: %v", c.View().RoundTick(), c.Stats(), c.Err())
	}
	for i, n := range heard {
		if n != i+1 || len(heard) != 1100 {
			t.Fatalf("event %d of %d is %d", i+1, len(heard), n)
		}
	}
}

func TestATightBudgetGoesToTheNearestZones(t *testing.T) {
	zones := []phi.Zone{{Radius: 30}, {Radius: 200}}
	sim, c := playing(t, swarmConfig{sets: oneSet(zones), objects: 400, script: func(*swarm) {}}, phi.VFC, 0)
	p := sim.links[0].peer
	p.acknowledged = p.sent - sendWindow + 700
	sim.Stall(c, true) // so that it acknowledges nothing
	sim.Advance(DefaultRound)
	c.Update(tickTime(2))
	var near, nearHeld, farHeld int
	for o := range towers.All(sim.World()) {
		_, ok := towers.Replica(c.View(), o.ID)
		inner := phi.Square.Distance(o.Pos.Sub(Vec{X: 100, Y: 100})) <= 30
		if inner {
			near++
		}
		if ok && inner {
			nearHeld++
		} else if ok {
			farHeld++
		}
	}
	if near == 0 || nearHeld != near || farHeld > 60 || p.viewer.Missed < 250 {
		t.Errorf("holds %d of %d near and %d far, with %d missed", nearHeld, near, farHeld, p.viewer.Missed)
	}
}

func TestEstimationStopsAtTheHorizon(t *testing.T) {
	sim, c := playing(t, lone(ring(500, phi.Exact(1)), Body{Vel: Vec{X: 25}}, func(*swarm, *Object[mote]) {}), phi.Predictive, 0)
	sim.Advance(DefaultRound)
	c.Update(tickTime(5000)) // nothing more arrives
	if r, _ := tower(c); math.Abs(r.Pos.X-251) > 1e-9 {
		t.Errorf("it is shown at %v, want 10 s past the round at 1", r.Pos)
	}
}

func TestASteadyRoundAllocatesNothing(t *testing.T) {
	for _, model := range phi.Models() {
		sim := must(NewSimulation(swarmConfig{objects: 200, script: func(s *swarm) {
			for o := range towers.All(s.World) {
				o.Pos = Vec{X: float64(s.Tick() % 50 * 3), Y: float64(o.ID)}
			}
		}}.game(), Settings{Model: model}))(t)
		must(sim.match.join(transport.Discard{}, new(Join{Start: true}).toWire()))(t)
		run := func() {
			p := sim.match.roster.peers[0]
			p.acknowledged = p.sent
			p.heard = sim.match.steps
			sim.match.step()
			sim.match.step()
		}
		for range 200 {
			run()
		}
		if n := testing.AllocsPerRun(50, run); n > 0 {
			t.Errorf("%s: %v allocations a round", model.Name(), n)
		}
	}
}
