package bench

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

var rollbacks = Scenario{
	Name: "rollbacks", Title: "Three policies for late inputs",
	Source: thesis + ", figure 4.2.6",
	Model:  phi.Predictive, Round: vfcnet.DefaultRound, run: runRollbacks,
}

// lateInputs is a match under one rollback policy, and what happened to its late inputs.
type lateInputs struct {
	linkName string
	policy   vfcnet.Policy
	vfcnet.Lateness
	ticks int // how long the match ran
}

// replayed is the percentage of late inputs that were replayed by a rollback.
func (l lateInputs) replayed() float64 { return 100 * float64(l.Replayed) / float64(max(1, l.Late)) }

// lagged is the share of the match, in per cent, in which the rollback budget added input lag.
func (l lateInputs) lagged() float64 { return 100 * float64(l.LagTicks) / float64(l.ticks) }

func (r *runner) lateInputs(l lateInputs) (lateInputs, error) {
	m, err := r.newMatch(asteroids.Game(), vfcnet.Settings{Model: r.Model, Policy: l.policy})
	if err != nil {
		return l, err
	}
	m.CompareWithTimewarp()
	if err := m.begin(thesisPlayers, l.linkName, vfcnet.Join{}); err != nil {
		return l, err
	}
	_, err = m.measure(fullOrQuick(r, 40*time.Second, time.Second), func() bool { return true })
	l.Lateness = m.Lateness()
	l.ticks = m.World().Tick()
	return l, err
}

func runRollbacks(r *runner) (Outcome, error) {
	var runs []lateInputs
	for _, linkName := range mobileLinks {
		for _, policy := range []vfcnet.Policy{vfcnet.TimewarpPolicy, vfcnet.CorrelationPolicy, vfcnet.CriticalPolicy} {
			runs = append(runs, lateInputs{linkName: linkName, policy: policy})
		}
	}
	results, err := runInParallel(r, runs, r.lateInputs)
	if err != nil {
		return Outcome{}, err
	}
	share := Column{"replayed_percent", "Replayed, %"}
	count := Column{"rollbacks", "Rollbacks"}
	table := &Table{
		Title:  "Late inputs in a match",
		Labels: []Column{linkColumn, {"policy", "Policy"}},
		Measures: []Column{
			{"late", "Late"},
			{"replayed", "Replayed"},
			share,
			{"dropped", "Dropped"},
			count,
			{"differed", "Differed"},
			{"lagged_percent", "Added lag, %"},
		},
		charts: []chart{barChart("Rollbacks", count), barChart("Late inputs replayed, %", share)},
	}
	for _, got := range results {
		differed := float64(got.Differed)
		if got.policy == vfcnet.TimewarpPolicy {
			differed = math.NaN()
		}
		table.add([]string{got.linkName, got.policy.String()},
			float64(got.Late), float64(got.Replayed), got.replayed(), float64(got.Dropped), float64(got.Rollbacks), differed, got.lagged())
	}
	return Outcome{
		Method: "Eight bots play Asteroids over mobile links; the thesis had two players in a ball game, and delayed messages at random. " +
			"Critical is correlation with a budget of about one replay in 13 late inputs. " +
			"Added lag is the share of the time in which that budget was overspent, so that clients delayed their inputs by 40 ms. " +
			"Differed counts the times that passing inputs over changed the next second's critical events from what timewarp would have given. " +
			"Few inputs are late on 4g, so its shares rest on small counts.",
		Tables: []*Table{table}, Findings: rollbackFindings(results),
	}, nil
}

func rollbackFindings(results []lateInputs) []Finding {
	ordered := true
	var counts, costs []string
	var correlated, critical []float64
	for three := range slices.Chunk(results, 3) {
		timewarp := three[0]
		correlation := three[1]
		budgeted := three[2]
		ordered = ordered && timewarp.Rollbacks > correlation.Rollbacks && correlation.Rollbacks > budgeted.Rollbacks
		count := fmt.Sprintf("%d, %d and %d on %s", timewarp.Rollbacks, correlation.Rollbacks, budgeted.Rollbacks, timewarp.linkName)
		counts = append(counts, count)
		correlated = append(correlated, correlation.replayed())
		critical = append(critical, budgeted.replayed())
		costs = append(costs, budgetCost(correlation, budgeted))
	}
	const paper = "Under 20% of late messages cause a rollback when correlation is taken into account."
	return []Finding{
		{
			Topic:   "Rollbacks",
			Paper:   "Time warp needs the most, then plain correlation, then critical correlation. Its counts are only in a chart.",
			Ours:    "In that order, " + strings.Join(counts, "; ") + ". The last count follows from our budget.",
			Verdict: agrees(ordered),
		},
		{
			Topic: "The share replayed under critical",
			Paper: paper,
			Ours: formatRange(critical) +
				"%. This share is a budget that we set, about 8% outside critical regions, so it is no test of the thesis.",
			Verdict: notComparable,
		},
		{
			Topic: "The share replayed under correlation", Paper: paper,
			Ours: formatRange(correlated) + "%, with no budget.", Verdict: agrees(slices.Max(correlated) < 20),
		},
		{
			Topic: "What the budget costs", Paper: "Not measured.",
			Ours: "Critical against correlation. " + strings.Join(costs, " "), Verdict: notComparable,
		},
	}
}

func budgetCost(without, with lateInputs) string {
	return fmt.Sprintf("On %s: %d rollbacks against %d, %d differed against %d, and 40 ms of added input lag for %s%% of the time.",
		with.linkName, with.Rollbacks, without.Rollbacks, with.Differed, without.Differed, formatNumber(with.lagged()))
}
