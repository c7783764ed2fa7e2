package rts

import (
	"flag"
	"fmt"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

var everyMap = flag.Bool("every-map", false, "measure traffic for each number of players on each map, which takes minutes")

// traffic plays the first eight minutes between normal computer players, and
// returns the bytes and the updates a second that the mean client receives.
func traffic(t *testing.T, model phi.Model, size string, players int) (bytes, updates float64) {
	t.Helper()
	setup := vfcnet.Setup{Seed: 1, Options: map[string]string{"map": size, "strength": "normal"}}
	m := vfctest.New(t, Game(), vfcnet.Settings{Setup: setup, Model: model})
	clients := m.Bots(players)
	m.Until(9*time.Minute, func() bool { return m.World().Tick() >= 8*60*second || clients[0].Status().Phase == vfcnet.PhaseIdle })
	share := float64(players) * float64(m.World().Tick()) * vfcnet.TickSeconds
	for _, c := range clients {
		bytes, updates = bytes+float64(c.Stats().BytesDown)/share, updates+float64(c.Stats().Updates)/share
	}
	return bytes, updates
}

func TestTrafficAgainstBasic(t *testing.T) {
	for size, starts := range map[string]int{"small": 2, "medium": 4, "large": 8} {
		for players := 2; players <= min(4, starts) && (*everyMap || size == "small"); players++ {
			t.Run(fmt.Sprint(size, players), func(t *testing.T) {
				vfctest.Long(t)
				basicBytes, basicUpdates := traffic(t, phi.Basic, size, players)
				_, updates := traffic(t, phi.VFC, size, players)
				bytes, _ := traffic(t, phi.Predictive, size, players)
				t.Logf("%s, %d: basic %.0f updates/s and %.0f B/s; vfc %.0f updates/s (%.1f%% fewer); predictive %.0f B/s (%.1f%% fewer)",
					size, players, basicUpdates, basicBytes, updates, 100*(1-updates/basicUpdates), bytes, 100*(1-bytes/basicBytes))
				if updates > basicUpdates/2 {
					t.Error("want 50% fewer updates from vfc")
				}
				// The goal is 85% fewer, and is not met: see docs/performance.md. This holds what has been reached.
				if bytes > 0.4*basicBytes {
					t.Error("predictive has slipped below 60% fewer bytes")
				}
			})
		}
	}
}

// stress keeps eight players at 250 units each, and has them march on the middle
// and on each other's fields in groups. Call what it returns once a tick.
func stress(t testing.TB) (*scene, func()) {
	t.Helper()
	s := newScene(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}}, 8, false)
	var groups [8][5][]*unit
	return s, func() {
		// Each group is brought up to strength and given a new goal every ten seconds.
		beat := s.world().Tick() % (10 * second)
		if beat%12 != 0 || beat/12 >= 40 {
			return
		}
		player, n := beat/12%8, beat/12/8
		seat, group := vfcnet.Seat(player+1), &groups[player][n]
		s.home(seat).State.Health = 1 << 20
		*group = append(living(*group), s.army(seat, Trooper+Type(n%4), 56-len(living(*group)), s.home(seat).Pos)...)
		s.command(Order{Verb: AttackMove, To: At(s.ground.Sites[8+(player+3*n+s.world().Tick()/(40*second))%16])}, *group...)
		Look(s.clients[player].View(), (*group)[0].Pos, MaxViewRadius)
	}
}

func TestStressTraffic(t *testing.T) {
	vfctest.Long(t)
	s, drive := stress(t)
	s.Traffic(10*time.Second, drive)
	units := 0
	rate := s.Traffic(20*time.Second, func() {
		drive()
		units += vfctest.Count(Units.All(s.world()))
	})
	if t.Logf("%.0f B/s with %d units on average", rate, units/(20*second)); rate > 8000 || units/(20*second) < 2000 {
		t.Error("want under 8 kB/s, with 2,000 units")
	}
}

// BenchmarkStress times a round and its two ticks, which last 40 ms. That
// includes the eight clients' decoding.
func BenchmarkStress(b *testing.B) {
	s, drive := stress(b)
	s.Traffic(10*time.Second, drive)
	for b.Loop() {
		s.Traffic(vfcnet.DefaultRound, drive)
	}
}
