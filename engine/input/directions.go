package input

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// The actions of [Directions]. A game that uses them numbers its others from FirstFree.
const (
	GoLeft Action = iota
	GoUp
	GoDown
	GoRight
	FirstFree
)

// Headings holds the unit vector on screen of each of the four directions, by its action.
var Headings = [...]geom.Vec{GoLeft: {X: -1}, GoUp: {Y: -1}, GoDown: {Y: 1}, GoRight: {X: 1}}

// Directions returns a keymap that steers by the arrows, WASD, the D-pad, the
// stick and the touch stick. Prompts call the steering by name. The bindings in more are added.
func Directions(name string, more ...Binding) Keymap {
	way := func(action Action, title string, button ebiten.StandardGamepadButton, keys ...ebiten.Key) Binding {
		return Binding{Action: action, Title: title, Name: name, Keys: keys, Pad: []ebiten.StandardGamepadButton{button}}
	}
	return Keymap{Stick: name, Bindings: append([]Binding{
		way(GoLeft, "Left", ebiten.StandardGamepadButtonLeftLeft, ebiten.KeyArrowLeft, ebiten.KeyA),
		way(GoUp, "Up", ebiten.StandardGamepadButtonLeftTop, ebiten.KeyArrowUp, ebiten.KeyW),
		way(GoDown, "Down", ebiten.StandardGamepadButtonLeftBottom, ebiten.KeyArrowDown, ebiten.KeyS),
		way(GoRight, "Right", ebiten.StandardGamepadButtonLeftRight, ebiten.KeyArrowRight, ebiten.KeyD),
	}, more...)}
}

// Button returns the binding of a game's main action: Space, the gamepad's A and a button on screen.
func Button(action Action, name string) Binding {
	return Binding{
		Action: action, Title: name, Name: name, Touch: name,
		Keys: []ebiten.Key{ebiten.KeySpace}, Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonRightBottom},
	}
}

// Direction returns where the keys and sticks of [Directions] point, no longer than 1.
func (h *Handler) Direction() geom.Vec {
	sum := h.stick
	for action, heading := range Headings {
		if h.Held(Action(action)) {
			sum = sum.Add(heading)
		}
	}
	return sum.Limit(1)
}
