package input

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

// Action is something that a player can do. A game numbers its own from 0 to 62.
type Action uint8

// Binding ties an action to what sets it off. Prompts show the first of each list.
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
	// Stick marks an action that the stick stands in for, which is left out of a
	// gamepad's prompts.
	Stick bool
}

// Keymap is a game's controls.
type Keymap struct {
	Bindings []Binding
	// Stick names what the gamepad's left stick and the floating touch stick do.
	// If it is empty there is no touch stick.
	Stick string
	// Swipes has fingers swipe anywhere, in place of the touch stick.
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
		stick := map[Device]string{Gamepad: "Left stick", Touch: "Drag on the left"}[device]
		if device == Touch && k.Swipes {
			stick = "Swipe"
		}
		prompts = append(prompts, Prompt{[]string{stick}, k.Stick})
	}
	for _, binding := range k.Bindings {
		label := binding.label(device)
		switch last := len(prompts) - 1; {
		case label == "" || binding.Name == "":
		case last >= 0 && prompts[last].Name == binding.Name:
			prompts[last].Controls = append(prompts[last].Controls, label)
		default:
			prompts = append(prompts, Prompt{[]string{label}, binding.Name})
		}
	}
	return prompts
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
