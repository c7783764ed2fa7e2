package main

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// Check plays the game, and names the usual mistakes, such as state in a package variable.
func TestNoMistakes(t *testing.T) { vfctest.Check(t, game.Rules, vfcnet.Settings{}) }

func TestBotsPassTheTagWithinPhi(t *testing.T) {
	sim, err := vfcnet.NewSimulation(game.Rules, vfcnet.Settings{Bots: 3})
	if err != nil {
		t.Fatal(err)
	}
	audit := sim.Audit()
	ann, err := sim.Join(vfcnet.Join{Name: "Ann", Start: true}, 150*time.Millisecond)
	if err != nil {
		t.Fatal(err)
	}
	ann.Autoplay()
	tags := 0
	for range lastTick {
		sim.Advance(vfcnet.Tick)
		if ann.View() != nil {
			tags += len(ann.View().Events())
		}
	}
	t.Log(tags, "tags and", ann.Stats().BytesDown, "bytes")
	if tags < 8 || audit.Checked == 0 || audit.Violations > 0 {
		t.Errorf("there were %d tags, and the audit found %+v", tags, *audit)
	}
}
