package probelog

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
	"time"
)

func TestLineIsJSONWhateverTheLabel(t *testing.T) {
	var out strings.Builder
	r := recorder{setting: "1", out: &out}
	type item struct {
		Kind, Label   string
		X, Y, Heading float64
		Own           bool
	}
	want := item{Kind: "ship", Label: "\"Ж\\\n\x1b[0m", X: 1.5, Y: -2, Heading: 0.125, Own: true}
	r.begin(time.Unix(1, 0))
	r.note(want.Kind, want.Label, want.X, want.Y, want.Heading, want.Own)
	r.note("", "", math.NaN(), 0, 0, false)
	r.end("match", Cost{Update: 1500 * time.Microsecond, Calls: 7})

	var got struct {
		Frame int
		Scene string
		Items []item
		Costs []struct{ Update, Calls float64 }
	}
	if err := json.Unmarshal([]byte(strings.TrimPrefix(out.String(), "probe ")), &got); err != nil {
		t.Fatal(err)
	}
	if got.Frame != 1 || got.Scene != "match" || len(got.Items) != 2 || got.Items[0] != want || got.Costs[0].Update != 1.5 ||
		got.Costs[0].Calls != 7 {
		t.Errorf("decoded %+v from %s", got, &out)
	}
}

func TestLinesInASecond(t *testing.T) {
	for setting, want := range map[string]int{"": 0, "1": 5, "all": 100} {
		var out strings.Builder
		r := recorder{setting: setting, out: &out}
		for frame := range 100 {
			r.begin(time.UnixMilli(int64(frame) * 10))
			r.note("rock", "", 0, 0, 0, false)
			r.end("match", Cost{})
		}
		if got := strings.Count(out.String(), "rock"); got != want {
			t.Errorf("ARCADE_PROBE=%q printed %d frames, want %d", setting, got, want)
		}
	}
}
