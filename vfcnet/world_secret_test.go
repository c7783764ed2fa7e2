package vfcnet

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

type dealtCard struct{ Value uint32 }

var (
	dealtCards = NewKind[dealtCard]("card")
	whispers   = NewCritical[dealtCard]("whisper")
)

// dealer has a public card, a card that nobody may see, and for each player a private card,
// a team's card and one that its filter hides. It changes them all in each tick.
type dealer struct {
	noRules
	world  *World
	random *rand.Rand
	first  uint64
}

func (d *dealer) Join(p *Player) {
	p.Team = int(p.Seat)
	dealtCards.Spawn(d.world, Body{Owner: p.Seat, Private: true}, dealtCard{})
	dealtCards.Spawn(d.world, Body{Owner: p.Seat, Team: p.Team}, dealtCard{})
	dealtCards.Spawn(d.world, Body{Owner: p.Seat}, dealtCard{})
}

func (d *dealer) Sees(seat Seat, b *Body) bool { return b.Owner == 0 || b.Owner == seat }

func (d *dealer) Step() {
	for card := range dealtCards.All(d.world) {
		card.State.Value = d.random.Uint32()
	}
	whispers.Tell(d.world, 1, dealtCard{})
}

func dealerGame(hidden bool) *Game {
	return &Game{
		Name: "dealer", Seats: 2, HiddenInformation: hidden, Kinds: []Declaration{dealtCards, whispers},
		NewRules: func(w *World) Rules {
			dealtCards.Spawn(w, Body{}, dealtCard{})
			dealtCards.Spawn(w, Body{Private: true}, dealtCard{})
			return &dealer{world: w, random: w.Rand(), first: w.Rand().Uint64()}
		},
	}
}

func firstDraw(w *World) uint64 {
	if d, ok := w.rules.(*dealer); ok {
		return d.first
	}
	return 0
}

func dealerTable(t *testing.T, hidden bool, joins ...Join) (sim *Simulation, clients []*Client) {
	t.Helper()
	sim, err := NewSimulation(dealerGame(hidden), Settings{Setup: Setup{Seed: 7}})
	if err != nil {
		t.Fatal(err)
	}
	for _, join := range joins {
		client, err := sim.Join(join, 0)
		if err != nil {
			t.Fatal(err)
		}
		clients = append(clients, client)
	}
	sim.Advance(time.Second)
	return sim, clients
}

func TestHiddenInformationKeepsSecretsFromSpectators(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		sim, clients := dealerTable(t, hidden, Join{Start: true}, Join{}, Join{Spectate: true})
		expect := func(c *Client, owners []Seat, told bool) {
			t.Helper()
			heard := false
			for range TicksPerSecond {
				sim.Advance(Tick)
				heard = c.View() != nil && (heard || len(c.View().Events()) > 0)
			}
			var seen []Seat
			for card := range dealtCards.Replicas(c.View()) {
				seen = append(seen, card.Owner)
			}
			slices.Sort(seen)
			if !slices.Equal(seen, owners) || heard != told {
				t.Errorf("hidden %v, spectator %v: it sees the cards of %v, and heard a whisper: %v", hidden, c.Spectating(), seen, heard)
			}
		}
		expect(clients[0], []Seat{0, 1, 1, 1}, true)
		expect(clients[1], []Seat{0, 2, 2, 2}, false)
		for _, seat := range []Seat{1, 2} {
			clients[2].Follow(seat)
			if hidden {
				expect(clients[2], []Seat{0}, false)
			} else {
				expect(clients[2], []Seat{0, seat, seat, seat}, seat == 1)
			}
		}
	}
}

// servedDraw plays on a server with a fixed seed, and returns the first random number. It also replays the match.
func servedDraw(t *testing.T, game *Game) (first uint64) {
	t.Helper()
	var recording bytes.Buffer
	synctest.Test(t, func(t *testing.T) {
		server, err := NewServer(Config{Games: []*Game{game}, Settings: Settings{Setup: Setup{Seed: 7}}, Record: &recording})
		if err != nil {
			t.Fatal(err)
		}
		defer server.Close()
		client := Connect(server.Dial, Join{Games: []*Game{game}, Start: true})
		defer client.Close()
		for range 20 {
			time.Sleep(Tick)
			client.Update(time.Now())
		}
		server.Inspect(client.Status().Match, func(w *World) { first = firstDraw(w) })
	})
	replayed, err := Replay(&recording, game)
	if err != nil || first == 0 || firstDraw(replayed.World) != first {
		t.Fatalf("the replay does not draw %d: %v", first, err)
	}
	return first
}

func TestHiddenInformationMakesAServersDealIndependentOfTheSeed(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		one := servedDraw(t, dealerGame(hidden))
		other := servedDraw(t, dealerGame(hidden))
		if (one != other) != hidden {
			t.Errorf("hidden %v: two servers with one seed drew %d and %d", hidden, one, other)
		}
	}
}

func TestASimulationRepeatsItsHiddenDealsAlsoAfterAMigration(t *testing.T) {
	stayed, stayers := dealerTable(t, true, Join{Start: true})
	moved, movers := dealerTable(t, true, Join{Start: true})
	if _, err := moved.Migrate(); err != nil {
		t.Fatal(err)
	}
	stayed.Advance(2 * time.Second)
	moved.Advance(2 * time.Second)
	if stayed.World().digest() != moved.World().digest() {
		t.Error("the migration changed the random numbers")
	}
	before := firstDraw(stayed.World())
	stayers[0].Restart()
	movers[0].Restart()
	stayed.Advance(time.Second)
	moved.Advance(time.Second)
	if next := firstDraw(stayed.World()); next == before || next != firstDraw(moved.World()) {
		t.Errorf("after %d, the next deals were %d and %d", before, next, firstDraw(moved.World()))
	}
}
