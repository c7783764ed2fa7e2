package trace

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// rings returns three zones with those radii and ν, and θ of 1, 2 and 5 s.
func rings(radii, values [3]float64) Options {
	o := Options{Precision: 1.0 / 16}
	for i, seconds := range []float64{1, 2, 5} {
		degree := phi.Degree{Time: phi.Max(seconds), Value: phi.Max(values[i]), EstimationPoints: 1}
		o.Set.Zones = append(o.Set.Zones, phi.Zone{Radius: radii[i], Degree: degree})
	}
	return o
}

func walking() Options { return rings([3]float64{40, 80, 120}, [3]float64{0.5, 2, 8}) }

func replayed(t testing.TB, trace *Trace, o Options) Result {
	t.Helper()
	r, err := Replay(t.Context(), trace, o)
	if err != nil || r.Violations > 0 || (o.Checked >= 0 && r.Checked == 0) {
		t.Fatalf("%v, with %d violations in %d checks: %q", err, r.Violations, r.Checked, r.Examples)
	}
	return r
}

func newTestServer(t testing.TB, trace *Trace, o Options) *server {
	t.Helper()
	o.Model = phi.Predictive
	o.Set.Kinds = []string{kindName}
	l, err := newLayout(trace, &o)
	if err != nil {
		t.Fatal(err)
	}
	return newServer(l, func(object int) bool { return o.Viewers == 0 || object < o.Viewers })
}

func TestPredictionCostsNoMoreThanAuraOnRoughTracks(t *testing.T) {
	const ms = time.Millisecond
	for name, c := range map[string]Crowd{
		"a little noise": {Noise: 0.2}, "much noise": {Noise: 5}, "only noise": {Noise: 30, Speed: 0.01}, "jerky": {Leg: 400 * ms},
		"erratic": {Leg: ms, Speed: 300}, "jerky and noisy": {Leg: 400 * ms, Speed: 200, Noise: 3}, "across the view in a round": {Speed: 2000},
	} {
		c.Objects = 60
		c.Side = 400
		c.Span = 8 * time.Second
		trace := c.Trace()
		o := walking()
		o.Checked = 4
		predictive := replayed(t, trace, o)
		o.Model = phi.Aura
		if aura := replayed(t, trace, o); predictive.BytesPerViewer > aura.BytesPerViewer {
			t.Errorf("%s: %.0f B/s, against aura's %.0f", name, predictive.BytesPerViewer, aura.BytesPerViewer)
		}
	}
}

// ragged has uneven times and a pause, lies far from the origin in three dimensions, and has ids that come and go.
func ragged() *Trace {
	trace := Crowd{Objects: 30, Side: 300, Span: 12 * time.Second, Curve: 0.5}.Trace()
	for i := range trace.Frames {
		f := &trace.Frames[i]
		f.Time += 1e9 + 0.03*math.Sin(float64(i*i)) + 7*float64(i/60)
		for j := range f.Samples {
			f.Samples[j].Pos = f.Samples[j].Pos.Add(deadreckon.Vec{X: -5e5, Y: 4e6, Z: f.Samples[j].Pos.X / 4})
		}
		f.Samples = slices.DeleteFunc(f.Samples, func(s Sample) bool { return s.Object > 0 && (i/(1+s.Object%9)+s.Object)%7 == 0 })
	}
	return trace
}

func TestEveryModelKeepsThePromiseOnARaggedTrace(t *testing.T) {
	for _, model := range phi.Models() {
		for _, round := range []time.Duration{0, 250 * time.Millisecond} {
			o := walking()
			o.Set.Metric = phi.Round
			o.Round = round
			o.Model = model
			for i := range o.Set.Zones {
				o.Set.Zones[i].Sequence = phi.Max(float64(3 + i))
			}
			if got := replayed(t, ragged(), o); model != phi.Reckon && got.Zones[0].Max >= 0.5 {
				t.Errorf("%s at %v: an error of %v in the first zone", model.Name(), round, got.Zones[0].Max)
			}
		}
	}
}

func TestAWatchedViewerHoldsItsNeighboursWithinTheirBounds(t *testing.T) {
	trace := ragged()
	o := walking()
	frames := 0
	o.Watch = func(shown Frame) {
		truth := trace.Frames[frames].Samples
		frames++
		for _, s := range truth {
			zone := o.Set.ZoneAt(&phi.Pivot{}, phi.Square.Distance(s.Pos.Sub(truth[0].Pos)))
			i := slices.IndexFunc(shown.Samples, func(r Sample) bool { return r.Object == s.Object })
			if zone < 3 && (i < 0 || shown.Samples[i].Pos.Sub(s.Pos).Len() >= o.Set.Zones[zone].Value.Limit()) {
				t.Fatalf("at %v, object %d in zone %d is missing or too far out", shown.Time, s.Object, zone+1)
			}
		}
	}
	replayed(t, trace, o)
	if frames != len(trace.Frames) {
		t.Errorf("saw %d rounds of %d", frames, len(trace.Frames))
	}
}

func TestTheBytesAreTheSameOnAnyNumberOfCores(t *testing.T) {
	trace := Crowd{Objects: 400, Side: 700, Span: 3 * time.Second}.Trace()
	o := walking()
	one := newTestServer(t, trace, o)
	o.Cores = 4
	many := newTestServer(t, trace, o)
	for i := range trace.Frames {
		one.advance(i)
		many.advance(i)
		if len(one.messages) == 0 || !bytes.Equal(one.messages, many.messages) {
			t.Fatalf("round %d differs", i)
		}
	}
}

func TestASteadyRoundAllocatesNothing(t *testing.T) {
	for _, cores := range []int{1, 2} {
		o := walking()
		o.Cores = cores
		s := newTestServer(t, Crowd{Objects: 200, Side: 600, Span: 30 * time.Second}.Trace(), o)
		frame := 0
		round := func() {
			s.advance(frame)
			frame++
		}
		for range 200 {
			round()
		}
		if n := testing.AllocsPerRun(99, round); n > 0 {
			t.Errorf("%v allocations a round on %d cores", n, cores)
		}
	}
}

func TestWhatCannotBeReplayedIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Trace, *Options){
		"two times":      func(t *Trace, _ *Options) { t.Frames = t.Frames[:1] },
		"precision is 0": func(_ *Trace, o *Options) { o.Precision = 0 },
		"stray position": func(t *Trace, _ *Options) { t.Frames[3].Samples[0].Pos.X = 1e30 },
		"stray time":     func(t *Trace, _ *Options) { t.Frames[10].Time = 1e12 },
		"longer than":    func(_ *Trace, o *Options) { o.Round = time.Minute },
		"no zones":       func(_ *Trace, o *Options) { o.Set.Zones = nil },
	} {
		trace := Crowd{Objects: 3, Side: 50, Span: time.Second}.Trace()
		o := walking()
		spoil(trace, &o)
		if _, err := Replay(t.Context(), trace, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// BenchmarkRound is for profiles: 10,000 viewers among 50,000 objects, past the first rounds.
func BenchmarkRound(b *testing.B) {
	const warm = 30
	o := walking()
	o.Viewers = 10_000
	s := newTestServer(b, Crowd{Objects: 50_000, Side: 8750, Span: time.Duration(warm+b.N) * 100 * time.Millisecond}.Trace(), o)
	for frame := range warm + b.N {
		if frame == warm {
			b.ResetTimer()
		}
		s.advance(frame)
	}
}
