package rts

import (
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// worstError returns how far the client's replicas of some units are from the truth, just after a round.
func worstError(t *testing.T, c *vfcnet.Client, units []*unit) (worst float64) {
	t.Helper()
	for _, u := range units {
		if at, held := c.View().Received(u.ID); held && !u.Removed() {
			worst = max(worst, at.Sub(u.Pos).Len())
		}
	}
	return worst
}

func TestABattleFarFromTheCameraIsTrackedByItsUnitsPivot(t *testing.T) {
	s := newScene(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Options: map[string]string{"map": "large"}}}, true)
	c := s.clients[0]
	Look(c.View(), s.home(1).Pos, 20)
	ours := s.army(1, Trooper, 20, s.middle().Sub(vfcnet.Vec{X: 5}))
	theirs := s.army(2, Lancer, 12, s.middle().Add(vfcnet.Vec{X: 5}))
	s.command(Order{Verb: AttackMove, To: At(theirs[0].Pos)}, ours...)
	s.command(Order{Verb: AttackMove, To: At(ours[0].Pos)}, theirs...)
	worst, seen := 0.0, 0
	s.Until(time.Minute, func() bool {
		if c.View().RoundTick() == s.world().Tick() {
			worst = max(worst, worstError(t, c, append(slices.Clone(ours), theirs...)))
			seen = max(seen, vfctest.Count(Units.Replicas(c.View())))
		}
		return alive(theirs) == 0
	})
	if seen != startingWorkers+32 || worst <= screenError || worst >= 1.5 {
		t.Errorf("it saw %d units, at worst %.2f tiles out; want all, in the second zone", seen, worst)
	}
}

func TestNothingFliesAcrossTheScreenAfterAJump(t *testing.T) {
	s := newScene(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Options: map[string]string{"map": "large"}}}, false)
	v := s.clients[0].View()
	army := s.army(1, Raider, 30, s.middle())
	Look(v, s.home(1).Pos, 20)
	s.command(Order{Verb: Move, To: At(s.farSite(1))}, army...)
	s.Advance(3 * time.Second)
	sent := s.clients[0].Stats().BytesUp
	Look(v, s.home(1).Pos.Add(vfcnet.Vec{X: 1}), 20)
	if s.clients[0].Stats().BytesUp != sent {
		t.Error("a nudge of the camera was reported")
	}
	Look(v, army[0].Pos, MaxViewRadius)
	s.Advance(200 * time.Millisecond)
	for range second {
		s.Advance(2 * vfcnet.Tick)
		for _, u := range army {
			if r, _ := Units.Replica(v, u.ID); r.Pos.Sub(u.Pos).Len() > 2*screenError {
				t.Fatalf("a unit at %v is shown at %v", u.Pos, r.Pos)
			}
		}
	}
}

// marchPast returns what it costs to watch 200 units march in four groups on the
// large map, and the mean number of pivots. Either each group crosses the map on
// one order, or it manoeuvres in the open and gets a new one every two seconds.
func marchPast(t *testing.T, extent float64, seed uint32, manoeuvres bool) (bytes, pivots float64) {
	t.Helper()
	game := Game()
	game.Layout = func(setup vfcnet.Setup) vfcnet.Layout {
		l := layout(setup)
		l.Aggregation.Extent *= extent
		return l
	}
	s := newScene(t, game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: seed, Options: map[string]string{"map": "large"}}}, false)
	for u := range Units.All(s.world()) {
		u.Remove()
	}
	for c := range Crystals.All(s.world()) {
		c.State.ore = 0
		s.mine(c)
	}
	sites := slices.DeleteFunc(slices.Clone(s.ground.Sites), func(site vfcnet.Vec) bool { return slices.Contains(s.ground.Starts, site) })
	var groups [4][]*unit
	for i := range groups {
		groups[i] = s.army(1, Trooper, 50, sites[2*i])
	}
	c := s.clients[0]
	Look(c.View(), groups[0][0].Pos, 20)
	s.Advance(time.Second)
	const span = 50 * time.Second
	before := c.Stats().BytesDown
	for tick := range int(span / vfcnet.Tick) {
		for i, group := range groups {
			if manoeuvres && tick%(2*second) == 25*i {
				s.command(Order{Verb: Move, To: At(sites[2*i].Add(deadreckon.Polar(3.5, 2.4*float64(tick/(2*second)))))}, group...)
			} else if !manoeuvres && tick == 0 {
				s.command(Order{Verb: Move, To: At(sites[(2*i+5)%8])}, group...)
			}
		}
		s.Advance(vfcnet.Tick)
		Look(c.View(), groups[0][0].Pos, 20) // the camera follows one group
		pivots += float64(len(s.Pivots(c))) / float64(span/vfcnet.Tick)
	}
	return float64(c.Stats().BytesDown-before) / span.Seconds(), pivots
}

func TestAggregationMakesAMarchCheap(t *testing.T) {
	vfctest.Long(t)
	for manoeuvres, most := range map[bool]float64{true: 0.25, false: 0.6} {
		var alone, together, few float64
		for seed := range uint32(3) {
			bytes, _ := marchPast(t, 0, seed+1, manoeuvres)
			alone += bytes / 3
			bytes, pivots := marchPast(t, 1, seed+1, manoeuvres)
			together += bytes / 3
			few += pivots / 3
		}
		t.Logf("manoeuvres %v: %.0f B/s without aggregation", manoeuvres, alone)
		t.Logf("%.0f B/s (%.1f%%) and %.1f pivots with it", together, 100*together/alone, few)
		if few > 10 || together > most*alone {
			t.Errorf("want a few pivots, and at most %v of the bytes", most)
		}
	}
}
