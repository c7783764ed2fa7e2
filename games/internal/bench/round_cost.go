package bench

import (
	"fmt"
	"strconv"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

var roundCost = Scenario{
	Name: "round-cost", Title: "The cost of a round for one client",
	Source: "Santos, Veiga and Ferreira, Vector-Field Consistency for Ad-hoc Gaming (2007), figure 11",
	Model:  phi.VFC, Round: vfcnet.DefaultRound, run: runRoundCost,
}

// bluetoothRate is Bluetooth's basic rate, in bytes a second.
const bluetoothRate = 1e6 / 8

func runRoundCost(r *runner) (Outcome, error) {
	type pool struct{ objects, percent int }
	var pools []pool
	for _, objects := range fullOrQuick(r, []int{1000, 2500, 5000, 7500, 10000}, []int{100, 200}) {
		pools = append(pools, pool{objects, 0}, pool{objects, 50}, pool{objects, 100})
	}
	// The outer ring holds the whole world, and every change is sent.
	set := phi.Set{
		Zones: []phi.Zone{{Radius: 250, Degree: phi.Exact(0)}, {Radius: 500, Degree: phi.Exact(0)}, {Radius: 1000, Degree: phi.Exact(0)}},
	}
	results, err := runSequentially(r, pools, func(p pool) (trace.Result, error) {
		crowd := trace.Crowd{Objects: p.objects, Resting: p.objects * (100 - p.percent) / 100, Side: 1000, Step: r.Round}
		crowd.Span = fullOrQuick(r, 30*r.Round, 3*r.Round)
		return r.replay(crowd, trace.Options{Model: r.Model, Set: set, Precision: walkersPrecision, Viewers: 1})
	})
	if err != nil {
		return Outcome{}, err
	}
	sent := Column{"bytes_per_round", "Message bytes"}
	table := &Table{
		Title:  "One round",
		Labels: []Column{objectsColumn, {"moving", "In each round"}},
		Measures: []Column{
			roundColumn,
			{"updates_per_round", "Updates"},
			sent,
			{"wire_bytes_per_round", "Wire bytes"},
			{"paper_payload", "The paper's payload"},
			violationsColumn,
		},
		charts: []chart{lineChart("Time of a round, µs", roundColumn), lineChart("Message bytes in a round", sent)},
	}
	seconds := r.Round.Seconds()
	for i, p := range pools {
		got := results[i]
		table.add([]string{strconv.Itoa(p.objects), fmt.Sprint(p.percent, "% move")}, microseconds(got.RoundTime),
			got.UpdatesPerViewer*seconds, got.BytesPerViewer*seconds, got.WireBytesPerViewer*seconds,
			float64(4*p.objects*p.percent/100), float64(got.Violations))
	}
	return Outcome{
		Method: "One client with one pivot and three zones holds a whole pool of objects, of which none, half or all move in each round. " +
			"The paper's payload is its 4 bytes for each update. Our time includes applying the writes and encoding.",
		Tables:   []*Table{table},
		Findings: roundCostFindings(pools[len(pools)-1].objects, [3]trace.Result(results[len(results)-3:]), seconds),
	}, nil
}

func roundCostFindings(objects int, results [3]trace.Result, seconds float64) []Finding {
	none := microseconds(results[0].RoundTime)
	half := microseconds(results[1].RoundTime)
	all := microseconds(results[2].RoundTime)
	sending := 1e6 * results[2].BytesPerViewer * seconds / bluetoothRate
	return []Finding{
		{
			Topic: "More updates cost more time",
			Paper: "The cost grows with the number of updates. Its times, from a Nokia 6600, are only in a chart.",
			Ours: fmt.Sprintf("%s objects take %s, %s and %s µs when none, half and all move.",
				formatNumber(float64(objects)), formatNumber(none), formatNumber(half), formatNumber(all)),
			Verdict: agrees(none < half && half < all),
		},
		{
			Topic: "Computing against sending",
			Paper: "With a reasonable number of objects, a round takes less time to compute than to send over Bluetooth.",
			Ours: fmt.Sprintf("The largest takes %s ms to compute, and would take %s ms to send at 1 Mbit/s.",
				formatNumber(all/1000), formatNumber(sending/1000)),
			Verdict: agrees(all < sending),
		},
	}
}
