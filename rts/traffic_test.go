package rts

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// stressed returns a match whose armies have mustered, and what to call after each tick.
func stressed(t testing.TB) (*vfctest.Match, func()) {
	t.Helper()
	game, drive := Stress(280)
	m := vfctest.New(t, game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}})
	clients := m.Bots(game.Seats)
	each := func() { drive(clients) }
	m.Traffic(game.Countdown+11*time.Second, each)
	return m, each
}

func TestStressTraffic(t *testing.T) {
	vfctest.Long(t)
	m, drive := stressed(t)
	units := 0
	rate := m.Traffic(20*time.Second, func() {
		drive()
		units += vfctest.Count(Units.All(m.World()))
	})
	t.Logf("%.0f B/s with %d units on average", rate, units/(20*second))
	// Sending every change takes over 7 kB/s here.
	if rate > 5000 || units/(20*second) < 2000 {
		t.Error("want under 5 kB/s, with 2,000 units")
	}
}

// BenchmarkStress times a round and its two ticks, which last 40 ms. That
// includes the eight clients' decoding.
func BenchmarkStress(b *testing.B) {
	m, drive := stressed(b)
	for b.Loop() {
		m.Traffic(vfcnet.DefaultRound, drive)
	}
}
