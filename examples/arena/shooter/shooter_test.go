package shooter

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// withSync returns the game with a change to its Sync.
func withSync(change func(*vfcnet.Sync)) *vfcnet.Game {
	game := Game()
	game.Layout = func(setup vfcnet.Setup) vfcnet.Layout {
		l := layout(setup)
		change(&l.Sync)
		return l
	}
	return game
}

func truth(m *vfctest.Match, c *vfcnet.Client) (*vfcnet.Object[Fighter], *Pack) {
	w := rules{World: m.World()}
	p := w.Player(c.Seat())
	return w.fighter(p), w.pack(p)
}

func TestTheShopAnswersEachOrderOnce(t *testing.T) {
	m := vfctest.New(t, Game(), vfcnet.Settings{})
	ann := m.Seat(200 * time.Millisecond)
	m.Advance(time.Second)
	_, pack := truth(m, ann)
	pack.Credits = 95
	var calls []*vfcnet.Call[struct{}]
	for _, item := range []Item{Shield, Coin, Medkit, Rapid, Medkit, Medkit, Medkit} {
		calls = append(calls, Buy.Send(ann, Order{item}))
	}
	m.Until(time.Second, calls[0].Done)
	if _, err := m.Migrate(); err != nil { // The other answers are on their way.
		t.Fatal(err)
	}
	m.Advance(5 * time.Second)
	for i, want := range []string{"", "that is not for sale", "", "you need 5 more credits", "", "", "your pack is full"} {
		_, err := calls[i].Result()
		if want == "" && err != nil || want != "" && (!errors.Is(err, vfcnet.ErrRefused) || err.Error() != want) {
			t.Errorf("order %d ended with %v, want %q", i, err, want)
		}
	}
	if got := PackOf(ann.View()); got.Credits != 5 || !slices.Equal(got.Items, []Item{Shield, Medkit, Medkit, Medkit}) {
		t.Errorf("the pack is %+v", got)
	}
}

func TestAMedkitIsCollectedAndHealsOnlyTheHurt(t *testing.T) {
	m := vfctest.New(t, Game(), vfcnet.Settings{})
	ann := m.Seat(0)
	bob := m.Seat(0)
	m.Advance(time.Second)
	f, pack := truth(m, ann)
	pack.Items = nil
	f.Teleport(vfcnet.Vec{X: 2.5, Y: 2.5})
	m.Advance(time.Second)
	wasted := Use.Send(ann, Order{Medkit})
	m.Until(time.Second, wasted.Done)
	if _, err := wasted.Result(); !errors.Is(err, vfcnet.ErrRefused) || len(pack.Items) != 1 {
		t.Errorf("at full health the answer is %v, and the pack %+v", err, pack)
	}
	f.State.Health = 20
	m.Until(time.Second, Use.Send(ann, Order{Medkit}).Done)
	if f.State.Health != 80 || len(pack.Items) != 0 {
		t.Errorf("health is %d, and the pack %+v", f.State.Health, pack)
	}
	if seen := vfctest.Count(Packs.Replicas(bob.View())); seen != 1 {
		t.Errorf("a player is sent %d packs", seen)
	}
}

// duel has Ann, behind a slow link, aim exactly at Bob on her screen while he runs from side to side.
func duel(t *testing.T, game *vfcnet.Game) (hits, shots int) {
	m := vfctest.New(t, game, vfcnet.Settings{})
	ann := m.Seat(200 * time.Millisecond)
	bob := m.Seat(0)
	m.Advance(3 * time.Second)
	gun, _ := truth(m, ann)
	target, _ := truth(m, bob)
	gun.Teleport(vfcnet.Vec{X: 6.5, Y: 13})
	target.Teleport(vfcnet.Vec{X: 2, Y: 11.6})
	m.Advance(time.Second)
	for tick := range 10 * second {
		target.State.Health = fullHealth
		Input.Hold(bob.View(), Controls{Right: int8(1 - tick/33%2*2)})
		seen, _ := Fighters.Replica(ann.View(), target.ID)
		Input.Hold(ann.View(), Controls{Heading: seen.Pos.Sub(gun.Pos).Angle(), Fire: true})
		m.Advance(vfcnet.Tick)
		hits += len(vfctest.Heard(ann, Hits.Read))
		shots += len(vfctest.Heard(ann, Shots.Read))
	}
	t.Log(hits, "hits of", shots)
	return hits, shots
}

func TestAShotHitsWhatItsPlayerSawOnlyWithLagCompensation(t *testing.T) {
	if hits, shots := duel(t, Game()); shots < 30 || hits < shots*9/10 {
		t.Errorf("with compensation, %d of %d shots hit", hits, shots)
	}
	if hits, shots := duel(t, withSync(func(s *vfcnet.Sync) { s.Compensation = 0 })); shots < 30 || hits > shots/2 {
		t.Errorf("without compensation, %d of %d shots hit", hits, shots)
	}
}

func TestBotsHuntCollectAndShopWithinPhi(t *testing.T) {
	m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 3}})
	m.Audited()
	bots := m.BotsOver(10, "4g")
	var kills, chimes, shots, hits, bought int
	for range 30 * second {
		m.Advance(vfcnet.Tick)
		kills += len(vfctest.Heard(bots[0], Kills.Read))
		chimes += len(vfctest.Heard(bots[0], Chimes.Read))
		for _, c := range bots {
			own := func(s Shot) bool { return s.By == c.Seat() }
			if slices.ContainsFunc(vfctest.Heard(c, Shots.Read), own) {
				shots++
			}
			if slices.ContainsFunc(vfctest.Heard(c, Hits.Read), func(h Hit) bool { return h.By == c.Seat() }) {
				hits++
			}
		}
		for pack := range Packs.All(m.World()) {
			if slices.Contains(pack.State.Items, Shield) { // Only the shop has shields.
				bought++
			}
		}
	}
	t.Log(kills, "kills,", hits, "hits of", shots, "shots,", chimes, "chimes")
	if kills < 5 || chimes == 0 || bought == 0 || hits > shots*3/4 {
		t.Errorf("there were %d kills, %d chimes, %d hits of %d shots, and %d ticks with a shield", kills, chimes, hits, shots, bought)
	}
}

func TestEveryFreeTileCanBeReached(t *testing.T) {
	for _, seats := range []int{16, 64} {
		level := NewLevel(vfcnet.Setup{Seats: seats})
		reached := map[vfcnet.Vec]bool{}
		var walk func(at vfcnet.Vec)
		walk = func(at vfcnet.Vec) {
			if !reached[at] && level.fits(at) {
				reached[at] = true
				for _, step := range []vfcnet.Vec{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
					walk(at.Add(step))
				}
			}
		}
		walk(vfcnet.Vec{X: 1.5, Y: 1.5})
		for i := range level.Side * level.Side {
			if at := (vfcnet.Vec{X: float64(i%level.Side) + 0.5, Y: float64(i/level.Side) + 0.5}); level.Wall(at) == reached[at] {
				t.Fatalf("with %d seats, the tile at %v is %c", seats, at, level.Tile(at))
			}
		}
	}
}

func TestTheGameHasNoneOfTheUsualMistakes(t *testing.T) {
	vfctest.Check(t, Game(), vfcnet.Settings{Bots: 6}, vfcnet.Join{Start: true})
}

func TestAMatchSurvivesCheckpoints(t *testing.T) {
	vfctest.SurvivesMigration(t, Game(), vfcnet.Settings{})
}

func FuzzBadClient(f *testing.F) { vfctest.FuzzBadClient(f, Game()) }
