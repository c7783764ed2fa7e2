package vfcnet

import (
	"flag"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// TestMain fixes the property tests' seed. Pass -rapid.seed=0 -rapid.checks=N to explore.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

// drawSet draws any valid φ set. If timely is true, every θ is finite.
func drawSet(t *rapid.T, timely bool, kinds ...string) phi.Set {
	set := phi.Set{Kinds: kinds, Metric: phi.Metric(rapid.IntRange(0, 1).Draw(t, "metric"))}
	set.Pivots = rapid.SampledFrom([][]string{nil, nil, {AvatarPivot}, {"scout", "camera"}}).Draw(t, "pivots")
	set.Tighten = rapid.SampledFrom([]float64{0, 0.4}).Draw(t, "tighten")
	set.Relax = rapid.SampledFrom([]float64{0, 3}).Draw(t, "relax")
	if timely {
		set.Relax = 0
	}
	unit := 25.0
	if rapid.IntRange(0, 3).Draw(t, "cells") == 0 {
		set.Cell = Vec{X: 25, Y: 40}
		unit = 1
	}
	var limits [3]float64
	next := func() phi.Degree {
		var bounds [3]phi.Bound
		for i, scale := range [3]float64{0.1, 4, 2} {
			growth := []float64{0, 1, 1.5, 3, math.Inf(1)}
			if timely && i == 0 {
				growth = growth[:4]
			}
			limits[i] += scale * rapid.SampledFrom(growth).Draw(t, "growth")
			if !math.IsInf(limits[i], 1) {
				bounds[i] = phi.Max(limits[i])
			}
		}
		return phi.Degree{Time: bounds[0], Sequence: bounds[1], Value: bounds[2], EstimationPoints: rapid.IntRange(0, 3).Draw(t, "points")}
	}
	radius := unit * float64(rapid.IntRange(0, 1).Draw(t, "first radius"))
	for range rapid.IntRange(0, 4).Draw(t, "zones") {
		set.Zones = append(set.Zones, phi.Zone{Radius: radius, Degree: next()})
		radius += unit
	}
	if len(set.Zones) == 0 || rapid.Bool().Draw(t, "beyond") {
		set.Beyond = new(next())
	}
	return set
}

func drawMatch(t *rapid.T, stops int) *Simulation {
	c := swarmConfig{
		space: deadreckon.Space{
			Size: Vec{X: 200, Y: 160, Z: rapid.SampledFrom([]float64{0, 120}).Draw(t, "depth")}, Wrap: rapid.Bool().Draw(t, "wrap"),
		},
		sets:    phi.Phi{drawSet(t, stops > 0, "mote", "spark"), drawSet(t, stops > 0, "tower")},
		objects: rapid.IntRange(1, 40).Draw(t, "objects"), fog: rapid.Bool().Draw(t, "fog"), stops: stops,
		sync:   Sync{Regions: []Region{Places(40, Vec{X: 10, Y: 10}), Around(towers, 20, func(m mote) bool { return m.Health >= 0 })}},
		armies: rapid.Bool().Draw(t, "armies"),
	}
	for range rapid.IntRange(0, 2).Draw(t, "scouts") {
		c.pivots = append(c.pivots, phi.Pivot{
			Name: "scout", Object: rapid.Uint64Range(0, 1).Draw(t, "follows"),
			Widen: rapid.SampledFrom([]float64{0, 1, 12}).Draw(t, "widen"), FirstZone: rapid.IntRange(0, 5).Draw(t, "first zone"),
		})
	}
	setup := Setup{Seed: rapid.Uint32().Draw(t, "seed"), Round: Tick * time.Duration(rapid.IntRange(1, 8).Draw(t, "round"))}
	sim := must(NewSimulation(c.game(), Settings{Setup: setup, Model: rapid.SampledFrom(phi.Models()).Draw(t, "model")}))(t)
	sim.Audit()
	return sim
}

func TestThePromiseHoldsInRandomWorlds(t *testing.T) {
	checked := 0
	rapid.Check(t, func(t *rapid.T) {
		sim := drawMatch(t, 0)
		first := must(sim.Join(Join{Start: true}, 0))(t)
		first.Autoplay()
		sim.Advance(time.Second)
		late := must(sim.Join(Join{}, 120*time.Millisecond))(t)
		late.Autoplay()
		first.View().Look("camera", Vec{X: rapid.Float64Range(-50, 250).Draw(t, "camera"), Y: 30}, 3, 0)
		sim.Advance(time.Second)
		first.Close()
		sim.Advance(time.Second)
		if found := sim.Audit(); found.Violations > 0 || late.Err() != nil {
			t.Fatal(found.Examples, late.Err())
		}
		checked += sim.Audit().Checked
	})
	if checked < 10000 {
		t.Errorf("only %d replicas were checked", checked)
	}
}

func TestReplicasConvergeOnceWritesStop(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sim := drawMatch(t, TicksPerSecond)
		c := must(sim.Join(Join{Start: true}, 0))(t)
		sim.Advance(4 * time.Second)
		for _, kind := range []*Kind[mote]{motes, towers} {
			for r := range kind.Replicas(c.View()) {
				o := kind.Get(sim.World(), r.ID)
				if off := sim.World().Space().Distance(r.Pos, o.Pos); off > 0.125*1.5 || r.State != o.State {
					t.Fatalf("%+v is %v from %+v", r, off, o)
				}
			}
		}
	})
}

