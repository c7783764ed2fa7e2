package bench

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

// Replayed is the replay of a user's trace.
type Replayed struct {
	// Name is the trace's name, as it is shown.
	Name    string
	Trace   *trace.Trace
	Options trace.Options
	Result  trace.Result
	// Others holds the same replay under other models, by name, for a report to compare.
	Others map[string]trace.Result
}

// PhiFile returns a φ file that gives the same replay.
func (r Replayed) PhiFile() []byte {
	o := r.Options
	o.Set.Kinds = nil
	o.Set.Pivots = nil
	return phifile.File{Phi: phi.Phi{o.Set}, Precision: o.Precision, Model: r.model(), Round: o.Round}.Bytes()
}

func (r Replayed) model() phi.Model { return cmp.Or(r.Options.Model, phi.Predictive) }

// replayedJSON is what --json prints. Outside scripts rely on its keys, and on those of replayedZone.
type replayedJSON struct {
	Model      string          `json:"model"`
	Objects    int             `json:"objects"`
	Rounds     int             `json:"rounds"`
	Bytes      float64         `json:"bytes_per_viewer_s"`
	WireBytes  float64         `json:"wire_bytes_per_viewer_s"`
	Updates    float64         `json:"updates_per_viewer_s"`
	InView     float64         `json:"in_view"`
	Round      float64         `json:"round_us"`
	Checked    int             `json:"checked"`
	Violations int             `json:"violations"`
	MeanError  float64         `json:"error_mean"`
	Zones      []replayedZone  `json:"zones"`
	Phi        json.RawMessage `json:"phi"`
	Warnings   []string        `json:"warnings"`
}

type replayedZone struct {
	Radius  *float64 `json:"radius"` // null beyond the rings
	Samples int      `json:"samples"`
	P50     float64  `json:"error_p50"`
	P99     float64  `json:"error_p99"`
	Max     float64  `json:"error_max"`
}

// MarshalJSON writes the figures, and the φ that gave them.
func (r Replayed) MarshalJSON() ([]byte, error) {
	got := r.Result
	zones := make([]replayedZone, len(got.Zones))
	for i, z := range got.Zones {
		zones[i] = replayedZone{Samples: z.Samples, P50: z.P50, P99: z.P99, Max: z.Max}
		if i < len(r.Options.Set.Zones) {
			zones[i].Radius = &r.Options.Set.Zones[i].Radius
		}
	}
	return json.Marshal(replayedJSON{
		Model:      r.model().Name(),
		Objects:    len(r.Trace.Names),
		Rounds:     got.Rounds,
		Bytes:      got.BytesPerViewer,
		WireBytes:  got.WireBytesPerViewer,
		Updates:    got.UpdatesPerViewer,
		InView:     got.InView,
		Round:      microseconds(got.RoundTime),
		Checked:    got.Checked,
		Violations: got.Violations,
		MeanError:  got.MeanError,
		Zones:      zones,
		Phi:        r.PhiFile(),
		Warnings:   r.Warnings(),
	})
}

// Outcome returns the replay in the same form as a scenario's outcome.
func (r Replayed) Outcome() Outcome {
	got := r.Result
	frames := r.Trace.Frames
	outcome := Outcome{
		Name:  "trace",
		Title: r.Name,
		Model: r.model().Name(),
		Phi:   string(r.PhiFile()),
		Method: fmt.Sprintf(
			"%s objects over %s s, in %s rounds. Each is a viewer. Errors are distances from the truth, in the trace's units.",
			formatNumber(float64(len(r.Trace.Names))),
			formatNumber(frames[len(frames)-1].Time-frames[0].Time),
			formatNumber(float64(got.Rounds)),
		),
		Tables: []*Table{r.costs(), r.errors()},
		Findings: []Finding{{
			Topic: "The promise", Target: "After each round, every replica is exact or inside the bounds of its zone.",
			Ours: fmt.Sprintf("The auditor found %s violations in %s checks. %s",
				formatNumber(float64(got.Violations)), formatNumber(float64(got.Checked)), strings.Join(got.Examples, "; ")),
			Verdict: met(got.Violations == 0),
		}},
	}
	if r.Options.Round != 0 {
		outcome.Round = r.Options.Round.String()
	}
	r.addWarnings(&outcome)
	return outcome
}

func (r Replayed) costs() *Table {
	table := &Table{
		Title:    "A viewer's second, and the server's round",
		Labels:   []Column{modelColumn},
		Measures: []Column{bytesColumn, wireColumn, updatesColumn, inViewColumn, errorColumn, roundColumn},
		charts:   []chart{barChart("Bytes a second", bytesColumn, wireColumn), barChart("Mean error in all zones", errorColumn)},
	}
	for _, model := range phi.Models() {
		got, ran := r.Others[model.Name()]
		if model == r.model() {
			got, ran = r.Result, true
		}
		if ran {
			table.add([]string{model.Name()},
				got.BytesPerViewer, got.WireBytesPerViewer, got.UpdatesPerViewer, got.InView, got.MeanError,
				microseconds(got.RoundTime))
		}
	}
	return table
}

func (r Replayed) errors() *Table {
	shown := []Column{{"error_p50", "Median"}, {"error_p99", "99%"}, {"error_max", "Worst"}, {"value", "Bound ν"}}
	table := &Table{
		Title:    "Error after each round, under " + r.model().Name(),
		Labels:   []Column{{"zone", "Zone"}},
		Measures: append([]Column{{"radius", "Radius"}, {"samples", "Samples"}}, shown...),
		charts:   []chart{barChart("Error beside its bound, under "+r.model().Name(), shown...)},
	}
	set := r.Options.Set
	for i, z := range r.Result.Zones {
		name := "beyond"
		radius := math.NaN()
		if i < len(set.Zones) {
			name = strconv.Itoa(i + 1)
			radius = set.Zones[i].Radius
		}
		if z.Samples == 0 {
			z.P50 = math.NaN()
			z.P99 = math.NaN()
		}
		table.add([]string{name}, radius, float64(z.Samples), z.P50, z.P99, worstError(z), set.Degree(i).Value.Limit())
	}
	return table
}
