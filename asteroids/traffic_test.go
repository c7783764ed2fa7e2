package asteroids

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// traffic plays a minute of an eight-player free-for-all, and returns the bytes a
// second that the mean client receives.
func traffic(t *testing.T, model phi.Model, round time.Duration, seed uint32) float64 {
	t.Helper()
	const span = time.Minute
	sim := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: seed, Round: round}, Model: model})
	clients := sim.Bots(8)
	sim.Advance(countdown)
	kills := 0
	rate := sim.Traffic(span, func() { kills += len(vfctest.Heard(clients[0], Kills.Read)) })
	w := sim.World()
	objects := vfctest.Count(Ships.All(w)) + vfctest.Count(Shots.All(w)) + vfctest.Count(Rocks.All(w)) + vfctest.Count(Planets.All(w)) +
		vfctest.Count(Moons.All(w)) + vfctest.Count(Mines.All(w)) + vfctest.Count(Saucers.All(w)) + vfctest.Count(Pickups.All(w))
	t.Logf("seed %d, %s at %v: %.0f B/s, %d ships destroyed, %d objects", seed, model.Name(), round, rate, kills, objects)
	if kills < 10 || objects < 270 || objects > 330 {
		t.Errorf("this is not a fight among about 300 objects")
	}
	return rate
}

func TestTrafficAgainstBasic(t *testing.T) {
	vfctest.Long(t)
	for _, seed := range []uint32{1, 2} {
		basic := traffic(t, phi.Basic, 40*time.Millisecond, seed)
		reckon := traffic(t, phi.Reckon, 160*time.Millisecond, seed)
		predictive := traffic(t, phi.Predictive, 40*time.Millisecond, seed)
		t.Logf("reckon saves %.1f%%, predictive %.1f%%", 100*(1-reckon/basic), 100*(1-predictive/basic))
		if reckon > 0.12*basic || predictive > 0.05*basic || predictive >= 2000 {
			t.Errorf("seed %d: want reckon to save 88%%, and predictive to save 95%% and stay under 2 kB/s", seed)
		}
	}
}
