package trace

import (
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestTooManyPairsInViewAreRefused(t *testing.T) {
	for name, c := range map[string]struct {
		objects, checked int
		side             float64
		model            phi.Model
		refused          bool
	}{
		"a heap":                {objects: 2500, side: 10, refused: true},
		"spread out":            {objects: 2500, side: 5000},
		"spread out, all sent":  {objects: 2500, side: 5000, model: phi.Basic, refused: true},
		"a heap, few audited":   {objects: 2500, side: 10, checked: 50},
		"a larger heap, no one": {objects: 5000, side: 10, checked: -1, refused: true},
	} {
		o := walking()
		o.Checked = c.checked
		o.Model = c.model
		_, err := prepare(Crowd{Objects: c.objects, Side: c.side, Span: 200 * time.Millisecond}.Trace(), o)
		if errors.Is(err, ErrTooDense) != c.refused || (err != nil) != c.refused {
			t.Errorf("%s: %v", name, err)
		}
	}
	heap := Crowd{Objects: 2500, Side: 10, Span: 200 * time.Millisecond}.Trace()
	o := walking()
	o.Progress = func(int) { t.Fatal("the search began") }
	if _, err := Suggest(t.Context(), heap, o, 100); !errors.Is(err, ErrTooDense) {
		t.Error(err)
	}
}

func TestAnAuditInPassesFindsTheSame(t *testing.T) {
	var results [2]Result
	for i, pairs := range []float64{0, 2.5 * pairsPerPass} {
		o := walking()
		watched := 0
		progress := 0
		o.Watch = func(Frame) { watched++ }
		o.Progress = func(int) { progress++ }
		l, err := prepare(ragged(), o)
		if err != nil {
			t.Fatal(err)
		}
		l.auditedPairs = pairs
		if err := check(t.Context(), l, &results[i]); err != nil || watched != len(l.frames) || progress != len(l.frames) {
			t.Fatalf("%v, with %d frames watched and %d counted of %d", err, watched, progress, len(l.frames))
		}
	}
	one, three := results[0], results[1]
	if one.Checked == 0 || one.Checked != three.Checked || !slices.Equal(one.Zones, three.Zones) ||
		math.Abs(one.MeanError-three.MeanError) > 1e-9 {
		t.Errorf("one pass gives %+v, and three give %+v", one, three)
	}
}
