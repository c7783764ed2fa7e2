package jitterbuffer

import (
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
)

func TestTheDelayRisesWithLateRoundsAndFallsWithout(t *testing.T) {
	const period = 50
	b := NewBuffer(1, 6, period)
	now := 0.0
	var delays []float64
	for _, lateness := range []float64{0, 20, 20, 20, 20, 0, 0} {
		for range period {
			now++
			b.Observe(now, lateness)
		}
		delays = append(delays, b.Delay())
	}
	if want := []float64{1, 3, 5, 6, 6, 5, 4}; !slices.Equal(delays, want) {
		t.Errorf("the delays are %v, want %v", delays, want)
	}
}

func TestAnUrgentReplicaGlidesToHalfTheDelay(t *testing.T) {
	b := Buffer{minDelay: 1, maxDelay: 8, delay: 8}
	p := NewPlayout(&b, 0)
	p.Update(&b, 8, true)
	if p.Delay != 7 {
		t.Errorf("after 8 ticks the delay is %v, want 7", p.Delay)
	}
	p.Update(&b, 100, true)
	if p.Delay != 4 {
		t.Errorf("after 100 ticks the delay is %v, want 4", p.Delay)
	}
}

func TestAReplacedTrackIsShownUntilItEnds(t *testing.T) {
	p := Playout{Delay: 5}
	var current deadreckon.Track
	p.Keep(&current, 100, 102)
	if p.TrackAt(99, &current, 10) == &current {
		t.Error("the current track is shown before it begins")
	}
	if p.TrackAt(100, &current, 10) != &current {
		t.Error("the earlier track is shown after its end")
	}
}

func TestTheModeHasHysteresis(t *testing.T) {
	var m Mode
	var heavy []bool
	for _, latency := range []int{240, 360, 240, 190} {
		m.Heavy = m.PrefersHeavy(time.Duration(latency)*time.Millisecond, 300*time.Millisecond)
		heavy = append(heavy, m.Heavy)
	}
	if want := []bool{false, true, true, false}; !slices.Equal(heavy, want) {
		t.Errorf("heavy is %v, want %v", heavy, want)
	}
}
