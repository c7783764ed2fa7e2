package bench

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func must[T any](v T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// column returns a measure of each row.
func (t *Table) column(key string) (values []float64) {
	if i := slices.IndexFunc(t.Measures, func(c Column) bool { return c.Key == key }); i >= 0 {
		for _, row := range t.Rows {
			values = append(values, row.Measures[i])
		}
	}
	return values
}

func TestEveryScenarioRunsAndCanBeShown(t *testing.T) {
	for _, s := range append(Scenarios(), Partitions()) {
		t.Run(s.Name, func(t *testing.T) {
			vfctest.Long(t)
			left := -1
			outcome := must(s.Run(t.Context(), Options{Quick: true, Progress: func(done, of int) { left = of - done }}))(t)
			for _, table := range outcome.Tables {
				if slices.ContainsFunc(table.column("violations"), func(v float64) bool { return v > 0 }) ||
					slices.ContainsFunc(table.column(bytesColumn.Key), func(v float64) bool { return !(v > 0) }) {
					t.Error(table.Text())
				}
			}
			for _, table := range outcome.Tables {
				messages := table.column(bytesColumn.Key)
				wire := table.column(wireColumn.Key)
				for i := range messages {
					if len(wire) == 0 || wire[i] <= messages[i] {
						t.Fatalf("want more bytes on the wire than in messages:\n%s", table.Text())
					}
				}
			}
			for _, f := range outcome.Findings {
				if f.Ours == "" || (f.Paper == "") != (s.Source == "") {
					t.Errorf("%+v", f)
				}
			}
			var page strings.Builder
			err := NewReport(outcome).WriteHTML(&page)
			all := outcome.Text() + page.String() + string(must(json.Marshal(outcome))(t))
			if err != nil || left != 0 || !strings.Contains(all, "<svg") || strings.Contains(all, "NaN") || strings.Contains(all, "%!") {
				t.Errorf("%v, with %d runs left:\n%s", err, left, all)
			}
		})
	}
}

func TestTheSeedAloneDecidesTheBytes(t *testing.T) {
	bytes := func(seed uint32) []float64 {
		return must(largeScale.Run(t.Context(), Options{Quick: true, Seed: seed}))(t).Tables[0].column(bytesColumn.Key)
	}
	first := bytes(1)
	if !slices.Equal(first, bytes(0)) || slices.Equal(first, bytes(2)) {
		t.Errorf("seeds 1, 0 and 2 give %v, %v and %v", first, bytes(0), bytes(2))
	}
	aura1 := first[0]
	aura2 := first[1]
	aura3 := first[2]
	vfc1 := first[3]
	if !(aura1 < aura2 && aura2 < vfc1 && vfc1 < aura3) {
		t.Errorf("VFC1 is not between Aura2 and Aura3: %v", first)
	}
}

func TestAScenarioStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, s := range append(Scenarios(), Partitions()) {
		if _, err := s.Run(ctx, Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", s.Name, err)
		}
	}
}

func TestAdaptiveThresholdsSendLess(t *testing.T) {
	vfctest.Long(t)
	const criticalError = 1.5 // ν on screen, tightened
	outcome := must(thresholds.Run(t.Context(), Options{}))(t)
	worst := outcome.Tables[0].column("critical_error_max")
	if outcome.Findings[0].Verdict != "agrees" || slices.Min(worst) == 0 || slices.Max(worst) > criticalError {
		t.Errorf("want 20%% fewer, at the same error:\n%s", outcome.Text())
	}
}

// The critical policy's share is a budget, so this checks that the budget holds in a real game.
// It does not confirm the thesis's figure.
func TestRollbackPolicies(t *testing.T) {
	vfctest.Long(t)
	table := must(rollbacks.Run(t.Context(), Options{}))(t).Tables[0]
	shares := table.column("replayed_percent")[3:] // on 3g, since too few inputs are late on 4g
	timewarp := shares[0]
	correlation := shares[1]
	budgeted := shares[2]
	if budgeted == 0 || 2*budgeted > correlation || 1.5*correlation > timewarp {
		t.Error(table.Text())
	}
}

// Bots play a different match under each model, and one seed's saving varies from 59 to 72%. So the bytes are those of three seeds.
func TestTheRTSAgainstBasic(t *testing.T) {
	vfctest.Long(t)
	under := func(model phi.Model, seed uint32) traffic {
		r := &runner{Options: Options{Seed: seed, Round: vfcnet.DefaultRound}, ctx: t.Context()}
		return must(r.skirmish(skirmish{"small", 2, model}, skirmishSpan))(t)
	}
	var basicBytes, predictiveBytes float64
	for seed := uint32(1); seed <= 3; seed++ {
		basic := under(phi.Basic, seed)
		basicBytes += basic.bytes
		predictiveBytes += under(phi.Predictive, seed).bytes
		if seed > 1 {
			continue
		}
		if vfc := under(phi.VFC, seed); vfc.updates > basic.updates/2 {
			t.Errorf("want 50%% fewer updates from vfc; got %+v against %+v", vfc, basic)
		}
	}
	if predictiveBytes > 0.4*basicBytes {
		t.Errorf("want 60%% fewer bytes from predictive; got %.0f against %.0f", predictiveBytes, basicBytes)
	}
}

func TestFigures(t *testing.T) {
	for v, want := range map[float64]string{0: "0", 7: "7", 0.012345: "0.0123", 99.97: "100", -1234567.8: "-1,234,568", 12.34: "12.3", math.Inf(1): "–"} {
		if got := formatNumber(v); got != want {
			t.Errorf("%v is written %q, want %q", v, got, want)
		}
	}
}

func TestBarsAreInProportionAndInsideThePlot(t *testing.T) {
	table := Table{Labels: []Column{playersColumn, modelColumn}, Measures: []Column{bytesColumn}}
	table.add([]string{"50", "aura"}, 300)
	table.add([]string{"50", "vfc"}, 150)
	table.add([]string{"100", "aura"}, math.NaN())
	d := table.draw(barChart("", bytesColumn))
	tall, short := d.Series[0].Marks[0], d.Series[1].Marks[0]
	if len(d.Series[0].Marks) != 1 || tall.Height() != 2*short.Height() || tall.Y < plotTop || tall.Left()+tall.Width > short.Left() {
		t.Errorf("%+v", d)
	}
}

// The bytes are deterministic. The slack is for processors that round floats differently.
func TestTheWalkersBytesArePinned(t *testing.T) {
	vfctest.Long(t)
	for i, w := range Walkers() {
		want := [...]float64{124, 123}[i]
		wantWire := [...]float64{542, 530}[i]
		w.Options.Checked = 5
		got := must(trace.Replay(t.Context(), w.Crowd.Trace(), w.Options))(t)
		if math.Abs(got.BytesPerViewer-want) > 0.6 || math.Abs(got.WireBytesPerViewer-wantWire) > 2 || got.Violations > 0 {
			t.Errorf("%s: %.2f B/s, and %.2f on the wire, with %d violations; want %v and %v with none",
				w.Name, got.BytesPerViewer, got.WireBytesPerViewer, got.Violations, want, wantWire)
		}
	}
}
