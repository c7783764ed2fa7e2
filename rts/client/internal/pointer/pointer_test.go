package pointer

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

func TestAPressBecomesATapABoxOrAPan(t *testing.T) {
	start := geom.V(100, 100)
	for name, c := range map[string]struct {
		device     input.Device
		drag       geom.Vec
		tap, boxed bool
		pan        geom.Vec
	}{
		"a click that slips":  {device: input.Keyboard, drag: geom.V(dragSlack-1, 0), tap: true},
		"a drag of the mouse": {device: input.Keyboard, drag: geom.V(40, 30), boxed: true},
		"a drag of a finger":  {device: input.Touch, drag: geom.V(40, 30), pan: geom.V(-40, -30)},
	} {
		var p Tracker
		step := func(at geom.Vec, pressed, down bool) Gesture {
			state := input.State{Device: c.device, Cursor: at}
			if down {
				state.Mouse.Held = []ebiten.MouseButton{ebiten.MouseButtonLeft}
				state.Fingers = []input.Finger{{At: at, Pressed: pressed}}
			}
			if pressed {
				state.Mouse.Pressed = state.Mouse.Held
			}
			return p.Update(&state, geom.V(1280, 720), 1.0/60, func(geom.Vec) bool { return false })
		}
		step(start, true, true)
		during := step(start.Add(c.drag), false, true)
		end := step(start.Add(c.drag), false, false)
		if end.Tap != c.tap || end.Boxed != c.boxed || during.Pan != c.pan || p.Grip != Released {
			t.Errorf("%s gave %+v, and then %+v", name, during, end)
		}
	}
}