func TestTheAuditorCatchesABrokenScheduler(t *testing.T) {
	never := phi.Degree{}
	for want, c := range map[string]struct{ promised, kept []phi.Zone }{
		"time bound":     {ring(300, phi.Degree{Time: phi.Max(0.2)}), ring(300, phi.Degree{Time: phi.Max(0.24)})},
		"sequence bound": {ring(300, phi.Degree{Sequence: phi.Max(3)}), ring(300, phi.Degree{Sequence: phi.Max(4)})},
		"value bound":    {ring(300, phi.Degree{Value: phi.Max(5)}), ring(300, phi.Degree{Value: phi.Max(5.5)})},
		"missing":        {ring(50, never), ring(45, never)},
		"out of view":    {ring(50, never), ring(60, never)},
		"hidden":         {ring(300, never), ring(300, never)},
	} {
		for _, model := range []phi.Model{phi.VFC, phi.Reckon, phi.Predictive} {
			sim, _ := playing(t, swarmConfig{sets: oneSet(c.promised), objects: 40, fog: want == "hidden"}, model, 0)
			sim.links[0].peer.viewer = sim.match.stage.pool.NewViewer(oneSet(c.kept))
			sim.links[0].peer.sees = func(schedule.Slot) bool { return true }
			sim.Advance(3 * time.Second)
			found := sim.Audit().Examples
			if len(found) == 0 || slices.ContainsFunc(found, func(v string) bool { return !strings.Contains(v, want) }) {
				t.Errorf("%s: want only %q, got %q", model.Name(), want, found)
			}
		}
	}
}

func TestAClientsOwnPhiIsKept(t *testing.T) {
	sim, plain := playing(t, swarmConfig{objects: 40}, phi.VFC, 0)
	narrow := must(sim.Join(Join{Phi: oneSet(ring(30, phi.Exact(0)))}, 0))(t)
	sim.Advance(2 * time.Second)
	all := len(held(plain.View()))
	few := len(held(narrow.View()))
	if few == 0 || few > all/2 || sim.Audit().Violations > 0 {
		t.Errorf("holds %d of %d; %q", few, all, sim.Audit().Examples)
	}
	if _, err := sim.Join(Join{Phi: oneSet(ring(2000, phi.Exact(0)))}, 0); err == nil || !strings.Contains(err.Error(), "zone 1: radius") {
		t.Errorf("a φ that sees farther gave %v", err)
	}
}
