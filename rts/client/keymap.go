package client

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts/client/internal/pointer"
)

const (
	zoomIn = input.FirstFree + iota
	zoomOut
	queueUp
	assign
	backOut
	seeAttack
	pickArmy
	pickBase
	nextButton
	previousButton
	recentre
)

const (
	attackKey = ebiten.KeyV

	scrollSpeed = 0.7 // screen diagonals a second
	zoomSpeed   = 2.5 // the factor in a second
)

type (
	keys = []ebiten.Key
	pad  = []ebiten.StandardGamepadButton
)

func prompt(control, name string) input.Prompt {
	return input.Prompt{Controls: []string{control}, Name: name}
}

var keymap = input.Keymap{
	Reserved: reserved(),
	Gestures: map[input.Device][]input.Prompt{
		input.Keyboard: {
			prompt("Click or drag", "Select"),
			prompt("Right click", "Order"),
			prompt("Wheel", "Zoom"),
			prompt("Mark", "Pin a place"),
		},
		input.Gamepad: {prompt("Sticks", "Point, scroll"), prompt("A", "Select"), prompt("X", "Order")},
		input.Touch: {
			prompt("Tap", "Select, order"),
			prompt("Drag", "Pan"),
			prompt("Pinch", "Zoom"),
			prompt("Hold, drag", "Box"),
			prompt("Mark", "Pin a place"),
		},
	},
	Bindings: []input.Binding{
		{Action: input.GoLeft, Title: "Scroll left", Name: "Scroll", Keys: keys{ebiten.KeyArrowLeft}},
		{Action: input.GoUp, Title: "Scroll up", Name: "Scroll", Keys: keys{ebiten.KeyArrowUp}},
		{Action: input.GoDown, Title: "Scroll down", Name: "Scroll", Keys: keys{ebiten.KeyArrowDown}},
		{Action: input.GoRight, Title: "Scroll right", Name: "Scroll", Keys: keys{ebiten.KeyArrowRight}},
		{Action: previousButton, Title: "Previous command", Name: "Commands", Pad: pad{ebiten.StandardGamepadButtonLeftLeft}},
		{Action: nextButton, Title: "Next command", Name: "Commands", Pad: pad{ebiten.StandardGamepadButtonLeftRight}},
		{Action: recentre, Title: "Centre pointer", Pad: pad{ebiten.StandardGamepadButtonLeftTop}},
		{Action: zoomIn, Title: "Zoom in", Keys: keys{ebiten.KeyEqual}, Pad: pad{ebiten.StandardGamepadButtonFrontBottomRight}},
		{Action: zoomOut, Title: "Zoom out", Keys: keys{ebiten.KeyMinus}, Pad: pad{ebiten.StandardGamepadButtonFrontBottomLeft}},
		{
			Action: queueUp,
			Title:  "Queue orders",
			Keys:   keys{ebiten.KeyShiftLeft, ebiten.KeyShiftRight},
			Pad:    pad{ebiten.StandardGamepadButtonFrontTopLeft},
		},
		{Action: assign, Title: "Assign group", Keys: keys{ebiten.KeyControlLeft, ebiten.KeyControlRight}},
		{Action: backOut, Pad: pad{ebiten.StandardGamepadButtonRightRight}},
		{Action: seeAttack, Keys: keys{attackKey}, Pad: pad{ebiten.StandardGamepadButtonRightStick}},
		{Action: pickArmy, Title: "Select army", Pad: pad{ebiten.StandardGamepadButtonRightTop}},
		{Action: pickBase, Title: "Select base", Pad: pad{ebiten.StandardGamepadButtonFrontTopRight}},
	},
}

// reserved returns the controls that a player may not rebind to other actions: the command card's
// letters, the groups' digits and the pointer's buttons.
func reserved() input.Reserved {
	fixed := keys{
		ebiten.KeyA, ebiten.KeyS, ebiten.KeyQ, ebiten.KeyW, ebiten.KeyR, ebiten.KeyX, ebiten.KeyZ, ebiten.KeyE,
		ebiten.KeyD, ebiten.KeyC, ebiten.KeyB, ebiten.KeyF, ebiten.KeyT, ebiten.KeyH, ebiten.KeySpace, markKey,
	}
	for key := ebiten.KeyDigit1; key <= ebiten.KeyDigit9; key++ {
		fixed = append(fixed, key)
	}
	return input.Reserved{Keys: fixed, Pad: pad{pointer.PadSelect, pointer.PadOrder}}
}
