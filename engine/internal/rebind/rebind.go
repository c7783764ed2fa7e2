// Package rebind lays a player's own choice of keys and buttons over a keymap, and
// names them for the saved settings.
package rebind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
)

// padNames are the buttons' names in saved settings, in the order of the standard layout.
var padNames = [ebiten.StandardGamepadButtonMax + 1]string{
	"A", "B", "X", "Y", "LB", "RB", "LT", "RT", "Select", "Start", "LS", "RS", "Up", "Down", "Left", "Right", "Home",
}

func (c Control) savedName() string {
	if c.device == input.Gamepad {
		return padNames[c.code]
	}
	return ebiten.Key(c.code).String()
}

func parseControl(device input.Device, name string) (Control, bool) {
	if device == input.Gamepad {
		i := slices.IndexFunc(padNames[:], func(known string) bool { return strings.EqualFold(known, name) })
		return Control{device: input.Gamepad, code: i}, i >= 0
	}
	var key ebiten.Key
	err := key.UnmarshalText([]byte(name))
	return Key(key), err == nil
}

// SavedPrefix begins the name of each saved control of a game on a device.
func SavedPrefix(game string, device input.Device) string {
	if device == input.Gamepad {
		return "pad." + game + "."
	}
	return "key." + game + "."
}

func savedKey(k input.Keymap, game string, device input.Device, action input.Action) string {
	return SavedPrefix(game, device) + strings.ReplaceAll(strings.ToLower(Title(k, action)), " ", "-")
}

// Apply returns a copy of a game's keymap with the saved controls applied. A
// saved control replaces the action's own, and no other action keeps it.
func Apply(k input.Keymap, game string, saved map[string]string) input.Keymap {
	k.Bindings = slices.Clone(k.Bindings)
	for _, device := range [...]input.Device{input.Keyboard, input.Gamepad} {
		for i, binding := range k.Bindings {
			control, ok := parseControl(device, saved[savedKey(k, game, device, binding.Action)])
			if !ok || reserves(k, control) {
				continue
			}
			for j, other := range k.Bindings {
				remaining := slices.DeleteFunc(Controls(other, device), func(c Control) bool { return c == control })
				setControls(&k.Bindings[j], device, remaining)
			}
			setControls(&k.Bindings[i], device, []Control{control})
		}
	}
	return k
}

func reserves(k input.Keymap, control Control) bool {
	return slices.Contains(Controls(input.Binding{Keys: k.Reserved.Keys, Pad: k.Reserved.Pad}, control.device), control)
}

// Plan returns the controls to save so that control triggers the action. If another action
// has that control, takenFrom is its title. If that action would be left with no control, the
// two swap. It is an error if the control is reserved, or if there is nothing to swap it for.
func Plan(k input.Keymap, game string, action input.Action, control Control) (save map[string]string, takenFrom string, err error) {
	device := control.device
	if reserves(k, control) {
		return nil, "", fmt.Errorf("%s has a fixed use in this game", control.Label())
	}
	save = map[string]string{savedKey(k, game, device, action): control.savedName()}
	index := slices.IndexFunc(k.Bindings, func(b input.Binding) bool { return b.Action == action })
	own := Controls(k.Bindings[index], device)
	for _, other := range k.Bindings {
		controls := Controls(other, device)
		if other.Action == action || !slices.Contains(controls, control) {
			continue
		}
		takenFrom = Title(k, other.Action)
		if takenFrom == "" {
			return nil, "", fmt.Errorf("%s has a fixed use in this game", control.Label())
		}
		if len(controls) > 1 {
			continue
		}
		if len(own) == 0 {
			return nil, "", fmt.Errorf("%s is all that %s has", control.Label(), takenFrom)
		}
		save[savedKey(k, game, device, other.Action)] = own[0].savedName()
	}
	return save, takenFrom, nil
}

// Title returns an action's [input.Binding.Title], or "" if it may not be rebound.
func Title(k input.Keymap, action input.Action) string {
	for _, b := range k.Bindings {
		if b.Action == action && b.Title != "" {
			return b.Title
		}
	}
	return ""
}
