package input_test

import (
	"reflect"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

const (
	left input.Action = iota
	right
	fire
	jump
)

var (
	phone  = geom.V(360, 640)
	keymap = input.Keymap{Stick: "Steer", Bindings: []input.Binding{
		{Action: left, Name: "Turn", Keys: []ebiten.Key{ebiten.KeyArrowLeft}},
		{Action: right, Name: "Turn", Keys: []ebiten.Key{ebiten.KeyArrowRight}},
		{
			Action: fire, Name: "Fire", Touch: "Fire", Keys: []ebiten.Key{ebiten.KeySpace},
			Mouse: []ebiten.MouseButton{ebiten.MouseButtonLeft},
			Pad:   []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonRightBottom},
		},
		{Action: jump, Name: "Jump", Touch: "Jump"},
	}}
)

func pressing[B comparable](button B) input.Buttons[B] {
	return input.Buttons[B]{Held: []B{button}, Pressed: []B{button}}
}

func TestTapBetweenTicksIsTakenOnce(t *testing.T) {
	for device, tap := range map[string]input.State{
		"key":     {Keys: pressing(ebiten.KeySpace)},
		"mouse":   {Mouse: pressing(ebiten.MouseButtonLeft)},
		"gamepad": {Pad: pressing(ebiten.StandardGamepadButtonRightBottom)},
		"finger":  {Fingers: []input.Finger{{At: geom.V(290, 570), Pressed: true}}},
	} {
		h := input.NewHandler(keymap)
		h.Update(&tap, phone)
		if !h.Pressed(fire) || h.Held(jump) {
			t.Errorf("%s: the tap was not read as fire alone", device)
		}
		h.Update(&input.State{}, phone)
		held := h.Held(fire)
		first := h.Take(fire)
		second := h.Take(fire)
		if held || !first || second {
			t.Errorf("%s: held %v, taken %v and then %v", device, held, first, second)
		}
	}
}

func TestReleaseLeavesNothingHeld(t *testing.T) {
	h := input.NewHandler(keymap)
	h.Update(&input.State{Keys: pressing(ebiten.KeySpace), Stick: geom.V(1, 0)}, phone)
	h.Release()
	if h.Take(fire) || h.Stick().Len() > 0 {
		t.Error("something is still held")
	}
}

func TestOneThumbSteersWhileTheOtherFires(t *testing.T) {
	h := input.NewHandler(keymap)
	touch := func(fingers ...input.Finger) { h.Update(&input.State{Fingers: fingers}, phone) }
	touch(input.Finger{ID: 7, At: geom.V(100, 300), Pressed: true})
	button := h.TouchPad().Buttons[0].At

	touch(input.Finger{ID: 8, At: button, Pressed: true}, input.Finger{ID: 7, At: geom.V(300, 300)})
	if !h.Held(fire) || h.Stick().Sub(geom.V(1, 0)).Len() > 1e-9 {
		t.Errorf("fire %v, stick %v", h.Held(fire), h.Stick())
	}
	touch(input.Finger{ID: 7, At: geom.V(300-2*input.StickRadius, 300)})
	if h.Held(fire) || h.Stick().X > -0.99 {
		t.Errorf("after a short move back: fire %v, stick %v", h.Held(fire), h.Stick())
	}
	touch()
	if h.Stick().Len() > 0 {
		t.Errorf("with no finger the stick is at %v", h.Stick())
	}
}

func TestPromptsFollowTheDevice(t *testing.T) {
	for device, want := range map[input.Device][]input.Prompt{
		input.Keyboard: {{[]string{"←", "→"}, "Turn"}, {[]string{"Space"}, "Fire"}},
		input.Gamepad:  {{[]string{"Left stick"}, "Steer"}, {[]string{"A"}, "Fire"}},
		input.Touch:    {{[]string{"Drag on the left"}, "Steer"}},
	} {
		if got := keymap.Prompts(device); !reflect.DeepEqual(got, want) {
			t.Errorf("%v: %v, want %v", device, got, want)
		}
	}
}
