package bench

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

var reckon = Scenario{
	Name: "reckon", Title: "Basic, VFC and VFC-reckon at 40 and 160 ms",
	Source: "Santos, Veiga and Ferreira, VFC-reckon: Consistency in multiplayer games (2011), section 5.2",
	run:    runReckon,
}

const (
	frameRound, slowRound = 40 * time.Millisecond, 160 * time.Millisecond
	reckonClients         = 2
	// rockSpeed is that of Asteroids' fastest rocks, in units a second.
	rockSpeed = 130
)

// modelAtRound is a consistency model together with a round length.
type modelAtRound struct {
	model phi.Model
	round time.Duration
}

type reckonRun struct {
	modelAtRound
	objects int // for each client
}

// reckonResults holds the results for one number of objects.
type reckonResults map[modelAtRound]trace.Result

func runReckon(r *runner) (Outcome, error) {
	counts := fullOrQuick(r, []int{50, 100, 150}, []int{50})
	var runs []reckonRun
	for _, objects := range counts {
		for _, model := range []phi.Model{phi.Basic, phi.VFC, phi.Reckon, phi.Predictive} {
			runs = append(runs, reckonRun{modelAtRound{model, frameRound}, objects}, reckonRun{modelAtRound{model, slowRound}, objects})
		}
	}
	game := asteroids.Game()
	layout := game.Layout(vfcnet.Setup{Seats: game.Seats})
	set := layout.Phi[layout.Phi.SetOf(asteroids.Rocks.Name())]
	results, err := runSequentially(r, runs, func(run reckonRun) (trace.Result, error) {
		crowd := trace.Crowd{
			Objects: reckonClients * run.objects,
			Side:    layout.Space.Size.X,
			Step:    frameRound,
			Speed:   rockSpeed,
			Curve:   0.3,
		}
		crowd.Span = fullOrQuick(r, time.Minute, time.Second)
		options := trace.Options{Model: run.model, Set: set, Precision: layout.Precision, Round: run.round, Viewers: reckonClients}
		return r.replay(crowd, options)
	})
	if err != nil {
		return Outcome{}, err
	}
	server := Column{"server_us_per_s", "Server, µs/s"}
	client := Column{"client_us_per_s", "Client, µs/s"}
	memory := Column{"memory_kb", "Server, kB"}
	table := &Table{
		Title:  "A client's second",
		Labels: []Column{{"objects_per_client", "Objects per client"}, modelColumn, {"round", "Round"}},
		Measures: []Column{
			bytesColumn, {"saving_percent", "Saving, %"}, wireColumn, {"wire_saving_percent", "Saving, %"},
			errorColumn, server, client, memory, violationsColumn,
		},
		charts: []chart{
			barChart("Bytes a second on the wire", wireColumn), barChart("Mean error in all zones, in pixels", errorColumn),
			barChart("The client's time, µs a second", client), barChart("The server's memory, kB", memory),
		},
	}
	groups := make([]reckonResults, len(counts))
	for i := range groups {
		groups[i] = reckonResults{}
	}
	for i, run := range runs {
		got := results[i]
		group := groups[slices.Index(counts, run.objects)]
		group[run.modelAtRound] = got
		basic := group[modelAtRound{phi.Basic, frameRound}]
		serverTime := microseconds(got.RoundTime) / run.round.Seconds()
		clientTime := microseconds(got.ClientTime) / run.round.Seconds()
		table.add([]string{strconv.Itoa(run.objects), run.model.Name(), run.round.String()},
			got.BytesPerViewer, saving(got.BytesPerViewer, basic.BytesPerViewer),
			got.WireBytesPerViewer, saving(got.WireBytesPerViewer, basic.WireBytesPerViewer),
			got.MeanError, serverTime, clientTime, float64(got.Memory)/1000, float64(got.Violations))
	}
	return Outcome{
		Method: "Two clients share objects that drift, bend and turn at 25 frames a second, in Asteroids' world and under its φ, " +
			"whose rings cover up to 30% of the map as the paper's do. The paper's evaluation gives no bounds or speeds, and savings depend on both. " +
			"Savings are against basic at 40 ms, and the findings go by message bytes; predictive is not in the paper.",
		Tables:   []*Table{table},
		Findings: slices.Concat(reckonTraffic(groups), reckonResources(groups[len(groups)-1])),
	}, nil
}

