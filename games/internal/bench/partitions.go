package bench

import (
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Partitions returns the cluster's scenario, which is not among [Scenarios].
func Partitions() Scenario {
	return Scenario{
		Name: "partitions", Title: "A partitioned world against replicated servers",
		Source: "Veiga, Negrão, Santos and Ferreira, Unifying divergence bounding and locality awareness (2010), table 4 and figure 14",
		Round:  walkersRound, run: runPartitions,
	}
}

// paperFewer is, by the number of servers, how many times fewer messages partitioned servers pass than replicated
// ones in the paper's table 4.
var paperFewer = map[int]float64{4: 285747.0 / 104671, 9: 230967.0 / 37373}

var worldColumn = Column{"world", "World"}

// clusterRuns returns runs in pairs: a replicated world, and then the same world partitioned.
func clusterRuns(span time.Duration, players ...int) (all []clusterRun) {
	for _, model := range []phi.Model{phi.VFC, phi.Predictive} {
		for _, count := range players {
			for _, side := range []int{2, 3} {
				partitioned := clusterRun{model: model, players: count, side: side, span: span}
				replicated := partitioned
				replicated.replicated = true
				all = append(all, replicated, partitioned)
			}
		}
	}
	return all
}

func runPartitions(r *runner) (Outcome, error) {
	counted := clusterRuns(fullOrQuick(r, 30*time.Second, time.Second), fullOrQuick(r, 100, 40))
	timed := clusterRuns(fullOrQuick(r, 5*time.Second, time.Second), fullOrQuick(r, []int{500, 1000}, []int{20})...)
	timed = slices.DeleteFunc(timed, func(run clusterRun) bool { return run.replicated }) // timeBoth also times each of these replicated.
	r.planned = len(counted) + len(timed)
	exchange, fewer, err := compareTraffic(r, counted)
	if err != nil {
		return Outcome{}, err
	}
	times, faster, err := compareTimes(r, timed)
	return Outcome{
		Method: "Players walk straight and turn now and then in a world of 5000 by 5000 that does not wrap. Their zones reach 120, 200 and 500, " +
			"with θ, σ and ν of [3, 0, 0], [10, 5, 100] and [50, 10, 500]. A replicated server moves and serves its share of the players, holds all the rest, " +
			"and in each round sends every other server each change: of position under vfc, and of course under predictive. Its clients connect straight to it. " +
			"A partitioned world's clients connect to the nodes in turn, so most are relayed. " +
			"A time is all that a server does from one round to the next, in its median second: rules, rounds, packets between servers, relaying and checkpoints, " +
			"but no sockets or NATS. The paper timed the round alone.",
		Tables:   []*Table{exchange, times},
		Findings: append(fewer, faster...),
	}, err
}

func compareTraffic(r *runner, cases []clusterRun) (*Table, []Finding, error) {
	results, err := runInParallel(r, cases, r.measureTraffic)
	if err != nil {
		return nil, nil, err
	}
	updates := Column{"updates_s", "Updates"}
	table := &Table{
		Title:  fmt.Sprintf("Between all servers in a second, with %d players", cases[0].players),
		Labels: []Column{{"farm", "Model and servers"}, worldColumn},
		Measures: []Column{
			updates, {"subscriptions_s", "Subscriptions"}, {"handovers_s", "Handovers"},
			{"bytes_s", "Own bytes"}, {"relayed_bytes_s", "Relayed bytes"}, violationsColumn,
		},
		charts: []chart{barChart("Object updates between servers in a second", updates)},
	}
	var findings []Finding
	for i, run := range cases {
		got := results[i]
		table.add([]string{fmt.Sprint(run.model.Name(), ", ", run.servers()), run.world()},
			got.updates, got.subscriptions, got.handovers, got.bytes, got.relayed, got.violations)
		if !run.replicated {
			replicated := results[i-1]
			paper := paperFewer[run.servers()]
			findings = append(findings, Finding{
				Topic: fmt.Sprintf("Updates among %d servers under %s", run.servers(), run.model.Name()),
				Paper: fmt.Sprintf("%.1f times fewer than replicated servers pass.", paper),
				Ours: fmt.Sprintf(
					"%s times fewer. The bytes, with subscriptions, are %s times theirs, or %s with what is relayed.",
					formatNumber(replicated.updates/got.updates),
					formatNumber(got.bytes/replicated.bytes),
					formatNumber((got.bytes+got.relayed)/replicated.bytes),
				),
				Verdict: agrees(replicated.updates >= paper*got.updates && got.violations == 0),
			})
		}
	}
	return table, findings, nil
}

func compareTimes(r *runner, cases []clusterRun) (*Table, []Finding, error) {
	results, err := runSequentially(r, cases, r.timeBoth)
	if err != nil {
		return nil, nil, err
	}
	took := Column{"round_us", "Mean server, µs"}
	table := &Table{
		Title:    "A server's time for each round",
		Labels:   []Column{{"farm", "Model, players and servers"}, worldColumn},
		Measures: []Column{took, {"busiest_round_us", "Busiest, µs"}},
		charts:   []chart{barChart("A server's time for each round, µs", took)},
	}
	shares := map[string][]float64{}
	maxPlayers := cases[len(cases)-1].players
	for i, run := range cases {
		label := fmt.Sprintf("%s, %d, %d", run.model.Name(), run.players, run.servers())
		got := results[i]
		table.add([]string{label, "replicated"}, mean(got.replicated), slices.Max(got.replicated))
		table.add([]string{label, "partitioned"}, mean(got.partitioned), slices.Max(got.partitioned))
		if run.players == maxPlayers {
			shares[run.model.Name()] = append(shares[run.model.Name()], mean(got.partitioned)/mean(got.replicated))
		}
	}
	var findings []Finding
	for _, model := range []string{phi.VFC.Name(), phi.Predictive.Name()} {
		findings = append(findings, Finding{
			Topic: fmt.Sprintf("Round time with %s players under %s", formatNumber(float64(maxPlayers)), model),
			Paper: "With 1,000 players, under half a replicated server's, on 4 and on 9. Its times are only in a chart.",
			Ours: fmt.Sprintf("%s times a replicated server's on 4, and %s times on 9.",
				formatNumber(shares[model][0]), formatNumber(shares[model][1])),
			Verdict: agrees(slices.Max(shares[model]) < 0.5),
		})
	}
	return table, findings, nil
}
