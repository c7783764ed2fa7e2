package bench

import (
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const thesis = "Khan, Communication abstraction for data synchronization in distributed virtual environments (2010)"

var thresholds = Scenario{
	Name: "thresholds", Title: "Adaptive thresholds against a fixed one",
	Source: thesis + ", section 4.1.1",
	Model:  phi.Predictive, Round: vfcnet.DefaultRound, run: runThresholds,
}

// pilots is the number of Asteroids players in our versions of the thesis's experiments. They play over each of
// mobileLinks.
const pilots = 8

var mobileLinks = []string{"4g", "3g"}

// dogfights is a match under one kind of threshold, and what it cost.
type dogfights struct {
	over     string
	adaptive bool

	traffic
	// ships is the number of updates per second for other ships that a client already holds.
	ships float64
	// worst is the largest error of a ship that is on screen and in a critical region.
	worst float64
}

// fixedThresholds returns Asteroids with the bounds of its critical regions everywhere.
func fixedThresholds() *vfcnet.Game {
	game := asteroids.Game()
	adaptive := game.Layout
	game.Layout = func(setup vfcnet.Setup) vfcnet.Layout {
		layout := adaptive(setup)
		for i := range layout.Phi {
			set := &layout.Phi[i]
			if set.Tighten == 0 {
				continue
			}
			set.Zones = slices.Clone(set.Zones)
			for j := range set.Zones {
				d := &set.Zones[j].Degree
				d.Time = phi.Max(d.Time.Limit() * set.Tighten)
				d.Value = phi.Max(d.Value.Limit() * set.Tighten)
			}
			set.Tighten = 0
			set.Relax = 0
		}
		return layout
	}
	return game
}

func (r *runner) dogfights(d dogfights) (dogfights, error) {
	game := fixedThresholds()
	if d.adaptive {
		game = asteroids.Game()
	}
	critical := map[int]map[vfcnet.ID]vfcnet.Vec{} // by tick
	m, err := r.newMatch(game, vfcnet.Settings{Model: r.Model})
	if err != nil {
		return d, err
	}
	observe := func(v *vfcnet.View) { d.observe(v, critical[v.RoundTick()]) }
	if err := m.begin(pilots, d.over, vfcnet.Join{OnRound: observe}); err != nil {
		return d, err
	}
	span := sized(r, time.Minute, 2*time.Second)
	d.traffic, err = m.measure(span, func() bool {
		critical[m.World().Tick()] = shipsInDogfights(m.World())
		return true
	})
	d.ships /= pilots * span.Seconds()
	return d, err
}

func shipsInDogfights(w *vfcnet.World) map[vfcnet.ID]vfcnet.Vec {
	ships := map[vfcnet.ID]vfcnet.Vec{}
	for s := range asteroids.Ships.All(w) {
		for other := range asteroids.Ships.All(w) {
			if other != s && !other.State.Dead && w.Space().Distance(other.Pos, s.Pos) < asteroids.Dogfight {
				ships[s.ID] = s.Pos
			}
		}
	}
	return ships
}

// observe compares a client's round with where the ships in critical regions truly were.
func (d *dogfights) observe(v *vfcnet.View, critical map[vfcnet.ID]vfcnet.Vec) {
	own, _ := asteroids.Ships.Avatar(v)
	eye, _ := v.Received(own.ID)
	for id, truth := range critical {
		if at, held := v.Received(id); held && v.Space().Distance(eye, truth) < asteroids.ScreenRing {
			d.worst = max(d.worst, v.Space().Distance(at, truth))
		}
	}
	for ship := range asteroids.Ships.Replicas(v) {
		if ship.ID != own.ID && ship.Refreshed == v.RoundTick() && ship.Entered != ship.Refreshed {
			d.ships++
		}
	}
}

func runThresholds(r *runner) (Outcome, error) {
	var runs []dogfights
	for _, over := range mobileLinks {
		runs = append(runs, dogfights{over: over}, dogfights{over: over, adaptive: true})
	}
	results, err := atOnce(r, runs, r.dogfights)
	if err != nil {
		return Outcome{}, err
	}
	worst := Column{"critical_error_max", "Worst critical error"}
	table := &Table{
		Title:    "A player's second",
		Labels:   []Column{linkColumn, {"threshold", "Threshold"}},
		Measures: []Column{updatesColumn, {"ship_updates_per_s", "Of other ships"}, bytesColumn, wireColumn, worst},
		charts:   []chart{bars("Updates a second", updatesColumn), bars("Worst error in a critical region, in pixels", worst)},
	}
	var fewer, fixedErrors, adaptiveErrors []float64
	for pair := range slices.Chunk(results, 2) {
		for i, got := range pair {
			table.add([]string{got.over, [2]string{"fixed", "adaptive"}[i]}, got.updates, got.ships, got.bytes, got.wireBytes, got.worst)
		}
		fewer = append(fewer, saving(pair[1].updates, pair[0].updates))
		fixedErrors = append(fixedErrors, pair[0].worst)
		adaptiveErrors = append(adaptiveErrors, pair[1].worst)
	}
	return Outcome{
		Method: "Eight bots play Asteroids over mobile links. The fixed threshold is everywhere what the adaptive one is in critical regions. " +
			"The thesis raced cars, and counted the messages that a player sends; we count the updates that one receives.",
		Tables: []*Table{table},
		Findings: []Finding{
			{
				Topic: "Messages",
				Paper: "Over 20% fewer with the adaptive threshold.",
				Ours: fromTo(fewer) +
					"% fewer updates. The size of the saving depends on how far the game's φ relaxes its bounds, which we chose.",
				Verdict: agrees(slices.Min(fewer) > 20),
			},
			{
				Topic: "Error",
				Paper: "Smaller with the adaptive threshold, as latency varies. Its figures are only in a chart.",
				Ours: fmt.Sprintf(
					"Both keep the same bound in critical regions, where the worst error is %s pixels fixed and %s adaptive. "+
						"Elsewhere the adaptive one allows more.",
					figure(slices.Max(fixedErrors)),
					figure(slices.Max(adaptiveErrors)),
				),
				Verdict: unlike,
			},
		},
	}, nil
}
