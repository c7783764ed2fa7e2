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

// thesisPlayers is the number of Asteroids players in our versions of the thesis's experiments. They play over each of
// mobileLinks.
const thesisPlayers = 8

var mobileLinks = []string{"4g", "3g"}

// thresholdRun is a match under one kind of threshold, and what it cost.
type thresholdRun struct {
	linkName string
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
				degree := &set.Zones[j].Degree
				degree.Time = phi.Max(degree.Time.Limit() * set.Tighten)
				degree.Value = phi.Max(degree.Value.Limit() * set.Tighten)
			}
			set.Tighten = 0
			set.Relax = 0
		}
		return layout
	}
	return game
}

func (r *runner) thresholdRun(t thresholdRun) (thresholdRun, error) {
	game := fixedThresholds()
	if t.adaptive {
		game = asteroids.Game()
	}
	critical := map[int]map[vfcnet.ID]vfcnet.Vec{} // by tick
	m, err := r.newMatch(game, vfcnet.Settings{Model: r.Model})
	if err != nil {
		return t, err
	}
	observe := func(v *vfcnet.View) { t.observe(v, critical[v.RoundTick()]) }
	if err := m.begin(thesisPlayers, t.linkName, vfcnet.Join{OnRound: observe}); err != nil {
		return t, err
	}
	span := fullOrQuick(r, time.Minute, 2*time.Second)
	t.traffic, err = m.measure(span, func() bool {
		critical[m.World().Tick()] = shipsInDogfights(m.World())
		return true
	})
	t.ships /= thesisPlayers * span.Seconds()
	return t, err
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
func (t *thresholdRun) observe(v *vfcnet.View, critical map[vfcnet.ID]vfcnet.Vec) {
	own, _ := asteroids.Ships.Avatar(v)
	eye, _ := v.Received(own.ID)
	for id, truth := range critical {
		if at, held := v.Received(id); held && v.Space().Distance(eye, truth) < asteroids.ScreenRing {
			t.worst = max(t.worst, v.Space().Distance(at, truth))
		}
	}
	for ship := range asteroids.Ships.Replicas(v) {
		if ship.ID != own.ID && ship.Refreshed == v.RoundTick() && ship.Entered != ship.Refreshed {
			t.ships++
		}
	}
}

func runThresholds(r *runner) (Outcome, error) {
	var runs []thresholdRun
	for _, linkName := range mobileLinks {
		runs = append(runs, thresholdRun{linkName: linkName}, thresholdRun{linkName: linkName, adaptive: true})
	}
	results, err := runInParallel(r, runs, r.thresholdRun)
	if err != nil {
		return Outcome{}, err
	}
	worst := Column{"critical_error_max", "Worst critical error"}
	table := &Table{
		Title:    "A player's second",
		Labels:   []Column{linkColumn, {"threshold", "Threshold"}},
		Measures: []Column{updatesColumn, {"ship_updates_per_s", "Of other ships"}, bytesColumn, wireColumn, worst},
		charts:   []chart{barChart("Updates a second", updatesColumn), barChart("Worst error in a critical region, in pixels", worst)},
	}
	var fewer, fixedErrors, adaptiveErrors []float64
	for pair := range slices.Chunk(results, 2) {
		for i, got := range pair {
			labels := []string{got.linkName, [2]string{"fixed", "adaptive"}[i]}
			table.add(labels, got.updates, got.ships, got.bytes, got.wireBytes, got.worst)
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
				Ours: formatRange(fewer) +
					"% fewer updates. The size of the saving depends on how far the game's φ relaxes its bounds, which we chose.",
				Verdict: agrees(slices.Min(fewer) > 20),
			},
			{
				Topic: "Error",
				Paper: "Smaller with the adaptive threshold, as latency varies. Its figures are only in a chart.",
				Ours: fmt.Sprintf(
					"Both keep the same bound in critical regions, where the worst error is %s pixels fixed and %s adaptive. "+
						"Elsewhere the adaptive one allows more.",
					formatNumber(slices.Max(fixedErrors)),
					formatNumber(slices.Max(adaptiveErrors)),
				),
				Verdict: notComparable,
			},
		},
	}, nil
}
