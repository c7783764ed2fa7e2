package vfcnet

import (
	"math"
	"testing"
	"time"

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
				towers.Spawn(s.World, Body{Pos: Vec{X: 100, Y: 100}}, mote{})
				fight = false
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
