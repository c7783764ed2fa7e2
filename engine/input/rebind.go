package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
)

// Reserved holds the controls that a game reads by itself, and that no action may be rebound to.
type Reserved struct {
	Keys []ebiten.Key
	Pad  []ebiten.StandardGamepadButton
}

// Control is a key or a gamepad's button.
type Control struct {
	Device Device
	code   int
}

// KeyControl returns the control of a key.
func KeyControl(key ebiten.Key) Control { return Control{Keyboard, int(key)} }

// PadControl returns the control of a button.
func PadControl(button ebiten.StandardGamepadButton) Control { return Control{Gamepad, int(button)} }

// Label names the control for a player.
func (c Control) Label() string {
	if c.Device == Gamepad {
		return padLabels[c.code]
	}
	return KeyLabel(ebiten.Key(c.code))
}

// padNames are the buttons' names in saved settings, in the order of the standard layout.
var padNames = [len(padLabels)]string{
	"A", "B", "X", "Y", "LB", "RB", "LT", "RT", "Select", "Start", "LS", "RS", "Up", "Down", "Left", "Right", "Home",
}

func (c Control) savedName() string {
	if c.Device == Gamepad {
		return padNames[c.code]
	}
	return ebiten.Key(c.code).String()
}

func parseControl(device Device, name string) (Control, bool) {
	if device == Gamepad {
		i := slices.IndexFunc(padNames[:], func(known string) bool { return strings.EqualFold(known, name) })
		return Control{Gamepad, i}, i >= 0
	}
	var key ebiten.Key
	err := key.UnmarshalText([]byte(name))
	return KeyControl(key), err == nil
}

// PressedControl returns a key or button that went down in this frame.
func (s *State) PressedControl(device Device) (Control, bool) {
	if device == Gamepad && len(s.Pad.Pressed) > 0 {
		return PadControl(s.Pad.Pressed[0]), true
	}
	// Ebitengine reports Shift, say, both as itself and as the left or right one.
	either := []ebiten.Key{ebiten.KeyShift, ebiten.KeyControl, ebiten.KeyAlt, ebiten.KeyMeta}
	for _, key := range s.Keys.Pressed {
		if device == Keyboard && !slices.Contains(either, key) {
			return KeyControl(key), true
		}
	}
	return Control{}, false
}

// Controls returns what sets the binding off on a device.
func (b Binding) Controls(device Device) (controls []Control) {
	if device == Gamepad {
		for _, button := range b.Pad {
			controls = append(controls, PadControl(button))
		}
		return controls
	}
	for _, key := range b.Keys {
		controls = append(controls, KeyControl(key))
	}
	return controls
}

func (b *Binding) setControls(device Device, controls []Control) {
	if device == Gamepad {
		b.Pad = nil
	} else {
		b.Keys = nil
	}
	for _, c := range controls {
		if device == Gamepad {
			b.Pad = append(b.Pad, ebiten.StandardGamepadButton(c.code))
		} else {
			b.Keys = append(b.Keys, ebiten.Key(c.code))
		}
	}
}

// SavedPrefix begins the name of each saved control of a game on a device.
func SavedPrefix(game string, device Device) string {
	if device == Gamepad {
		return "pad." + game + "."
	}
	return "key." + game + "."
}

func (k Keymap) savedKey(game string, device Device, action Action) string {
	return SavedPrefix(game, device) + strings.ReplaceAll(strings.ToLower(k.Title(action)), " ", "-")
}

// Rebound returns a copy of a game's keymap with the saved controls applied. A
// saved control replaces the action's own, and no other action keeps it.
func (k Keymap) Rebound(game string, saved map[string]string) Keymap {
	k.Bindings = slices.Clone(k.Bindings)
	for _, device := range [...]Device{Keyboard, Gamepad} {
		for i, binding := range k.Bindings {
			control, ok := parseControl(device, saved[k.savedKey(game, device, binding.Action)])
			if !ok || k.reserves(control) {
				continue
			}
			for j, other := range k.Bindings {
				k.Bindings[j].setControls(device, slices.DeleteFunc(other.Controls(device), func(c Control) bool { return c == control }))
			}
			k.Bindings[i].setControls(device, []Control{control})
		}
	}
	return k
}

func (k Keymap) reserves(control Control) bool {
	return slices.Contains(Binding{Keys: k.Reserved.Keys, Pad: k.Reserved.Pad}.Controls(control.Device), control)
}

// Rebind returns the controls to save so that one sets an action off. If another
// action has that control it is named as rival; where it would be left with
// none, the two swap. It is an error if the control cannot be spared.
func (k Keymap) Rebind(game string, action Action, control Control) (save map[string]string, rival string, err error) {
	device := control.Device
	if k.reserves(control) {
		return nil, "", fmt.Errorf("%s has a fixed use in this game", control.Label())
	}
	save = map[string]string{k.savedKey(game, device, action): control.savedName()}
	own := k.Bindings[slices.IndexFunc(k.Bindings, func(b Binding) bool { return b.Action == action })].Controls(device)
	for _, other := range k.Bindings {
		controls := other.Controls(device)
		if other.Action == action || !slices.Contains(controls, control) {
			continue
		}
		switch rival = k.Title(other.Action); {
		case rival == "":
			return nil, "", fmt.Errorf("%s has a fixed use in this game", control.Label())
		case len(controls) > 1:
		case len(own) == 0:
			return nil, "", fmt.Errorf("%s is all that %s has", control.Label(), rival)
		default:
			save[k.savedKey(game, device, other.Action)] = own[0].savedName()
		}
	}
	return save, rival, nil
}
