package bench

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

var largeScale = Scenario{
	Name: "large-scale", Title: "Three auras against VFC",
	Source: "Veiga, Negrão, Santos and Ferreira, Unifying divergence bounding and locality awareness (2010), table 2 and figure 13",
	Model:  phi.VFC, Round: walkersRound, run: runLargeScale,
}

type variation struct {
	name  string
	model phi.Model
	zones []phi.Zone
}

// paperZone is a zone as the paper writes it.
func paperZone(radius, seconds, sequence, value float64) phi.Zone {
	return phi.Zone{
		Radius: radius,
		Degree: phi.Degree{Time: phi.Max(seconds), Sequence: phi.Max(sequence), Value: phi.Max(value), EstimationPoints: 1},
	}
}

// variations are the paper's table 2.
func variations(model phi.Model) []variation {
	zone := paperZone
	return []variation{
		{"Aura1", phi.Aura, []phi.Zone{zone(40, 0, 0, 0)}},
		{"Aura2", phi.Aura, []phi.Zone{zone(80, 0, 0, 0)}},
		{"Aura3", phi.Aura, []phi.Zone{zone(120, 0, 0, 0)}},
		{"VFC1", model, []phi.Zone{zone(40, 3, 0, 0), zone(80, 10, 10, 0), zone(120, 50, 10, 500)}},
	}
}

func runLargeScale(r *runner) (Outcome, error) {
	type run struct {
		variation
		players int
	}
	var runs []run
	for _, players := range fullOrQuick(r, []int{50, 100, 500}, []int{100}) {
		for _, v := range variations(r.Model) {
			runs = append(runs, run{variation: v, players: players})
		}
	}
	results, err := runInParallel(r, runs, func(run run) (trace.Result, error) {
		crowd := trace.Crowd{Objects: run.players, Side: 1000, Span: fullOrQuick(r, time.Minute, 2*time.Second), Step: r.Round}
		return r.replay(crowd, trace.Options{Model: run.model, Set: phi.Set{Zones: run.zones}, Precision: walkersPrecision})
	})
	if err != nil {
		return Outcome{}, err
	}
	table := &Table{
		Title:    "A player's second",
		Labels:   []Column{playersColumn, {"variation", "Variation"}},
		Measures: []Column{bytesColumn, wireColumn, updatesColumn, inViewColumn, errorColumn, violationsColumn},
		charts:   []chart{barChart("Bytes a second on the wire", wireColumn), barChart("Objects in view", inViewColumn)},
	}
	for i, got := range results {
		table.add([]string{strconv.Itoa(runs[i].players), runs[i].name},
			got.BytesPerViewer, got.WireBytesPerViewer, got.UpdatesPerViewer, got.InView, got.MeanError, float64(got.Violations))
	}
	between := true
	var ours []string
	for four := range slices.Chunk(table.Rows, 4) {
		aura2 := four[1].Measures[0]
		aura3 := four[2].Measures[0]
		vfc1 := four[3].Measures[0]
		between = between && aura2 < vfc1 && vfc1 < aura3
		ours = append(ours, fmt.Sprintf("%s, %s and %s B/s of messages with %s players",
			formatNumber(aura2), formatNumber(vfc1), formatNumber(aura3), four[0].Labels[0]))
	}
	return Outcome{
		Method: "Players walk straight and turn now and then in a world of 1000 by 1000. The auras have radii of 40, 80 and 120. " +
			"VFC1 has those three zones, with θ, σ and ν of [3, 0, 0], [10, 10, 0] and [50, 10, 500]; a bound of 0 sends every change. " +
			"The paper gives no speeds, and its objects have 200 bytes where ours have a position.",
		Tables: []*Table{table},
		Findings: []Finding{
			{
				Topic:   "Where VFC1 falls",
				Paper:   "It takes less bandwidth than Aura3, which covers the same area, and more than Aura1 and Aura2. Its figures are only in a chart.",
				Ours:    "Aura2, VFC1 and Aura3 take " + strings.Join(ours, "; ") + ".",
				Verdict: agrees(between),
			},
		},
	}, nil
}
