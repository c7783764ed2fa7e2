package bench

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

var tracks = Scenario{
	Name: "tracks", Title: "Prediction on smooth, noisy and jerky movement",
	Round: walkersRound, run: runTracks,
}

// movementStyles are the kinds of movement to compare. For scale, the innermost zone allows an error (ν) of 0.5.
var movementStyles = []struct {
	name  string
	crowd trace.Crowd
}{
	{"straight", trace.Crowd{}},
	{"curved", trace.Crowd{Curve: 1}},
	{"noisy", trace.Crowd{Noise: 0.3}},
	{"very noisy", trace.Crowd{Noise: 3}},
	{"jerky", trace.Crowd{Leg: 500 * time.Millisecond}},
	{"erratic", trace.Crowd{Leg: time.Millisecond, Speed: 90}},
}

func runTracks(r *runner) (Outcome, error) {
	type run struct {
		style string
		crowd trace.Crowd
		model phi.Model
	}
	var runs []run
	for _, g := range movementStyles {
		g.crowd.Objects = fullOrQuick(r, 250, 20)
		g.crowd.Side = fullOrQuick(r, 700.0, 200)
		g.crowd.Step = r.Round
		g.crowd.Span = fullOrQuick(r, 30*time.Second, 2*time.Second)
		runs = append(runs, run{g.name, g.crowd, phi.Aura}, run{g.name, g.crowd, phi.VFC}, run{g.name, g.crowd, phi.Predictive})
	}
	results, err := runInParallel(r, runs, func(run run) (trace.Result, error) {
		o := Walkers()[0].Options
		o.Model = run.model
		return r.replay(run.crowd, o)
	})
	if err != nil {
		return Outcome{}, err
	}
	table := &Table{
		Title:  "A viewer's second",
		Labels: []Column{{"movement", "Movement"}, modelColumn},
		Measures: []Column{
			bytesColumn,
			{"percent_of_aura", "% of aura"},
			wireColumn,
			errorColumn,
			{"near_error_max", "Worst error in zone 1"},
			violationsColumn,
		},
		charts: []chart{barChart("Bytes a second on the wire", wireColumn), barChart("Mean error in all zones", errorColumn)},
	}
	var shares []float64
	var ours []string
	for i, got := range results {
		share := 100 * (got.BytesPerViewer / results[i-i%3].BytesPerViewer)
		table.add([]string{runs[i].style, runs[i].model.Name()}, got.BytesPerViewer, share, got.WireBytesPerViewer,
			got.MeanError, worstError(got.Zones[0]), float64(got.Violations))
		if runs[i].model == phi.Predictive {
			shares = append(shares, share)
			ours = append(ours, fmt.Sprintf("%s%% when %s", formatNumber(share), runs[i].style))
		}
	}
	return Outcome{
		Method: "Walkers under the φ of walkers-500, whose ν is 0.5, 2 and 8. Curved legs bend by up to a radian a second. " +
			"Noise has a standard deviation of 0.3 or 3. Jerky walkers turn every 0.1 to 0.5 s; erratic ones in every round, at three times the speed.",
		Tables: []*Table{table},
		Findings: []Finding{{
			Topic: "Predictive against aura", Target: "Never more bytes, on any movement.",
			Ours: "Of aura's message bytes it takes " + strings.Join(ours, ", ") + ".", Verdict: met(slices.Max(shares) <= 100),
		}},
	}, nil
}
