package rts

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// twoTeams seats four clients, and returns the first, its ally and its enemies.
func twoTeams(t *testing.T, model phi.Model) (m *vfctest.Match, first, ally *vfcnet.Client, enemies []*vfcnet.Client) {
	t.Helper()
	m = vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 3, Options: map[string]string{"mode": "teams"}}, Model: model})
	for range 4 {
		c, err := m.Join(vfcnet.Join{}, 100*time.Millisecond)
		if err != nil {
			t.Fatal(err)
		}
		enemies = append(enemies, c)
	}
	m.Advance(time.Second)
	first, enemies = enemies[0], enemies[1:]
	first.Start()
	m.Advance(time.Second)
	i := slices.IndexFunc(enemies, func(c *vfcnet.Client) bool { return c.Member(c.Seat()).Team == c.Member(first.Seat()).Team })
	ally = enemies[i]
	return m, first, ally, slices.Delete(enemies, i, i+1)
}

func mark(t *testing.T, c *vfcnet.Client, at vfcnet.Vec, marker Marker) vfcnet.ID {
	t.Helper()
	id, err := Markers.Publish(c, at, marker)
	if err != nil {
		t.Fatal(err)
	}
	return id
}

// The same match is played with and without markers, and the enemies' bytes are counted.
func TestNothingOfAMarkerIsOnAnEnemysWire(t *testing.T) {
	for _, model := range []phi.Model{phi.Basic, phi.Predictive} {
		var received [2][3]int64
		for run := range received {
			m, first, ally, enemies := twoTeams(t, model)
			var target vfcnet.Vec // in plain sight of the enemy, and under the team's fog
			for b := range Buildings.Replicas(enemies[0].View()) {
				target = b.Pos
			}
			marked := run == 1
			var id vfcnet.ID
			if marked {
				id = mark(t, first, target, Marker{Meaning: DefendHere, By: enemies[0].Seat()})
			}
			m.Advance(time.Second)
			if marked {
				if got, _ := Markers.Replica(ally.View(), id); got.Pos != target || got.State != (Marker{DefendHere, first.Seat()}) {
					t.Errorf("%s: the ally has %+v", model.Name(), got)
				}
				Markers.Edit(ally, id, 0, func(at *vfcnet.Vec, _ *Marker) { at.X++ })
			}
			m.Advance(time.Second)
			got, held := Markers.Replica(first.View(), id)
			movedByAlly := got.Pos.X == target.X+1 && got.State.By == ally.Seat()
			if held != marked || marked && !movedByAlly {
				t.Errorf("%s: after the ally's move, the placer has %+v", model.Name(), got)
			}
			received[run] = [3]int64{enemies[0].Stats().BytesDown, enemies[1].Stats().BytesDown, ally.Stats().BytesDown}
		}
		if without, with := received[0], received[1]; with[0] != without[0] || with[1] != without[1] || with[2] <= without[2] {
			t.Errorf("%s: two enemies and an ally received %v bytes without a marker, and %v with", model.Name(), without, with)
		}
	}
}

func TestTheGuardBoundsMarkers(t *testing.T) {
	m, first, ally, enemies := twoTeams(t, nil)
	mark(t, first, vfcnet.Vec{}, Marker{Meaning: LookHere + 1})
	id := mark(t, first, vfcnet.Vec{X: -5, Y: 1e6}, Marker{})
	for range MaxMarkers {
		mark(t, first, vfcnet.Vec{X: 9, Y: 9}, Marker{})
	}
	mark(t, ally, vfcnet.Vec{}, Marker{})
	m.Advance(time.Second)
	theft := Markers.Lock(enemies[0], id, 0)
	forgery := Markers.Edit(ally, id, 0, func(_ *vfcnet.Vec, s *Marker) { s.Meaning = LookHere })
	m.Advance(time.Second)
	if !errors.Is(theft.Err(), vfcnet.ErrGone) || !errors.Is(forgery.Err(), vfcnet.ErrVetoed) {
		t.Errorf("an enemy's lock gave %v, and a change of meaning %v", theft.Err(), forgery.Err())
	}
	for _, c := range []*vfcnet.Client{first, ally} {
		got, _ := Markers.Replica(c.View(), id)
		if n := vfctest.Count(Markers.Replicas(c.View())); n != MaxMarkers+1 || got.Pos != (vfcnet.Vec{Y: c.View().Space().Size.Y}) {
			t.Errorf("seat %d has %d markers, and the one off the map is at %v", c.Seat(), n, got.Pos)
		}
	}
}
