package main

import (
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/vfcnet"
)

func TestEveryDeviceRunsAndDashesBeforeTheServerAnswers(t *testing.T) {
	thumb := geom.V(200, 500)
	for name, state := range map[string]input.State{
		"keys":    enginetest.Pressing(ebiten.KeyW, ebiten.KeySpace),
		"gamepad": {Stick: geom.V(0, -1), Pad: input.Buttons[ebiten.StandardGamepadButton]{Held: input.Button(dash, "").Pad}},
		"touch":   {Fingers: []input.Finger{{At: thumb.Add(geom.V(0, -60))}, {ID: 1, At: geom.V(1208, 648)}}},
	} {
		p := enginetest.Seat(t, game, vfcnet.Settings{}, 60)
		p.Hold(input.State{}, 1500*time.Millisecond) // The first player begins as it, and frozen.
		p.Step(input.State{Fingers: []input.Finger{{At: thumb, Pressed: true}}})
		world := p.View.(*view).World
		before, _ := runners.Avatar(world)
		p.Hold(state, 100*time.Millisecond) // half a round trip
		if after, _ := runners.Avatar(world); before.Pos.Y-after.Pos.Y < 40 || after.State.Rested == 0 {
			t.Errorf("%s: the runner went from %+v to %+v", name, before.Replica, after.Replica)
		}
	}
}
