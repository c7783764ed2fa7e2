package asteroids

import (
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// firingRange is an empty stretch of space, with one player's ship at rest facing right.
type firingRange struct {
	*vfctest.Match
	client *vfcnet.Client
	ship   *ship
}

func clearAll[T any](kind *vfcnet.Kind[T], w *vfcnet.World) {
	for o := range kind.All(w) {
		o.Remove()
	}
}

func newRange(t *testing.T) firingRange {
	t.Helper()
	return newRangeOver(t, Game(), 0)
}

func newRangeOver(t *testing.T, game *vfcnet.Game, roundTrip time.Duration) firingRange {
	t.Helper()
	m := vfctest.New(t, game, vfcnet.Settings{})
	c := m.Seat(roundTrip)
	m.Advance(countdown)
	w := m.World()
	clearAll(Rocks, w)
	clearAll(Planets, w)
	clearAll(Moons, w)
	clearAll(Mines, w)
	s := Ships.Get(w, w.Player(1).Avatar)
	s.State.Heading = 0
	s.State.Safe = 0
	return firingRange{m, c, s}
}

func (f firingRange) ahead(distance float64) vfcnet.Body {
	return vfcnet.Body{Pos: f.World().Space().Fold(f.ship.Pos.Add(vfcnet.Vec{X: distance}))}
}

func (f firingRange) tap(in Controls) {
	Input.Hold(f.client.View(), in)
	Input.Hold(f.client.View(), Controls{})
	f.Advance(300 * time.Millisecond)
}

func TestRocksSplitThroughThreeSizes(t *testing.T) {
	for size, want := range map[Thing][]Thing{LargeRock: {MediumRock, MediumRock}, MediumRock: {SmallRock, SmallRock}, SmallRock: nil} {
		f := newRange(t)
		Rocks.Spawn(f.World(), f.ahead(150), Rock{Size: size, Hot: true})
		f.tap(Controls{Fire: true})
		var got []Thing
		for o := range Rocks.All(f.World()) {
			if o.State.Hot {
				got = append(got, o.State.Size)
			}
		}
		if score := f.World().Player(1).Score; !slices.Equal(got, want) || score != Points(size) {
			t.Errorf("size %d left %v for %d points", size, got, score)
		}
	}
}

func TestPowers(t *testing.T) {
	// Shots in flight after holding fire for half a second.
	for power, want := range map[Power]int{Shield: 2, Spread: 6, Rapid: 4} {
		f := newRange(t)
		Pickups.Spawn(f.World(), f.ahead(0), Pickup{Power: power, Expires: 1 << 20})
		f.Advance(vfcnet.Tick)
		Input.Hold(f.client.View(), Controls{Fire: true})
		f.Advance(500 * time.Millisecond)
		if got := vfctest.Count(Shots.All(f.World())); got != want {
			t.Errorf("power %d: %d shots, want %d", power, got, want)
		}
		Mines.Spawn(f.World(), f.ahead(0), Satellite{})
		f.Advance(sceneryTicks * vfcnet.Tick)
		if f.ship.State.Dead == (power == Shield) {
			t.Errorf("power %d: dead is %v after a mine", power, f.ship.State.Dead)
		}
	}
}

func TestAShipReturnsProtected(t *testing.T) {
	f := newRange(t)
	Rocks.Spawn(f.World(), f.ahead(0), Rock{})
	f.Until(time.Second, func() bool {
		return slices.Contains(vfctest.Heard(f.client, Kills.Read), Kill{Victim: 1, By: SmallRock})
	})
	f.Until(3*time.Second, func() bool { return !f.ship.State.Dead })
	Rocks.Spawn(f.World(), f.ahead(0), Rock{})
	f.Advance(time.Second)
	if f.ship.State.Dead {
		t.Error("it died again at once")
	}
}

func TestHyperspaceNeedsToRecharge(t *testing.T) {
	f := newRange(t)
	from := f.ship.Pos
	f.tap(Controls{Jump: true})
	to := f.ship.Pos
	f.tap(Controls{Jump: true})
	shown, _ := Ships.Avatar(f.client.View())
	if f.World().Space().Distance(from, to) < 400 || f.ship.Pos != to ||
		shown.Pos.Sub(to).Len() > 1 {
		t.Errorf("it went from %v to %v to %v, and is shown at %v", from, to, f.ship.Pos, shown.Pos)
	}
}

func TestASaucerCirclesItsPrey(t *testing.T) {
	f := newRange(t)
	f.ship.State.Shield = 1 << 20
	body := f.ahead(900)
	body.Vel = vfcnet.Vec{X: saucerSpeed}
	body.Engine = vfcnet.Circular
	s := Saucers.Spawn(f.World(), body, Saucer{SaucerHealth})
	f.Advance(12 * time.Second)
	for range 20 {
		f.Advance(time.Second / 2)
		if d := f.World().Space().Distance(s.Pos, f.ship.Pos); d < 0.7*saucerOrbit || d > 1.3*saucerOrbit {
			t.Fatalf("it is %v away", d)
		}
	}
}
