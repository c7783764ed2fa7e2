package bench

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

var rtsScenario = Scenario{
	Name:   "rts",
	Title:  "The RTS, by players and map, and under stress",
	Source: "Cajada, Ferreira and Veiga, Adaptive Consistency for Replicated State in Real-Time-Strategy Multiplayer Games (2012), section 4.1",
	Round:  vfcnet.DefaultRound,
	run:    runRTS,
}

// skirmishSpan is long enough for the armies to meet.
const skirmishSpan = 8 * time.Minute

var rtsModels = []phi.Model{phi.Basic, phi.VFC, phi.Predictive}

// skirmish is a match between normal computer players.
type skirmish struct {
	size    string
	players int
	model   phi.Model
}

func runRTS(r *runner) (Outcome, error) {
	span := fullOrQuick(r, skirmishSpan, 4*time.Second)
	skirmishes := r.planSkirmishes()
	stresses := r.planStresses()
	r.planned = len(skirmishes) + len(stresses)
	table, findings, err := r.skirmishes(skirmishes, span)
	if err != nil {
		return Outcome{}, err
	}
	stressTable, stressFinding, err := r.stresses(stresses)
	if err != nil {
		return Outcome{}, err
	}
	return Outcome{
		Method: fmt.Sprintf(
			"Computer players play the first %s s of a match, under the same fog in all models. ",
			formatNumber(span.Seconds()),
		) +
			"The paper counts messages, against a game that sends orders; we count updates, against basic. " +
			"In the stress case eight players keep their armies marching and fighting, and then ten times those armies; " +
			"its time is that of the rules, the rounds and the eight clients together.",
		Tables:   []*Table{table, stressTable},
		Findings: append(findings, stressFinding),
	}, nil
}

func (r *runner) skirmish(s skirmish, span time.Duration) (traffic, error) {
	setup := vfcnet.Setup{Options: map[string]string{"map": s.size, "strength": "normal"}}
	m, err := r.newMatch(rts.Game(), vfcnet.Settings{Setup: setup, Model: s.model})
	if err == nil {
		err = m.begin(s.players, noDelay, vfcnet.Join{})
	}
	if err != nil {
		return traffic{}, err
	}
	return m.measure(span, func() bool { return m.clients[0].Status().Phase != vfcnet.PhaseIdle })
}

func (r *runner) planSkirmishes() (runs []skirmish) {
	for i, size := range fullOrQuick(r, []string{"small", "medium", "large"}, []string{"small", "medium"}) {
		mapSeats := 2 << i
		for players := 2; players <= min(mapSeats, fullOrQuick(r, 4, 2)); players++ {
			for _, model := range rtsModels {
				runs = append(runs, skirmish{size: size, players: players, model: model})
			}
		}
	}
	return runs
}

func (r *runner) skirmishes(runs []skirmish, span time.Duration) (*Table, []Finding, error) {
	results, err := runInParallel(r, runs, func(s skirmish) (traffic, error) { return r.skirmish(s, span) })
	if err != nil {
		return nil, nil, err
	}
	table := &Table{
		Title:  "A player's second",
		Labels: []Column{{"match", "Map, players"}, modelColumn},
		Measures: []Column{
			updatesColumn,
			{"fewer_updates_percent", "Fewer, %"},
			bytesColumn,
			{"fewer_bytes_percent", "Fewer, %"},
			wireColumn,
			{"fewer_wire_bytes_percent", "Fewer, %"},
		},
		charts: []chart{barChart("Updates a second", updatesColumn), barChart("Bytes a second on the wire", wireColumn)},
	}
	var fewer []float64 // the percentage of updates that vfc saves
	for i, got := range results {
		basic := results[i-i%len(rtsModels)]
		table.add([]string{fmt.Sprint(runs[i].size, ", ", runs[i].players), runs[i].model.Name()},
			got.updates, saving(got.updates, basic.updates), got.bytes, saving(got.bytes, basic.bytes),
			got.wireBytes, saving(got.wireBytes, basic.wireBytes))
		if runs[i].model == phi.VFC {
			fewer = append(fewer, saving(got.updates, basic.updates))
		}
	}
	small, wider := fewer[0], fewer[1:]
	return table, []Finding{
		{
			Topic:   "Messages saved by VFC",
			Paper:   "Between 50 and 60% fewer.",
			Ours:    formatRange(wider) + "% fewer updates on the medium and large maps.",
			Verdict: agrees(slices.Min(wider) >= 50 && slices.Max(wider) <= 60),
		},
		{
			Topic: "Two players on the small map", Paper: "They do not get that saving, because their bases are too close.",
			Ours: formatNumber(small) + "% fewer updates.", Verdict: agrees(small < 50),
		},
	}, nil
}

// stress is a run of [rts.Stress], and what it cost.
type stress struct {
	army  int
	model phi.Model

	traffic
	units float64 // the mean number of units alive
	load  float64 // milliseconds of work for each second of play
}

func (r *runner) stress(s stress) (stress, error) {
	game, drive := rts.Stress(s.army)
	m, err := r.newMatch(game, vfcnet.Settings{Model: s.model})
	if err == nil {
		err = m.begin(game.Seats, noDelay, vfcnet.Join{})
	}
	if err != nil {
		return s, err
	}
	span := fullOrQuick(r, 20*time.Second, time.Second/2)
	if err := m.play(game.Countdown+span/2, func() bool { drive(m.clients); return true }); err != nil {
		return s, err
	}
	started := time.Now()
	s.traffic, err = m.measure(span, func() bool {
		drive(m.clients)
		for range rts.Units.All(m.World()) {
			s.units++
		}
		return true
	})
	s.units /= float64(span / vfcnet.Tick)
	s.load = 1000 * time.Since(started).Seconds() / span.Seconds()
	return s, err
}

func (r *runner) planStresses() (runs []stress) {
	for _, army := range fullOrQuick(r, []int{30, 300}, []int{5, 50}) {
		for _, model := range rtsModels {
			runs = append(runs, stress{army: army, model: model})
		}
	}
	return runs
}

func (r *runner) stresses(runs []stress) (*Table, Finding, error) {
	results, err := runSequentially(r, runs, r.stress)
	if err != nil {
		return nil, Finding{}, err
	}
	load := Column{"ms_per_s", "Time, ms/s"}
	table := &Table{
		Title:    "The stress case",
		Labels:   []Column{{"army", "Army"}, modelColumn},
		Measures: []Column{{"units", "Units"}, updatesColumn, bytesColumn, wireColumn, load},
		charts:   []chart{barChart("Bytes a second on the wire", wireColumn), barChart("Time for a second of play, ms", load)},
	}
	for _, got := range results {
		table.add([]string{strconv.Itoa(got.army), got.model.Name()}, got.units, got.updates, got.bytes, got.wireBytes, got.load)
	}
	usual := saving(results[1].load, results[0].load)
	tenfold := saving(results[4].load, results[3].load)
	return table, Finding{
		Topic: "CPU",
		Paper: "VFC adds 10 to 20% to the server's, and the load stays steady even with ten times the units.",
		Ours: fmt.Sprintf("With the clients included, vfc takes %s time than basic, and %s with ten times the units.",
			lessOrMore(usual), lessOrMore(tenfold)),
		Verdict: agrees(max(usual, tenfold) <= -10 && min(usual, tenfold) >= -20),
	}, nil
}
