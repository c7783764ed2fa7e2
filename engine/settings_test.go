package engine

import (
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

var hopper = Game{Rules: &vfcnet.Game{Name: "hopper"}, Keymap: input.Keymap{
	Bindings: []input.Binding{
		{
			Action: 0,
			Title:  "Hop",
			Keys:   []ebiten.Key{ebiten.KeySpace},
			Pad:    []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonRightBottom},
		},
		{Action: 1, Title: "Duck down", Keys: []ebiten.Key{ebiten.KeyX}},
		{Action: 2, Title: "Run", Keys: []ebiten.Key{ebiten.KeyArrowUp, ebiten.KeyW}},
		{Action: 3, Keys: []ebiten.Key{ebiten.KeyV}},
	},
	Reserved: input.Reserved{Keys: []ebiten.Key{ebiten.KeyQ}},
}}

// settingsUser is a player in the settings.
type settingsUser struct {
	App
	t *testing.T
}

func openSettings(t *testing.T) *settingsUser {
	u := &settingsUser{App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720), Settings: settings.Defaults()}, t}
	u.Push(NewSettings([]Game{hopper}))
	u.frame(input.State{})
	return u
}

func (u *settingsUser) frame(state input.State) {
	for _, next := range []input.State{state, {}} {
		u.Input = next
		if u.Top() != nil {
			u.Top().Update(&u.App, 1.0/60)
		}
	}
}

func (u *settingsUser) press(keys ...ebiten.Key) {
	for _, key := range keys {
		u.frame(input.State{Keys: input.Buttons[ebiten.Key]{Pressed: []ebiten.Key{key}}})
	}
}

// on moves the focus to a button, and presses keys there.
func (u *settingsUser) on(label string, keys ...ebiten.Key) {
	u.t.Helper()
	var menu *ui.Menu
	switch scene := u.Top().(type) {
	case *settingsScene:
		menu = &scene.page.Menu
	case *controlsScene:
		menu = &scene.page.Menu
	}
	for range menu.Buttons {
		if menu.Buttons[focusOf(*menu)].Label == label {
			u.press(keys...)
			return
		}
		u.press(ebiten.KeyArrowDown)
	}
	u.t.Fatalf("there is no %q", label)
}

func (u *settingsUser) wantKeys(want string) {
	u.t.Helper()
	var got []string
	for _, binding := range u.boundKeymap(hopper).Bindings {
		got = append(got, (&controlsScene{}).labels(binding))
	}
	if strings.Join(got, ", ") != want {
		u.t.Errorf("the keys are %q, want %s", got, want)
	}
}

func TestSettingsChangeAndBackLeaves(t *testing.T) {
	u := openSettings(t)
	u.on("Effects", ebiten.KeyArrowLeft, ebiten.KeyArrowLeft)
	u.on("Interface", ebiten.KeyArrowRight)
	u.on("Shake and flashes", ebiten.KeyEnter)
	if s := u.Settings; s.WorldVolume != 80 || s.Volume != 100 || s.Scale != 125 || !s.Calm || !u.Calm {
		t.Errorf("the settings are %+v", s)
	}
	u.on("Name", ebiten.KeyEnter, ebiten.KeyEscape)
	if u.Top().Name() != "settings" {
		t.Errorf("Back from the name led to %s", u.Top().Name())
	}
	u.press(ebiten.KeyEscape)
	if u.Top() != nil {
		t.Error("Back did not leave")
	}
}

func TestRebindingSettlesConflicts(t *testing.T) {
	u := openSettings(t)
	u.on("Controls", ebiten.KeyEnter)
	u.on("Hop", ebiten.KeyEnter, ebiten.KeyX)
	u.wantKeys("X, Space, ↑ or W, V, L")
	u.on("Duck down", ebiten.KeyEnter, ebiten.KeyW)
	u.wantKeys("X, W, ↑, V, L")
	u.on("Run", ebiten.KeyEnter, ebiten.KeyTab, ebiten.KeyQ, ebiten.KeyV, ebiten.KeyF11, ebiten.KeyEscape)
	u.wantKeys("X, W, ↑, V, L")
	if got := u.Settings.Controls["key.hopper.duck-down"]; got != "W" || u.Top().Name() != "controls" {
		t.Errorf("saved %q, and shows %s", got, u.Top().Name())
	}

	b := []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonRightRight}
	u.on("Device", ebiten.KeyEnter)
	u.on("Hop", ebiten.KeyEnter)
	u.frame(input.State{Pad: input.Buttons[ebiten.StandardGamepadButton]{Pressed: b}})
	u.on("Device", ebiten.KeyEnter)
	u.on("Reset", ebiten.KeyEnter)
	u.wantKeys("Space, X, ↑ or W, V, L")
	if got := u.boundKeymap(hopper).Bindings[0].Pad; !slices.Equal(got, b) {
		t.Errorf("the button is %v", got)
	}
}

func TestScaleLeavesRoomForTheLayout(t *testing.T) {
	for _, test := range []struct {
		window, want geom.Vec
		scale        int
	}{
		{geom.V(2560, 1440), geom.V(1024, 576), 125},
		{geom.V(1280, 720), geom.V(640, 360), 200},
		{geom.V(360, 800), geom.V(360, 800), 200},
	} {
		if got := test.window.Mul(1 / scaledUnit(test.window, test.scale)); got.Sub(test.want).Len() > 1e-6 {
			t.Errorf("%v at %d%% is laid out as %v, want %v", test.window, test.scale, got, test.want)
		}
	}
}
