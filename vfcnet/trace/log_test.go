package trace_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

// entry is one row of a log of four objects over 40 rounds of 50 ms.
type entry struct {
	round, object int
	time, x       float64
}

// logOf writes a log of objects that move along x. Each edit may change a row, or return false to leave it out.
func logOf(edits ...func(*entry) bool) string {
	var log strings.Builder
	log.WriteString("t,id,x,y\n")
	for i := range 40 * 4 {
		e := entry{round: i / 4, object: i % 4}
		e.time = float64(e.round) / 20
		e.x = float64(e.round * (1 + e.object))
		keep := true
		for _, edit := range edits {
			keep = edit(&e) && keep
		}
		if keep {
			fmt.Fprintf(&log, "%.6f,%d,%v,%d\n", e.time, e.object, e.x, e.object)
		}
	}
	return log.String()
}

func delayed(by func(e *entry) float64) func(*entry) bool {
	return func(e *entry) bool {
		e.time += by(e)
		return true
	}
}

// rests stops object 0 for the rounds after from, up to and including to.
func rests(from, to int, hasRows bool) func(*entry) bool {
	return func(e *entry) bool {
		if e.object != 0 || e.round <= from {
			return true
		}
		e.x -= float64(min(e.round, to) - from)
		return hasRows || e.round > to
	}
}

func TestALogIsResampledToWhatHappened(t *testing.T) {
	type edits = []func(*entry) bool
	staggered := delayed(func(e *entry) float64 { return float64(e.object) / 1000 })
	away := func(e *entry) bool { return e.object != 2 || e.round < 10 || e.round > 25 }
	pause := delayed(func(e *entry) float64 { return 77.77 * float64(e.round/20) })
	for name, c := range map[string]struct {
		written, happened edits
		warnings          []string
	}{
		"staggered": {edits{staggered}, nil, []string{"common rounds of 50 ms"}},
		"jittered": {
			edits{delayed(func(e *entry) float64 { return float64(e.object*(e.round*7%5)) / 1000 })}, nil, []string{"common rounds of 50 ms"},
		},
		"spread over the round":   {edits{delayed(func(e *entry) float64 { return float64(e.object) / 80 })}, nil, []string{"common rounds of 50 ms"}},
		"changes only":            {edits{rests(5, 30, false)}, edits{rests(5, 30, true)}, []string{"at rest"}},
		"at rest to the end":      {edits{rests(5, 9, false), rests(30, 40, false)}, edits{rests(5, 9, true), rests(30, 40, true)}, []string{"at rest"}},
		"never moves":             {edits{rests(0, 40, false)}, edits{rests(0, 40, true)}, []string{"at rest"}},
		"one at a third the rate": {edits{func(e *entry) bool { return e.object != 1 || e.round%3 == 0 }}, nil, []string{"straight line"}},
		"dropouts":                {edits{func(e *entry) bool { return e.round%10 != 3+e.object }}, nil, []string{"straight line"}},
		"a pause":                 {edits{pause}, nil, []string{"gap of 77.82 s"}},
		"an absence":              {edits{away}, edits{away}, nil},
		"one missing row":         {edits{func(e *entry) bool { return e.round != 7 || e.object != 1 }}, edits{func(e *entry) bool { return e.round != 7 || e.object != 1 }}, nil},
		"comes and goes":          {edits{func(e *entry) bool { return e.round/10 != 3*e.object }}, edits{func(e *entry) bool { return e.round/10 != 3*e.object }}, nil},
		"all at once": {
			edits{staggered, pause, away, rests(5, 15, false)}, edits{away, rests(5, 15, true)},
			[]string{"common rounds of 50 ms", "pause", "at rest", "absent in between"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			got := read(t, trace.Format{}, logOf(c.written...))
			want := read(t, trace.Format{AsWritten: true}, logOf(c.happened...))
			if describe(got) != describe(want) {
				t.Errorf("got  %s\nwant %s", describe(got), describe(want))
			}
			wantWarnings(t, got, c.warnings...)
		})
	}
}

func TestAnyRaggedLogGivesAValidTrace(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		jitter := random.Float64() * float64(seed%3) / 20
		lost := random.Float64()
		pauses := float64(seed % 4)
		source := logOf(func(e *entry) bool {
			e.time += jitter*random.Float64() + pauses*float64(e.round/15)
			if random.IntN(10) == 0 {
				e.x = 0
			}
			return e.round < 2 || random.Float64() > lost
		})
		got := read(t, trace.Format{}, source)
		for i, f := range got.Frames {
			isValid := len(f.Samples) > 0 && (i == 0 || f.Time > got.Frames[i-1].Time)
			for j, s := range f.Samples {
				isValid = isValid && s.Pos.X >= 0 && s.Pos.X <= 156 && (j == 0 || s.Object > f.Samples[j-1].Object)
			}
			if !isValid {
				t.Fatalf("seed %d: frame %d is %+v", seed, i, f)
			}
		}
	}
}

func TestAsWrittenKeepsEveryTime(t *testing.T) {
	source := logOf(delayed(func(e *entry) float64 { return float64(e.object)/1000 + 60*float64(e.round/20) }))
	got := read(t, trace.Format{AsWritten: true}, source)
	if last := got.Frames[len(got.Frames)-1]; len(got.Frames) != 160 || math.Abs(last.Time-61.953) > 1e-9 {
		t.Errorf("%d frames, up to %v", len(got.Frames), last)
	}
}

func TestARowWithNoPositionIsAnAbsence(t *testing.T) {
	got := read(t, trace.Format{}, logOf(rests(5, 30, false))+"1.0,0,NaN,NaN\n")
	if present := len(got.Frames[20].Samples); present != 3 {
		t.Errorf("%d objects at 1 s; want 3", present)
	}
}

func TestShortGapsThatAddUpGiveAWarning(t *testing.T) {
	wantWarnings(t, read(t, trace.Format{}, logOf(delayed(func(e *entry) float64 { return 0.4 * float64(e.round/10) }))), "38% of the time")
}

func TestARareSecondPositionGivesAWarning(t *testing.T) {
	got := read(t, trace.Format{}, logOf()+"0,0,0.5,0\n")
	wantWarnings(t, got, "two positions at one time (line 162)")
	if got.Frames[0].Samples[0].Pos.X != 0.5 {
		t.Error(got.Frames[0])
	}
}

func TestAWriterGivesTheFilesTimes(t *testing.T) {
	source := logOf(delayed(func(e *entry) float64 { return 60 * float64(e.round/20) }))
	written := string(tableOf(t, read(t, trace.Format{}, source)))
	if !strings.HasSuffix(written, "\n61.95,3,156,3\n") {
		t.Error(written)
	}
}

func TestResamplingHasALimit(t *testing.T) {
	var log strings.Builder
	log.WriteString("t,id,x,y\n")
	for i := range 5000 {
		fmt.Fprintf(&log, "0,still%d,%d,0\n%d,mover,%d,0\n", i, i, i, i)
	}
	if _, err := trace.Read(strings.NewReader(log.String())); err == nil || !strings.Contains(err.Error(), "over 20 million samples") {
		t.Error(err)
	}
}