// savingTolerance is how many percentage points a saving may differ from a paper's approximate figure and still agree
// with it.
const savingTolerance = 5

func reckonTraffic(groups []reckonResults) []Finding {
	savings := func(of, against modelAtRound) (percents []float64) {
		for _, g := range groups {
			percents = append(percents, saving(g[of].BytesPerViewer, g[against].BytesPerViewer))
		}
		return percents
	}
	near := func(percents []float64, paper, within float64) string {
		return agrees(!slices.ContainsFunc(percents, func(p float64) bool { return math.Abs(p-paper) > within }))
	}
	sameRound := slices.Concat(savings(modelAtRound{phi.VFC, frameRound}, modelAtRound{phi.Basic, frameRound}),
		savings(modelAtRound{phi.VFC, slowRound}, modelAtRound{phi.Basic, slowRound}))
	headline := savings(modelAtRound{phi.Reckon, slowRound}, modelAtRound{phi.Basic, frameRound})
	alike := savings(modelAtRound{phi.VFC, slowRound}, modelAtRound{phi.Reckon, slowRound})
	return []Finding{{
		Topic: "VFC against Basic at the same round", Paper: "About 50% fewer bytes.",
		Ours: formatRange(sameRound) + "% fewer.", Verdict: near(sameRound, 50, savingTolerance),
	}, {
		Topic: "VFC-reckon 160 against Basic 40", Paper: "88% fewer bytes on average, whatever the number of objects.",
		Ours: formatRange(headline) + "% fewer.", Verdict: near(headline, 88, savingTolerance),
	}, {
		Topic: "VFC 160 against VFC-reckon 160", Paper: "Exactly the same bytes.",
		Ours: "They differ by " + formatRange(alike) + "%.", Verdict: near(alike, 0, 0),
	}}
}

func reckonResources(g reckonResults) []Finding {
	basic := g[modelAtRound{phi.Basic, frameRound}]
	plain := g[modelAtRound{phi.VFC, slowRound}]
	reckoned := g[modelAtRound{phi.Reckon, slowRound}]
	cpu := saving(reckoned.ClientTime.Seconds()/slowRound.Seconds(), basic.ClientTime.Seconds()/frameRound.Seconds())
	return []Finding{
		{
			Topic: "Error",
			Paper: "Not measured. Ten players could not tell VFC-reckon 160 from Basic 40.",
			Ours: fmt.Sprintf("At 160 ms the mean error is %s pixels under vfc and %s under reckon.",
				formatNumber(plain.MeanError), formatNumber(reckoned.MeanError)),
			Verdict: notComparable,
		},
		{
			Topic: "The client's CPU, with the most objects",
			Paper: "VFC-reckon 160 takes 60% less of the middleware's time than Basic 40, and 24% less of the whole game's.",
			Ours:  "Decoding and estimating take " + lessOrMore(cpu) + ".", Verdict: agrees(math.Abs(cpu-60) <= savingTolerance),
		},
		{
			Topic: "Memory",
			Paper: "VFC-reckon 160 needs more than Basic 40: about 50 kB on a client and 100 kB on the device that also serves, in a heap of 2.4 to 2.65 MB.",
			Ours: fmt.Sprintf("The server's side holds %s kB under reckon and %s kB under basic. A client's is not measured.",
				formatNumber(float64(reckoned.Memory)/1000), formatNumber(float64(basic.Memory)/1000)),
			Verdict: agrees(reckoned.Memory > basic.Memory),
		},
	}
}

// lessOrMore puts a saving in words.
func lessOrMore(percent float64) string {
	if percent < 0 {
		return formatNumber(-percent) + "% more"
	}
	return formatNumber(percent) + "% less"
}
