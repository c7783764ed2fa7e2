package client

import (
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// snapshot is what one frame shows.
type snapshot struct {
	rocks map[vfcnet.ID]geom.Vec
	shots map[vfcnet.ID]int // the round in which each came
	ship  *ship
	at    geom.Vec
}

func (v *view) snapshot() snapshot {
	s := snapshot{map[vfcnet.ID]geom.Vec{}, map[vfcnet.ID]int{}, v.own, v.own.at}
	for rock := range asteroids.Rocks.Replicas(v.World) {
		s.rocks[rock.ID] = engine.Flat(rock.Pos)
	}
	for shot := range asteroids.Shots.Replicas(v.World) {
		s.shots[shot.ID] = shot.Entered
	}
	return s
}

// checkFrame fails if anything on screen has jumped, gone with no word or burst, or come a second time.
func (v *view) checkFrame(t *testing.T, was, now snapshot) {
	tick := v.World.RoundTick()
	step := v.distance(was.at, now.at)
	cut := step > 25 // more than a ship flies in a tick
	if now.ship != was.ship || (cut && !v.own.Dead && v.Camera.Offset(now.at).Len() > 100) {
		t.Errorf("tick %d: the ship is a new one, or has left the camera %.0f behind", tick, step)
	}
	told := map[vfcnet.ID]bool{}
	for rock, destroyed := range asteroids.Rocks.Removed(v.World) {
		told[rock.ID] = destroyed
	}
	for id, before := range was.rocks {
		at, held := now.rocks[id]
		burst := told[id] ||
			slices.ContainsFunc(v.fx.lattice.ripples, func(r ripple) bool { return v.distance(r.at, before) < 2*blastSlack })
		if !cut && v.Camera.Sees(before, -20) && ((!held && !burst) || (held && v.distance(before, at) > 12)) {
			t.Errorf("tick %d: rock %d at %v is now at %v (held: %v)", tick, id, before, at, held)
		}
	}
	for id, entered := range was.shots {
		if again, held := now.shots[id]; held && again != entered {
			t.Errorf("tick %d: shot %d is fired again", tick, id)
		}
	}
}

func TestNothingJumpsOrVanishesAtABorder(t *testing.T) {
	vfctest.Long(t)
	world, err := vfcnet.NewPartitioned(Game().Rules, vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}}, 3, 3, false)
	if err != nil {
		t.Fatal(err)
	}
	client := world.Join(vfcnet.Join{}, 80*time.Millisecond)
	world.Advance(5 * time.Second)
	stage := engine.NewStage(&engine.App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720)}, Game(), client.View())
	v := newView(stage).(*view)
	stage.Input = enginetest.Pressing(ebiten.KeyArrowUp, ebiten.KeySpace)
	var was snapshot
	for frame := range 90 * vfcnet.TicksPerSecond {
		world.Advance(vfcnet.Tick)
		stage.Controls.Update(&stage.Input, stage.Screen)
		stage.Advance(vfcnet.TickSeconds)
		v.Update(vfcnet.TickSeconds)
		now := v.snapshot()
		if frame > 0 {
			v.checkFrame(t, was, now)
		}
		was = now
	}
	totals, err := world.Totals()
	crossings := 0
	for _, node := range totals {
		crossings += node.Crossings
	}
	if err != nil || crossings < 15 || client.View() != stage.World {
		t.Errorf("%d crossings: %v", crossings, err)
	}
}
