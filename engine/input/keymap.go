package input

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

// Action is something that a player can do. A game numbers its own from 0 to 62.
type Action uint8

// Binding ties an action to the controls that trigger it. Prompts show the first of each list.
type Binding struct {
	Action Action
	// Title, if it is set, lets the player rebind the action. Saved settings know
	// an action by its title, so a title must not change.
	Title string
	Name  string // shown in prompts, if it has one; neighbours with one name share a prompt
	Keys  []ebiten.Key
	Mouse []ebiten.MouseButton
	Pad   []ebiten.StandardGamepadButton
	Touch string // the label of its button on screen, if it has one; the first is the largest
	// Stick marks an action that the stick also performs, so it is left out of a
	// gamepad's prompts.
	Stick bool
}

// Keymap is a game's controls.
type Keymap struct {
	Bindings []Binding
	// Stick names what the gamepad's left stick and the floating touch stick do.
	// If it is empty there is no touch stick.
	Stick string
	// Swipes replaces the touch stick with swipes anywhere on the screen.
	Swipes bool
	// Gestures teaches, for each device, the controls that are not bindings.
	Gestures map[Device][]Prompt
	Reserved Reserved
}

// Reserved holds the controls that a game reads by itself, and that no action may be rebound to.
type Reserved struct {
	Keys []ebiten.Key
	Pad  []ebiten.StandardGamepadButton
}

// TouchStick reports whether there is a stick on a touch screen.
func (k Keymap) TouchStick() bool { return k.Stick != "" && !k.Swipes }

// Prompt teaches one control.
type Prompt struct {
	Controls []string // such as "Space" or "←"
	Name     string
}

// Prompts returns the controls of a device. Touch buttons carry their own names.
func (k Keymap) Prompts(device Device) []Prompt {
	prompts := slices.Clone(k.Gestures[device])
	if k.Stick != "" && device != Keyboard {
		prompts = append(prompts, Prompt{Controls: []string{k.stickLabel(device)}, Name: k.Stick})
	}
	for _, binding := range k.Bindings {
		label := binding.label(device)
		if label == "" || binding.Name == "" {
			continue
		}
		if last := len(prompts) - 1; last >= 0 && prompts[last].Name == binding.Name {
			prompts[last].Controls = append(prompts[last].Controls, label)
		} else {
			prompts = append(prompts, Prompt{Controls: []string{label}, Name: binding.Name})
		}
	}
	return prompts
}

func (k Keymap) stickLabel(device Device) string {
	switch {
	case device == Gamepad:
		return "Left stick"
	case k.Swipes:
		return "Swipe"
	}
	return "Drag on the left"
}

func (b Binding) label(device Device) string {
	switch {
	case device == Keyboard && len(b.Keys) > 0:
		return KeyLabel(b.Keys[0])
	case device == Gamepad && len(b.Pad) > 0 && !b.Stick:
		return PadLabel(b.Pad[0])
	}
	return ""
}
