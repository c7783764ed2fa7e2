package asteroids

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// altered returns the game with a change to its layout.
func altered(change func(*vfcnet.Layout)) *vfcnet.Game {
	game := Game()
	game.Layout = func(setup vfcnet.Setup) vfcnet.Layout {
		l := layout(setup)
		change(&l)
		return l
	}
	return game
}

// hitRate is the share of shots that strike a ship, a rock or anything else before they are spent.
func hitRate(t *testing.T, game *vfcnet.Game, over string) (anything, ships float64) {
	t.Helper()
	fired := 0
	hits := 0
	kills := 0
	for seed := range uint32(2) {
		m := vfctest.New(t, game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: seed + 1}})
		c := m.BotsOver(8, over)[0]
		flying := map[vfcnet.ID]int{}
		m.Traffic(2*time.Minute, func() {
			for id, spent := range flying {
				if Shots.Get(m.World(), id) == nil {
					delete(flying, id)
					if m.World().Tick() < spent {
						hits++
					}
					fired++
				}
			}
			for s := range Shots.All(m.World()) {
				if s.Owner != 0 {
					flying[s.ID] = s.State.spent
				}
			}
			kills += len(slices.DeleteFunc(vfctest.Heard(c, Kills.Read), func(k Kill) bool { return k.By != AShip }))
		})
	}
	return float64(hits) / float64(fired), float64(kills) / float64(fired)
}

// This tests the heavy client, without which a third of the hits are lost. The rate varies by a
// tenth from match to match, which is more than lag compensation changes it.
func TestBotsHitAsOftenOnASlowLink(t *testing.T) {
	vfctest.Long(t)
	near, nearShips := hitRate(t, Game(), "delay=0s")
	far, farShips := hitRate(t, Game(), "delay=125ms")
	bare, bareShips := hitRate(t, altered(func(l *vfcnet.Layout) { l.Sync.Compensation = 0 }), "delay=125ms")
	t.Logf("hits %.1f%% at 0 ms, %.1f%% at 250 ms, %.1f%% without compensation; kills %.2f%%, %.2f%% and %.2f%%",
		100*near, 100*far, 100*bare, 100*nearShips, 100*farShips, 100*bareShips)
	if far < 0.8*near {
		t.Error("want 80% of the rate at 0 ms")
	}
}

func TestAHeavyClientIsNearerThePresent(t *testing.T) {
	vfctest.Long(t)
	for _, latency := range []time.Duration{time.Second, 2 * time.Second} {
		m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Bots: 6})
		var clients [2]*vfcnet.Client
		for i := range clients {
			clients[i], _ = m.Join(vfcnet.Join{Start: true, Thin: i == 0}, latency)
			clients[i].Autoplay()
		}
		m.Advance(15 * time.Second)
		// What each shows is compared with the world in which an input given then applies.
		type shown struct {
			client int
			id     vfcnet.ID
			at     vfcnet.Vec
		}
		var errors, counts [2]float64
		due := map[int][]shown{}
		m.Traffic(30*time.Second, func() {
			now := m.World().Tick()
			then := m.World().Tick() + int(latency/2/vfcnet.Tick) + 1
			for i, c := range clients {
				for r := range Rocks.Within(c.View(), 0) {
					due[then] = append(due[then], shown{i, r.ID, r.Pos})
				}
				for r := range Ships.Within(c.View(), 0) {
					due[then] = append(due[then], shown{i, r.ID, r.Pos})
				}
			}
			for _, s := range due[now] {
				if o := Rocks.Get(m.World(), s.id); o != nil {
					errors[s.client] += m.World().Space().Distance(o.Pos, s.at)
					counts[s.client]++
				} else if o := Ships.Get(m.World(), s.id); o != nil {
					errors[s.client] += m.World().Space().Distance(o.Pos, s.at)
					counts[s.client]++
				}
			}
			delete(due, now)
		})
		thin, heavy := errors[0]/counts[0], errors[1]/counts[1]
		t.Logf("%v: mean error %.0f thin and %.0f heavy", latency, thin, heavy)
		// The two watch different parts of the world, so two thin clients would differ too, by up to a quarter.
		if !(heavy < 0.7*thin) || clients[0].View().Heavy() || !clients[1].View().Heavy() {
			t.Error("want a heavy client with under 70% of the thin one's error")
		}
	}
}

func TestThePromiseHoldsThroughRollbacksAndRelaxedBounds(t *testing.T) {
	vfctest.Long(t)
	m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Bots: 5, Policy: vfcnet.TimewarpPolicy})
	m.Audited()
	var recording bytes.Buffer
	finish := m.Record(&recording)
	m.BotsOver(3, "3g")
	m.Advance(25 * time.Second)
	if m.Lateness().Rollbacks < 10 {
		t.Errorf("only %+v", m.Lateness())
	}
	// What has settled is what the rules give for the amended inputs.
	if err := finish(); err != nil {
		t.Fatal(err)
	}
	if _, err := vfcnet.Replay(&recording, Game()); err != nil {
		t.Error(err)
	}
}

func TestTheMatchIsAgreedOnEveryLink(t *testing.T) { vfctest.AgreeOnEveryLink(t, Game(), nil, 3) }
