package rts

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// The unit stands still, so only its health or its aim can make an update due before the time bound does.
func TestWoundsAndAimOnScreenAreSentAtOnce(t *testing.T) {
	s := duel(t)
	view := s.clients[0].View()
	trooper := s.army(1, Trooper, 1, s.middle())[0]
	Look(view, trooper.Pos, 20)
	s.Advance(time.Second)
	shownSoon := func() Unit {
		s.Advance(200 * time.Millisecond)
		replica, _ := Units.Replica(view, trooper.ID)
		return replica.State
	}
	full := Trooper.Stats().Health
	for _, wound := range []struct {
		name          string
		health, shown int
	}{
		{"a first graze", full - 1, full - 1},
		{"a second graze, which may wait", full - 2, full - 1},
		{"a deep wound", full / 2, full / 2},
	} {
		trooper.State.Health = wound.health
		if got := shownSoon().Health; got != wound.shown {
			t.Errorf("after %s the client shows %d health, want %d", wound.name, got, wound.shown)
		}
	}
	s.army(2, Worker, 1, trooper.Pos.Add(vfcnet.Vec{X: 3}))
	s.Until(time.Second, func() bool { return trooper.State.Aim != Aim{} })
	if shownSoon().Aim == (Aim{}) {
		t.Error("the trooper is firing, and the client shows it idle")
	}
}
