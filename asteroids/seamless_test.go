package asteroids

import (
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// twoNodes is an empty world on two nodes, with two ships at rest: the first west of the border and facing it, the second east.
type twoNodes struct {
	*vfcnet.Partitioned
	clients [2]*vfcnet.Client
	border  float64
}

func newTwoNodes(t *testing.T, east float64) twoNodes {
	t.Helper()
	p, err := vfcnet.NewPartitioned(Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}}, 2, 1, true)
	if err != nil {
		t.Fatal(err)
	}
	f := twoNodes{p, [2]*vfcnet.Client{p.Join(vfcnet.Join{}, 0), p.Join(vfcnet.Join{}, 0)}, p.Worlds()[0].Space().Size.X / 2}
	p.Advance(countdown)
	for _, w := range p.Worlds() {
		clearAll(Rocks, w)
		clearAll(Planets, w)
		clearAll(Moons, w)
		clearAll(Mines, w)
		for s := range Ships.All(w) {
			s.Teleport(vfcnet.Vec{X: f.border + east, Y: 1000})
			s.State.Heading = 0
			s.State.Safe = 0
			if s.Owner == f.clients[0].Seat() {
				s.Teleport(vfcnet.Vec{X: f.border - 200, Y: 1000})
			}
		}
	}
	return f
}

// shoot fires once, and returns the shooter's score as the other player then knows it.
func (f twoNodes) shoot(t *testing.T) int {
	t.Helper()
	f.Advance(400 * time.Millisecond)
	for i, c := range f.clients {
		if f.Worlds()[i].Player(c.Seat()) == nil {
			t.Fatalf("player %d is not on node %d", i, i)
		}
	}
	Input.Hold(f.clients[0].View(), Controls{Fire: true})
	Input.Hold(f.clients[0].View(), Controls{})
	f.Advance(1500 * time.Millisecond)
	seat := f.clients[0].Seat()
	own := f.clients[0].Member(seat).Score
	told := f.clients[1].Member(seat).Score
	if own != told {
		t.Errorf("the shooter has %d points, and the other hears of %d", own, told)
	}
	return f.clients[1].Member(seat).Score
}

// At 12 past the border the target reaches over it, so the shot hits a replica. At 200 the shot itself crosses.
var pastTheBorder = []float64{12, 200}

func TestAShotSplitsARockOnAnotherNode(t *testing.T) {
	for _, east := range pastTheBorder {
		f := newTwoNodes(t, 600)
		rock := Rocks.Spawn(f.Worlds()[1], vfcnet.Body{Pos: vfcnet.Vec{X: f.border + east, Y: 1000}}, Rock{Size: LargeRock})
		score := f.shoot(t)
		halves := 0
		for _, w := range f.Worlds() {
			for o := range Rocks.All(w) {
				if o.State.Size == MediumRock {
					halves++
				}
			}
		}
		if _, shown := Rocks.Replica(f.clients[0].View(), rock.ID); shown || !rock.Removed() || halves != 2 || score != Points(LargeRock) {
			t.Errorf("%v past the border: %d halves for %d points, and still shown: %v", east, halves, score, shown)
		}
	}
}

func TestAShotKillsAShipOnAnotherNode(t *testing.T) {
	for _, east := range pastTheBorder {
		f := newTwoNodes(t, east)
		score := f.shoot(t)
		if victim, _ := Ships.Avatar(f.clients[1].View()); !victim.State.Dead || score != Points(AShip) {
			t.Errorf("%v past the border: %d points, and dead: %v", east, score, victim.State.Dead)
		}
	}
}

func TestNewcomersSpreadOverTheNodes(t *testing.T) {
	const players = 60
	p, err := vfcnet.NewPartitioned(Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1, Seats: players}}, 2, 2, true)
	if err != nil {
		t.Fatal(err)
	}
	for range players {
		p.Join(vfcnet.Join{}, 0)
	}
	p.Advance(time.Second)
	total := 0
	for i, w := range p.Worlds() {
		ships := len(slices.Collect(Ships.All(w)))
		total += ships
		if ships == 0 || ships > players/2 {
			t.Errorf("node %d has %d of %d ships", i, ships, players)
		}
	}
	if total != players {
		t.Errorf("%d ships for %d players", total, players)
	}
}
