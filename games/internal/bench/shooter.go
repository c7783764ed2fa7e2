package bench

import (
	"fmt"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

var shooterScenario = Scenario{
	Name: "shooter", Title: "A first-person shooter, with and without view cones",
	Source: "Veiga, Negrão, Santos and Ferreira, Unifying divergence bounding and locality awareness (2010), figures 17 and 18",
	Round:  vfcnet.DefaultRound, run: runShooter,
}

// shooterCases are in the order in which shooterFindings reads them.
var shooterCases = []shooterCase{
	{model: phi.Basic},
	{model: phi.VFC},
	{model: phi.VFC, cone: true},
	{model: phi.Predictive},
	{model: phi.Predictive, cone: true},
}

func runShooter(r *runner) (Outcome, error) {
	results, err := runInParallel(r, shooterCases, r.shooterResult)
	if err != nil {
		return Outcome{}, err
	}
	objects := Column{"object_bytes_per_viewer_s", "Objects, B/s"}
	events := Column{"event_bytes_per_viewer_s", "Events, B/s"}
	labels := []Column{modelColumn, {"zones", "Zones"}}
	output := &Table{
		Title:  "The server's output to one player, and the error on that player's screen, in tiles",
		Labels: labels,
		Measures: []Column{
			objects, events, bytesColumn,
			wireColumn,
			errorColumn, {"error_p99", "99th percentile"}, violationsColumn,
		},
		charts: []chart{
			barChart("Objects, message bytes a second", objects), barChart("Events, message bytes a second", events),
			barChart("Bytes a second on the wire", wireColumn), barChart("Mean error on screen, in tiles", errorColumn),
		},
	}
	input := &Table{Title: "The server's input from one player", Labels: labels, Measures: []Column{bytesColumn, wireColumn}}
	for i, got := range results {
		c := shooterCases[i]
		names := []string{c.model.Name(), c.zones()}
		output.add(
			names,
			got.objectBytes(),
			got.eventBytes,
			got.bytes,
			got.wireBytes,
			got.meanError,
			got.highError,
			float64(got.violations),
		)
		input.add(names, got.bytesUp, got.wireBytesUp)
	}
	return Outcome{
		Method: "48 bots play examples/arena for 20 s with no network delay. The paper played Cube 2 for ten minutes, and gives no φ; " +
			"basic stands for its unchanged game. Events are shots, sounds, hits and kills, and all other bytes count as objects. " +
			"The two share packets, so the wire has only a total. " +
			"The error is the distance from a fighter in a bot's sight to where it truly was at the moment shown. " +
			"Bots act on what they see, so each row is a different match. Predictive is not in the paper.",
		Tables:   []*Table{output, input},
		Findings: shooterFindings(results),
	}, nil
}

func shooterFindings(results []shooterResult) []Finding {
	basic := results[0]
	vfc := results[2]
	predictive := results[4]
	savings := func(of func(shooterResult) float64) string {
		return fmt.Sprintf("%s under vfc, and %s under predictive",
			lessOrMore(saving(of(vfc), of(basic))), lessOrMore(saving(of(predictive), of(basic))))
	}
	// The paper's figure is a rough one, and a larger saving bears it out too.
	halves := func(ours, baseline float64) string { return agrees(saving(ours, baseline) >= 50-savingTolerance) }
	input := saving(vfc.bytesUp, basic.bytesUp)
	return []Finding{{
		Topic: "The server's output", Paper: "Roughly 50% less.",
		Ours: "Messages take " + savings(func(r shooterResult) float64 { return r.bytes }) +
			". The wire takes " + savings(func(r shooterResult) float64 { return r.wireBytes }) + ".",
		Verdict: halves(vfc.bytes, basic.bytes),
	}, {
		Topic: "Objects", Paper: "Cut to half.",
		Ours:    "Messages take " + savings(shooterResult.objectBytes) + ".",
		Verdict: halves(vfc.objectBytes(), basic.objectBytes()),
	}, {
		Topic: "Events", Paper: "Less, since far shots and sounds are thinned. Its figure is only in a chart.",
		Ours:    "Messages take " + savings(func(r shooterResult) float64 { return r.eventBytes }) + ".",
		Verdict: agrees(vfc.eventBytes < basic.eventBytes),
	}, {
		Topic: "The server's input", Paper: "About the same.",
		Ours:    "Messages take " + savings(func(r shooterResult) float64 { return r.bytesUp }) + ".",
		Verdict: agrees(math.Abs(input) <= savingTolerance),
	}, {
		Topic: "The cone against rings alone", Paper: "Not measured.",
		Ours:    coneSaving(phi.VFC, results) + " " + coneSaving(phi.Predictive, results),
		Verdict: notComparable,
	}}
}

func coneSaving(model phi.Model, results []shooterResult) string {
	rings := results[slices.Index(shooterCases, shooterCase{model: model})]
	cone := results[slices.Index(shooterCases, shooterCase{model: model, cone: true})]
	return fmt.Sprintf("Under %s, messages take %s and the wire %s, with a mean error on screen of %s tiles against %s.",
		model.Name(), lessOrMore(saving(cone.bytes, rings.bytes)), lessOrMore(saving(cone.wireBytes, rings.wireBytes)),
		formatNumber(cone.meanError), formatNumber(rings.meanError))
}
