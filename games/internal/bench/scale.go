package bench

import (
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

var scale = Scenario{
	Name: "scale", Title: "Large crowds, and more cores",
	Model: phi.Predictive, Round: walkersRound, run: runScale,
}

const (
	// neighbours is how many objects are inside a viewer's outer ring, on average.
	neighbours = 40
	// Our targets: the longest round in the largest world, and how many times a cost may grow with ten times the
	// players.
	roundTarget  = 25 * time.Millisecond
	growthTarget = 12
)

func runScale(r *runner) (Outcome, error) {
	type world struct{ viewers, objects, cores int }
	few := fullOrQuick(r, 1000, 20)
	worlds := []world{{few, few, 1}, {10 * few, 10 * few, 1}, {10 * few, 50 * few, 1}}
	if all := runtime.GOMAXPROCS(0); all > 1 {
		worlds = append(worlds, world{10 * few, 50 * few, all})
	}
	results, err := runSequentially(r, worlds, func(w world) (trace.Result, error) {
		o := Walkers()[0].Options
		o.Model = r.Model
		o.Viewers = w.viewers
		o.Cores = w.cores
		side := 2 * o.Set.Reach() * math.Sqrt(float64(w.objects)/neighbours)
		return r.replay(trace.Crowd{Objects: w.objects, Side: side, Step: r.Round, Span: fullOrQuick(r, 60*r.Round, 3*r.Round)}, o)
	})
	if err != nil {
		return Outcome{}, err
	}
	took := Column{"round_ms", "Round, ms"}
	memory := Column{"memory_mb", "Memory, MB"}
	table := &Table{
		Title:    "One round",
		Labels:   []Column{{"world", "Viewers / objects"}, {"on", "On"}},
		Measures: []Column{inViewColumn, took, memory, bytesColumn, wireColumn, violationsColumn},
		charts:   []chart{barChart("Time of a round, ms", took), barChart("The server's memory, MB", memory)},
	}
	for i, w := range worlds {
		got := results[i]
		table.add([]string{formatNumber(float64(w.viewers)) + " / " + formatNumber(float64(w.objects)), cores(w.cores)},
			got.InView, microseconds(got.RoundTime)/1000, float64(got.Memory)/1e6, got.BytesPerViewer, got.WireBytesPerViewer,
			float64(got.Violations))
	}
	findings := scaleFindings(results[0], results[1], results[2])
	if len(worlds) > 3 {
		faster := float64(results[2].RoundTime) / float64(results[3].RoundTime)
		findings = append(findings, Finding{
			Topic: "More cores", Target: "A round with many clients spreads over cores.",
			Ours: fmt.Sprintf("%s are %s times as fast as one.", cores(worlds[3].cores), formatNumber(faster)), Verdict: met(faster > 1),
		})
	}
	return Outcome{
		Method: fmt.Sprintf(
			"Walkers under the φ of walkers-500, in worlds that grow so that about %d are inside each viewer's outer ring. "+
				"A round's time covers applying writes, finding neighbours, deciding and encoding.",
			neighbours,
		),
		Tables:   []*Table{table},
		Findings: findings,
	}, nil
}

func scaleFindings(few, tenfold, largest trace.Result) []Finding {
	slower := float64(tenfold.RoundTime) / float64(few.RoundTime)
	larger := float64(tenfold.Memory) / float64(few.Memory)
	return []Finding{
		{
			Topic:  "The largest world",
			Target: fmt.Sprintf("10,000 viewers among 50,000 objects take under %v a round on one core.", roundTarget),
			Ours: fmt.Sprintf(
				"%s ms, with %s in view.",
				formatNumber(microseconds(largest.RoundTime)/1000),
				formatNumber(largest.InView),
			),
			Verdict: met(largest.RoundTime < roundTarget),
		},
		{
			Topic:   "Ten times the players",
			Target:  fmt.Sprintf("At the same density, at most %d times the time and the memory.", growthTarget),
			Ours:    fmt.Sprintf("%s times the time and %s times the memory.", formatNumber(slower), formatNumber(larger)),
			Verdict: met(max(slower, larger) <= growthTarget),
		},
	}
}
