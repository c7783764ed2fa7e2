package vfcnet

import (
	"bytes"
	"strings"
	"testing"
	"time"
)

// revised returns a game whose score shows its world's revision. The tens digit is the revision when the
// rules were created, and the ones digit is the revision as they run.
func revised(revision int) *Game {
	game := swarmConfig{}.game()
	game.Revision = revision
	game.NewRules = func(w *World) Rules { return &revisedRules{World: w, born: w.Revision()} }
	return game
}

type revisedRules struct {
	*World
	born int
}

func (*revisedRules) Join(*Player)  {}
func (*revisedRules) Leave(*Player) {}
func (r *revisedRules) Step()       { r.Players()[0].Score = 10*r.born + r.Revision() }

func TestAStoredWorldKeepsItsRevision(t *testing.T) {
	for _, c := range []struct{ made, build, score int }{{0, 3, 11}, {2, 2, 22}, {2, 3, 22}, {3, 2, 0}, {2, 0, 0}} {
		sim, err := NewSimulation(revised(c.made), Settings{})
		if err != nil {
			t.Fatal(err)
		}
		var recording bytes.Buffer
		finish := sim.Record(&recording)
		if _, err := sim.Join(Join{Start: true}, 0); err != nil {
			t.Fatal(err)
		}
		sim.Advance(time.Second)
		if err := finish(); err != nil {
			t.Fatal(err)
		}
		checkpoint, err := sim.match.checkpoint(true)
		if err != nil {
			t.Fatal(err)
		}

		build := revised(c.build)
		replayed, replayErr := Replay(&recording, build)
		restored, restoreErr := restoreMatch(checkpoint, []gameConfig{{build, sim.match.settings}}, func(*match) {})
		if c.score == 0 {
			for _, err := range []error{replayErr, restoreErr} {
				if err == nil || !strings.Contains(err.Error(), "needs revision") {
					t.Errorf("%+v: %v", c, err)
				}
			}
			continue
		}
		if replayErr != nil || restoreErr != nil {
			t.Fatalf("%+v: %v, %v", c, replayErr, restoreErr)
		}
		restored.step()
		a := replayed.World.Players()[0].Score
		b := restored.stage.Players()[0].Score
		if a != c.score || b != c.score {
			t.Errorf("%+v: the replay scores %d, and the restored match %d", c, a, b)
		}
		restored.start()
		if got := restored.stage.Revision(); got != c.build {
			t.Errorf("%+v: the rematch has revision %d", c, got)
		}
	}
}
