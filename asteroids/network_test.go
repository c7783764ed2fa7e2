package asteroids

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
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

// thresholds plays a minute, and returns how many times a second a client is sent
// another ship that it holds, how many updates of any sort, and the
// worst error of those on screen and in a critical region.
func thresholds(t *testing.T, game *vfcnet.Game, over string) (reckoned, all, worst float64) {
	t.Helper()
	m := vfctest.New(t, game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}})
	profile, _ := link.Parse(over)
	critical := map[int]map[vfcnet.ID]vfcnet.Vec{} // by tick
	var clients []*vfcnet.Client
	for range 8 {
		c, err := m.JoinOver(vfcnet.Join{Start: len(clients) == 0, OnRound: func(v *vfcnet.View) {
			own, _ := Ships.Avatar(v)
			eye, _ := v.Received(own.ID)
			for id, truth := range critical[v.RoundTick()] {
				if at, held := v.Received(id); held && v.Space().Distance(eye, truth) < ScreenRing {
					worst = max(worst, v.Space().Distance(at, truth))
				}
			}
			for r := range Ships.Replicas(v) {
				if r.ID != own.ID && r.Refreshed == v.RoundTick() && r.Entered != r.Refreshed {
					reckoned++
				}
			}
		}}, profile)
		if err != nil {
			t.Fatal(err)
		}
		c.Autoplay()
		clients = append(clients, c)
	}
	m.Traffic(time.Minute, func() {
		ships, now := slices.Collect(Ships.All(m.World())), map[vfcnet.ID]vfcnet.Vec{}
		for _, s := range ships {
			if slices.ContainsFunc(ships, func(o *ship) bool {
				return o != s && !o.State.Dead && m.World().Space().Distance(o.Pos, s.Pos) < dogfight
			}) {
				now[s.ID] = s.Pos
			}
		}
		critical[m.World().Tick()] = now
	})
	for _, c := range clients {
		all += float64(c.Stats().Updates)
	}
	return reckoned / 8 / 60, all / 8 / 60, worst
}

func TestAdaptiveThresholdsSendLess(t *testing.T) {
	vfctest.Long(t)
	// The fixed threshold is everywhere what the adaptive one is in critical regions.
	fixed := altered(func(l *vfcnet.Layout) {
		l.Phi[0].Zones = slices.Clone(l.Phi[0].Zones)
		for i := range l.Phi[0].Zones {
			d := &l.Phi[0].Zones[i].Degree
			d.Time, d.Value = phi.Max(d.Time.Limit()*l.Phi[0].Tighten), phi.Max(d.Value.Limit()*l.Phi[0].Tighten)
		}
		l.Phi[1].Zones = l.Phi[0].Zones
		l.Phi[0].Tighten, l.Phi[0].Relax, l.Phi[1].Tighten, l.Phi[1].Relax = 0, 0, 0, 0
	})
	for _, over := range []string{"4g", "3g"} {
		fixedShips, fixedAll, fixedWorst := thresholds(t, fixed, over)
		ships, all, worst := thresholds(t, Game(), over)
		t.Logf("%s: other ships %.1f and %.1f a second (%.0f%% fewer); all updates %.1f and %.1f (%.0f%% fewer); worst critical error %.2f and %.2f",
			over, fixedShips, ships, 100*(1-ships/fixedShips), fixedAll, all, 100*(1-all/fixedAll), fixedWorst, worst)
		if all > 0.8*fixedAll || worst == 0 || max(worst, fixedWorst) > 0.75*screenError {
			t.Error("want 20% fewer, at the same error")
		}
	}
}

func TestRollbackPolicies(t *testing.T) {
	vfctest.Long(t)
	for _, over := range []string{"4g", "3g"} {
		var shares []float64
		for _, policy := range []vfcnet.Policy{vfcnet.CriticalPolicy, vfcnet.CorrelationPolicy, vfcnet.TimewarpPolicy} {
			m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Policy: policy})
			var recording bytes.Buffer
			finish := m.Record(&recording)
			m.CompareWithTimewarp()
			m.BotsOver(8, over)
			m.Advance(40 * time.Second)
			l := m.Lateness()
			shares = append(shares, float64(l.Replayed)/float64(l.Late))
			t.Logf("%s, %s: %+v; %.1f%% replayed", over, policy, l, 100*shares[len(shares)-1])
			// What has settled is what the rules give for the amended inputs.
			if err := finish(); err != nil {
				t.Fatal(err)
			}
			if _, err := vfcnet.Replay(&recording, Game()); err != nil {
				t.Error(err)
			}
		}
		if !(shares[0] > 0 && shares[0] < 0.2 && shares[0] < shares[1] && 3*shares[0] < shares[2]) {
			t.Errorf("%s: the shares replayed are %.2f", over, shares)
		}
	}
}

// hitRate is the share of shots that strike a ship, a rock or anything else before they are spent.
func hitRate(t *testing.T, game *vfcnet.Game, over string) (anything, ships float64) {
	t.Helper()
	fired, hits, kills := 0, 0, 0
	for seed := range uint32(2) {
		m := vfctest.New(t, game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: seed + 1}})
		c, flying := m.BotsOver(8, over)[0], map[vfcnet.ID]int{}
		m.Traffic(2*time.Minute, func() {
			for id, spent := range flying {
				if Shots.Get(m.World(), id) == nil {
					if delete(flying, id); m.World().Tick() < spent {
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

func TestShotsAreJudgedAsTheShooterSawThem(t *testing.T) {
	vfctest.Long(t)
	near, nearShips := hitRate(t, Game(), "delay=0s")
	far, farShips := hitRate(t, Game(), "delay=125ms")
	bare, bareShips := hitRate(t, altered(func(l *vfcnet.Layout) { l.Sync.Compensation = 0 }), "delay=125ms")
	t.Logf("hits %.1f%% at 0 ms, %.1f%% at 250 ms, %.1f%% without compensation; kills %.2f%%, %.2f%% and %.2f%%",
		100*near, 100*far, 100*bare, 100*nearShips, 100*farShips, 100*bareShips)
	if far < 0.9*near || farShips < 0.9*nearShips || farShips <= bareShips {
		t.Error("want 90% of the rates at 0 ms, and more ships hit than without compensation")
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
			now, then := m.World().Tick(), m.World().Tick()+int(latency/2/vfcnet.Tick)+1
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
					errors[s.client], counts[s.client] = errors[s.client]+m.World().Space().Distance(o.Pos, s.at), counts[s.client]+1
				} else if o := Ships.Get(m.World(), s.id); o != nil {
					errors[s.client], counts[s.client] = errors[s.client]+m.World().Space().Distance(o.Pos, s.at), counts[s.client]+1
				}
			}
			delete(due, now)
		})
		thin, heavy := errors[0]/counts[0], errors[1]/counts[1]
		if t.Logf("%v: mean error %.0f thin and %.0f heavy", latency, thin, heavy); !(heavy < thin) || clients[0].View().Heavy() {
			t.Fail()
		}
	}
}

func TestThePromiseHoldsThroughRollbacksAndRelaxedBounds(t *testing.T) {
	vfctest.Long(t)
	m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Bots: 5, Policy: vfcnet.TimewarpPolicy})
	m.Audited()
	m.BotsOver(3, "3g")
	if m.Advance(25 * time.Second); m.Lateness().Rollbacks < 10 {
		t.Errorf("only %+v", m.Lateness())
	}
}

func TestTheMatchIsAgreedOnEveryLink(t *testing.T) { vfctest.AgreeOnEveryLink(t, Game(), nil, 3) }
