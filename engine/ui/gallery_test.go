package ui

import (
	"fmt"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
)

func TestEveryDeviceChoosesAPictureAndThenAButton(t *testing.T) {
	type frames = []input.State
	touch := func(x, y float64) input.State {
		return input.State{Fingers: []input.Finger{{At: geom.V(x, y), Pressed: true}}}
	}
	click := func(x, y float64) input.State {
		return input.State{
			Cursor: geom.V(x, y),
			Mouse:  input.Buttons[ebiten.MouseButton]{Pressed: []ebiten.MouseButton{ebiten.MouseButtonLeft}},
		}
	}
	a := input.State{Pad: input.Buttons[ebiten.StandardGamepadButton]{Pressed: pad{ebiten.StandardGamepadButtonRightBottom}}}
	east := input.State{Stick: geom.V(1, 0)}
	north := input.State{Stick: geom.V(0, -1)}
	for name, test := range map[string]struct {
		frames frames
		want   string
	}{
		"keys":       {frames{key(ebiten.KeyArrowLeft), key(ebiten.KeyArrowDown), key(ebiten.KeyEnter)}, "play 2"},
		"back":       {frames{key(ebiten.KeyEscape), key(ebiten.KeyEscape)}, "quit 0"},
		"stick":      {frames{east, east, a, east, east, a}, "quit 1"},
		"stick back": {frames{a, north, north, {}, east, a, a}, "play 1"},
		"finger":     {frames{touch(150, 50), touch(20, 120)}, "play 1"},
		"mouse":      {frames{click(250, 120)}, "quit 0"},
	} {
		g := Gallery{Pictures: []geom.Rect{{W: 90, H: 90}, {X: 100, W: 90, H: 90}, {X: 200, W: 90, H: 90}}, Menu: Menu{Columns: 2}}
		done := ""
		for _, label := range []string{"play", "quit"} {
			g.Menu.Buttons = append(g.Menu.Buttons, Button{Do: func() { done += fmt.Sprint(label, " ", g.Chosen) }})
		}
		g.Menu.place(geom.Rect{Y: 100, W: 300, H: ButtonHeight})
		for _, frame := range test.frames {
			g.Update(&frame, &sound.Speaker{})
		}
		if done != test.want {
			t.Errorf("%s did %q, want %q", name, done, test.want)
		}
	}
}
