package vfcnet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type tally struct{ Count int }

var (
	tallies = NewKind[tally]("tally")
	knocks  = NewEvent[struct{}]("knock")
)

// tallyRules count to ten, and knock each time.
type tallyRules struct {
	noRules
	world *World
	tally *Object[tally]
}

func (r *tallyRules) Step() {
	if r.world.Tick()%5 == 0 && r.tally.State.Count < 10 {
		r.tally.State.Count++
		knocks.Emit(r.world, Vec{}, struct{}{})
	}
}

func tallyGame(at Vec) *Game {
	return &Game{
		Name: "tally", Seats: 2, Kinds: []Declaration{tallies, knocks},
		NewRules: func(w *World) Rules { return &tallyRules{world: w, tally: tallies.Spawn(w, Body{Pos: at}, tally{})} },
	}
}

func TestAGameWithNoLayoutSendsEveryChange(t *testing.T) {
	for _, model := range phi.Models() {
		sim, err := NewSimulation(tallyGame(Vec{}), Settings{Model: model})
		if err != nil {
			t.Fatal(err)
		}
		client, err := sim.Join(Join{Start: true}, 0)
		if err != nil {
			t.Fatal(err)
		}
		var counts []int
		tallies.Listen(client, func(_ Change, r Replica[tally]) { counts = append(counts, r.State.Count) })
		heard := 0
		for range 2 * TicksPerSecond {
			sim.Advance(Tick)
			if view := client.View(); view != nil {
				heard += len(view.Events())
			}
		}
		if heard != 10 || !slices.Equal(counts, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}) {
			t.Errorf("under %s the client heard %d knocks and saw %v", model.Name(), heard, counts)
		}
	}
}

func TestAPositionWithNoLayoutIsAMistake(t *testing.T) {
	for at, wrong := range map[Vec]bool{{}: false, {X: 30}: true} {
		found := FindMistakes(tallyGame(at), Settings{})
		if strings.Contains(fmt.Sprint(found), "without a Game.Layout") != wrong {
			t.Errorf("at %v: %v", at, found)
		}
	}
}
