package rts

import (
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// inSight is the fog worked out the slow way. A tile and a half allows for both ends being rounded to tiles.
func inSight(w *vfcnet.World, seat vfcnet.Seat, at vfcnet.Vec) bool {
	sees := func(b *vfcnet.Body, t Type) bool { return b.Owner == seat && b.Pos.Sub(at).Len() <= t.Stats().sight+2 }
	for u := range Units.All(w) {
		if sees(&u.Body, u.State.Type) {
			return true
		}
	}
	for b := range Buildings.All(w) {
		if !b.Private && sees(&b.Body, b.State.Type) {
			return true
		}
	}
	return false
}

// A client holds whatever its byte stream has described until the stream removes
// it, so looking after every round covers all of the stream.
func TestNoHiddenEnemyIsOnTheWire(t *testing.T) {
	vfctest.Long(t)
	for _, model := range []phi.Model{phi.Basic, phi.Predictive} {
		setup := vfcnet.Setup{Seed: 3, Round: 100 * time.Millisecond, Options: map[string]string{"strength": "normal"}}
		m := vfctest.New(t, Game(), vfcnet.Settings{Setup: setup, Model: model})
		met, hidden := 0, 0
		check := func(id vfcnet.ID, truth *vfcnet.Body, v *vfcnet.View) {
			if truth.Owner == 1 {
				return
			}
			if _, held := v.Received(id); !held {
				hidden++
				return
			}
			met++
			if truth.Private || !inSight(m.World(), 1, truth.Pos) {
				t.Fatalf("%s, tick %d: the client holds %+v", model.Name(), v.RoundTick(), truth)
			}
		}
		c, err := m.Join(vfcnet.Join{Start: true, OnRound: func(v *vfcnet.View) {
			Look(v, v.Space().Size.Scale(0.5), 1000) // it tries to see everything
			for u := range Units.All(m.World()) {
				check(u.ID, &u.Body, v)
			}
			for b := range Buildings.All(m.World()) {
				check(b.ID, &b.Body, v)
			}
			for s := range Schedules.All(m.World()) {
				check(s.ID, &s.Body, v)
			}
			for s := range Treasuries.All(m.World()) {
				check(s.ID, &s.Body, v)
			}
		}}, 0)
		if err != nil {
			t.Fatal(err)
		}
		c.Autoplay()
		m.Until(10*time.Minute, func() bool { return met > 5000 })
		if hidden < met {
			t.Errorf("%s: only %d enemies were hidden, against %d met", model.Name(), hidden, met)
		}
	}
}

func TestBuildingsAreRememberedAsLastSeen(t *testing.T) {
	s := duel(t)
	intel := NewIntel(s.clients[0].View())
	home := s.home(2)
	known := func() int {
		for range 3 * second {
			s.Advance(vfcnet.Tick)
			intel.Update()
		}
		if i := slices.IndexFunc(intel.Buildings, func(b vfcnet.Replica[Building]) bool { return b.ID == home.ID }); i >= 0 {
			return intel.Buildings[i].State.Health
		}
		return 0
	}
	s.sides[2].homes = append(s.sides[2].homes, s.home(1)) // so that it outlives this one
	scout := s.army(1, Worker, 1, s.middle())[0]
	health := []int{known()}
	scout.Teleport(home.Pos.Add(vfcnet.Vec{X: -4}))
	health = append(health, known())
	scout.Teleport(s.middle())
	s.Advance(time.Second)
	home.State.Health = 0
	health = append(health, known())
	scout.Teleport(home.Pos)
	health = append(health, known())
	if !slices.Equal(health, []int{0, 2400, 2400, 0}) {
		t.Errorf("unseen, seen, lost in the fog and revisited, its health was %v", health)
	}
}
