package pacman

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestTrafficAgainstBasic(t *testing.T) {
	vfctest.Long(t)
	traffic := func(model phi.Model) float64 {
		m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Model: model})
		c := m.Bots(8)[0]
		m.Advance(countdown)
		rate := m.Traffic(time.Minute, func() {})
		for _, member := range c.Members() {
			if member.Score < 1000 {
				t.Errorf("under %s a bot hardly played: %+v", model.Name(), member)
			}
		}
		return rate
	}
	basic := traffic(phi.Basic)
	predictive := traffic(phi.Predictive)
	t.Logf("basic %.0f B/s, predictive %.0f B/s, saving %.1f%%", basic, predictive, 100*(1-predictive/basic))
	if predictive > basic/10 || predictive >= 1000 {
		t.Error("want a saving of 90%, and under 1 kB/s")
	}
}
