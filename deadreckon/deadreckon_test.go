package deadreckon

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func near(t *testing.T, what string, got, want Vec) {
	t.Helper()
	if !(got.Sub(want).Len() < 1e-6) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func observed(space Space, engine Engine, samples ...Sample) *Track {
	track := &Track{Space: space}
	for _, s := range samples {
		track.Observe(engine, s)
	}
	return track
}

func TestCircularFollowsACircleFromUnevenGaps(t *testing.T) {
	for _, turn := range []float64{1.5, -0.7} {
		at := func(time float64) Vec { return Polar(80, turn*time).Add(Vec{X: 300, Y: 200, Z: 5 * time}) }
		track := observed(Space{}, Circular{}, Sample{0, at(0)}, Sample{0.1, at(0.1)}, Sample{0.58, at(0.58)})
		near(t, "two seconds on", track.At(2.58), at(2.58))
	}
}

func TestDegenerateHistories(t *testing.T) {
	for name, c := range map[string]struct {
		history []Sample
		want    Vec // at time 3
	}{
		"one point":    {[]Sample{{0, Vec{X: 4}}}, Vec{X: 4}},
		"collinear":    {[]Sample{{0, Vec{}}, {1, Vec{X: 1}}, {2, Vec{X: 2}}}, Vec{X: 3}},
		"repeated":     {[]Sample{{0, Vec{}}, {1, Vec{X: 1}}, {2, Vec{X: 1}}}, Vec{X: 1}},
		"from rest":    {[]Sample{{0, Vec{}}, {1, Vec{}}, {2, Vec{X: -1, Y: -1}}}, Vec{X: -2, Y: -2}},
		"bounce":       {[]Sample{{0, Vec{}}, {1, Vec{X: 1}}, {2, Vec{}}}, Vec{X: -1}},
		"same time":    {[]Sample{{0, Vec{}}, {1, Vec{X: 9}}, {1, Vec{X: 2}}}, Vec{X: 6}},
		"out of order": {[]Sample{{0, Vec{}}, {2, Vec{X: 2}}, {1, Vec{X: 50}}}, Vec{X: 3}},
	} {
		for _, engine := range []Engine{Linear{}, Circular{}} {
			near(t, name, observed(Space{}, engine, c.history...).At(3), c.want)
		}
	}
}

func TestHistoryCrossesTheSeam(t *testing.T) {
	space := Space{Size: Vec{X: 100, Y: 100}, Wrap: true}
	track := observed(space, Circular{}, Sample{0, Vec{X: 94, Y: 3}}, Sample{1, Vec{X: 98, Y: 1}}, Sample{2, Vec{X: 2, Y: 99}})
	near(t, "onwards", track.At(3), Vec{X: 6, Y: 97})
	near(t, "velocity", track.Velocity(3), Vec{X: 4, Y: -2})
	near(t, "between", space.Between(Vec{X: 99}, Vec{X: 3}, 0.5), Vec{X: 1})
}

func TestEstimatesStayInTheWorld(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		track := Track{Space: Space{Size: Vec{X: 10, Y: 10}, Wrap: true}}
		time := 0.0
		place := rapid.OneOf(rapid.Float64Range(0, 10), rapid.SampledFrom([]float64{0, 5}))
		for range 6 {
			time += rapid.SampledFrom([]float64{0, 1e-6, 0.04, 30}).Draw(t, "gap")
			engine := rapid.SampledFrom([]Engine{Linear{}, Circular{}}).Draw(t, "engine")
			track.Observe(engine, Sample{time, Vec{X: place.Draw(t, "x"), Y: place.Draw(t, "y")}})
			p := track.Drawn(time+rapid.Float64Range(0, 5).Draw(t, "ahead"), Pace{0.16, 3, math.Inf(1)})
			if !(p.X >= 0 && p.X < 10 && p.Y >= 0 && p.Y < 10) {
				t.Fatalf("drawn at %v", p)
			}
		}
	})
}

func TestEstimationPoints(t *testing.T) {
	var sent Track
	sent.Follow(Circular{}, 0, Motion{Pos: Vec{X: 100}, Vel: Vec{Y: 500}, Turn: 5})
	pace := func(points int) Pace { return Pace{Round: 0.16, Points: points, Horizon: 1} }

	near(t, "on the first of three points", sent.Drawn(0.04, pace(3)), Polar(100, 0.2))
	near(t, "on the chord between two", sent.Drawn(0.06, pace(3)), Polar(100*math.Cos(0.1), 0.3))
	near(t, "one point cuts the curve more", sent.Drawn(0.04, pace(1)), Polar(100*math.Cos(0.2), 0.2))
	near(t, "none steps once a round", sent.Drawn(0.31, pace(0)), Polar(100, 0.8))
	near(t, "the horizon stops it", sent.Drawn(9, pace(3)), Polar(100, 5))

	received := observed(Space{}, Linear{}, Sample{0, Vec{}}, Sample{0.16, Vec{X: 16}})
	near(t, "history with none rests", received.Drawn(0.5, pace(0)), Vec{X: 16})
	received.Forget()
	received.Observe(Linear{}, Sample{0.32, Vec{X: 20}})
	near(t, "halted", received.Drawn(0.5, pace(3)), Vec{X: 20})
}

func TestFader(t *testing.T) {
	f := Fader{Snap: 50}
	f.Correct(1, Vec{X: 10})
	near(t, "hidden at first", f.Offset(1), Vec{X: -10})
	f.Correct(1.05, Vec{Y: 4})
	near(t, "corrections add up", f.Offset(1.05), Vec{X: -5, Y: -4})
	near(t, "gone after the fade", f.Offset(1.05+fadeTime), Vec{})
	f.Correct(2, Vec{X: 51})
	near(t, "a leap snaps", f.Offset(2), Vec{})
}
