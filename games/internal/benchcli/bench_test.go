//go:build !js

package benchcli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

const smallPhi = `{"precision": 0.0625, "zones": [{"radius": 500, "time": 2, "value": 1}]}`

func writeTemp(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// smallTrace saves the movement of a few walkers, of whom the first is called Ann.
func smallTrace(t *testing.T, name string) (*trace.Trace, string) {
	t.Helper()
	walkers := trace.Crowd{Objects: 6, Side: 100, Span: 5 * time.Second, Curve: 1}.Trace()
	walkers.Names[0] = "Ann"
	var table strings.Builder
	w := trace.NewWriter(&table, walkers)
	for _, f := range walkers.Frames {
		w.Frame(f)
	}
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	return walkers, writeTemp(t, name, table.String())
}

type replayTotals struct {
	Model      string
	Rounds     int
	Bytes      float64 `json:"bytes_per_viewer_s"`
	Violations *int
	Zones      []struct {
		Max float64 `json:"error_max"`
	}
}

func benchTotals(t *testing.T, arguments ...string) (totals replayTotals) {
	t.Helper()
	o := arcade(t, append([]string{"bench", "--json"}, arguments...)...)
	err := json.Unmarshal([]byte(o.stdout), &totals)
	if err != nil || o.status != exitSuccess || totals.Violations == nil || *totals.Violations != 0 {
		t.Fatalf("%+v: %v", o, err)
	}
	return totals
}

func TestBenchReplaysATraceUnderTheFilesSettingsOrTheFlags(t *testing.T) {
	_, path := smallTrace(t, "walk.csv")
	plain := benchTotals(t, "--trace", path, "--phi", writeTemp(t, "phi.json", smallPhi))
	if plain.Model != "predictive" || plain.Rounds != 51 || plain.Bytes <= 0 || plain.Zones[0].Max <= 0 || plain.Zones[0].Max > 1 {
		t.Errorf("%+v", plain)
	}
	game := writeTemp(t, "game.json", `{"model": "aura", "round": "500ms", "precision": 0.0625, "sets": [
		{"kinds": ["dot"], "beyond": {}}, {"kinds": ["ship"], "zones": [{"radius": 500, "time": 2, "value": 1}]}]}`)
	arcade(t, "bench", "--trace", path, "--phi", game).wantFailure(t, "choose one with --kind")
	if got := benchTotals(t, "--trace", path, "--phi", game, "--kind", "ship"); got.Model != "aura" || got.Rounds != 11 {
		t.Errorf("%+v", got)
	}
	got := benchTotals(t, "--trace", path, "--phi", game, "--kind", "ship", "--model", "predictive", "--round", "100ms")
	if got.Bytes != plain.Bytes {
		t.Errorf("%+v, want %+v", got, plain)
	}
}

func TestBenchPrintsAReplicaThatKeepsItsBound(t *testing.T) {
	truth, path := smallTrace(t, "walk.csv")
	phi := writeTemp(t, "phi.json", smallPhi)
	shown, err := trace.Read(strings.NewReader(arcade(t, "bench", "--trace", path, "--phi", phi, "--replica", "Ann").stdout))
	if err != nil || len(shown.Frames) != len(truth.Frames) || len(shown.Names) != len(truth.Names) {
		t.Fatal(shown, err)
	}
	for i, f := range shown.Frames {
		for _, s := range f.Samples {
			// Ann was first, and is read back last.
			if want := truth.Frames[i].Samples[(s.Object+1)%len(truth.Names)].Pos; s.Pos.Sub(want).Len() > 1 {
				t.Fatalf("at %v s, %s is shown at %v and is at %v", f.Time, shown.Names[s.Object], s.Pos, want)
			}
		}
	}
	arcade(t, "bench", "--trace", path, "--phi", phi, "--replica", "Bob").wantFailure(t, `no id "Bob"`)
}

func TestASuggestedPhiLoadsAndFits(t *testing.T) {
	_, path := smallTrace(t, "walk.csv")
	for _, start := range [][]string{nil, {"--phi", writeTemp(t, "phi.json", smallPhi)}} {
		o := arcade(t, append([]string{"bench", "--trace", path, "--model", "vfc", "--suggest", "0.8 kbit/s"}, start...)...)
		got := benchTotals(t, "--trace", path, "--phi", writeTemp(t, "new.json", o.stdout))
		if got.Model != "vfc" || got.Bytes > 100 || got.Bytes < 70 {
			t.Errorf("got %+v from %+v; want just under 100 B/s", got, o)
		}
	}
	wide := writeTemp(t, "wide.csv", "t,id,x,y\n0,a,0,0\n0,b,1,0\n1,a,90000,0\n1,b,90001,0\n")
	if got := benchTotals(t, "--trace", wide, "--suggest", "1MB"); got.Zones[2].Max > 0.001 {
		t.Errorf("with bytes to spare in a wide world, got %+v", got)
	}
	o := arcade(t, "bench", "--trace", path, "--model", "aura", "--suggest", "1")
	if o.status != exitFailure || o.stdout != "" || !strings.Contains(o.stderr, "no φ") {
		t.Errorf("%+v", o)
	}
}

func TestRatesAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]byteRate{
		"200": 200, "200 B/s": 200, "1.5kB/s": 1500, "1,5 KB": 1500, "2k": 2000, "1KiB/s": 1024, "64kbit": 8000, "64 Kbps": 8000, "1 Mbit/s": 125000,
		"0": 0, "-5": 0, "fast": 0, "1,500": 0, "2kb": 0, "1.2.3": 0, "NaN": 0,
	} {
		var got byteRate
		if err := got.UnmarshalText([]byte(text)); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestAReportKeepsTextAsText(t *testing.T) {
	_, path := smallTrace(t, "a&lt;b.csv")
	report := writeTemp(t, "report.html", "an older one")
	o := arcade(t, "bench", "--trace", path, "--phi", writeTemp(t, "phi.json", smallPhi), "--report", report)
	page, _ := os.ReadFile(report)
	beside, _ := os.ReadDir(filepath.Dir(report))
	if o.status != exitSuccess || len(beside) != 1 || !strings.Contains(string(page), "a&amp;lt;b.csv") ||
		!strings.Contains(string(page), "<rect") {
		t.Errorf("%+v, %v:\n%s", o, beside, page)
	}
	arcade(t, "bench", "--report", filepath.Join(report, "no", "such.html")).wantFailure(t, "cannot write")
}

func TestBenchRunsAScenario(t *testing.T) {
	var report struct {
		Scenarios []struct {
			Name, Model, Round string
			Seed               int
			Tables             []struct{ Rows []struct{ Players int } }
		}
	}
	o := arcade(t, "bench", "Large-Scale", "--quick", "--json", "--model", "reckon", "--round", "200ms", "--seed", "7")
	err := json.Unmarshal([]byte(o.stdout), &report)
	if err != nil || len(report.Scenarios) != 1 || !strings.Contains(o.stderr, "Running") {
		t.Fatalf("%+v: %v", o, err)
	}
	if s := report.Scenarios[0]; s.Model != "reckon" || s.Round != "200ms" || s.Seed != 7 || s.Tables[0].Rows[0].Players != 100 {
		t.Errorf("%+v", s)
	}
	if o := arcade(t, "bench", "--list"); !strings.Contains(o.stdout, report.Scenarios[0].Name) {
		t.Errorf("%+v", o)
	}
}

func TestBenchExplainsMistakes(t *testing.T) {
	for arguments, want := range map[string]string{
		"recon":                                    `did you mean "reckon"`,
		"match.csv":                                "put --trace before it",
		"reckon --model vfc":                       "--model does not apply",
		"tracks --round 50ms":                      "multiple of 20ms",
		"--suggest 200":                            "need --trace",
		"--trace a.csv":                            "needs --phi",
		"--trace a.csv --phi p --seed 2":           "are for scenarios",
		"--trace a.csv --phi p --report a.csv":     "must end in .html",
		"--trace a.csv --phi p --replica 1 --json": "takes no --json",
	} {
		if o := arcade(t, strings.Fields("bench "+arguments)...); o.status != exitUsage || !strings.Contains(o.stderr, want) {
			t.Errorf("%s: got %+v, want %q", arguments, o, want)
		}
	}
	bad := writeTemp(t, "bad.csv", "t,id,x,y\n0,a,1,one\n")
	phi := writeTemp(t, "phi.json", smallPhi)
	arcade(t, "bench", "--trace", bad, "--phi", phi).wantFailure(t, "bad.csv: line 2: y is")
	arcade(t, "bench", "--trace", bad, "--phi", bad).wantFailure(t, "bad.csv: line 1: expected")
	arcade(t, "bench", "--trace", bad, "--phi", writeTemp(t, "phi.json", `{"beyond": {}}`)).wantFailure(t, `no "precision"`)
}
