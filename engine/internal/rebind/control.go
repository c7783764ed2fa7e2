package rebind

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
)

// Control is a key or a gamepad's button.
type Control struct {
	device input.Device
	code   int
}

// Key returns the control of a key.
func Key(key ebiten.Key) Control { return Control{device: input.Keyboard, code: int(key)} }

// padControl returns the control of a button.
func padControl(button ebiten.StandardGamepadButton) Control {
	return Control{device: input.Gamepad, code: int(button)}
}

// Label names the control for a player.
func (c Control) Label() string {
	if c.device == input.Gamepad {
		return input.PadLabel(ebiten.StandardGamepadButton(c.code))
	}
	return input.KeyLabel(ebiten.Key(c.code))
}

// Pressed returns a key or button that went down in this frame.
func Pressed(s *input.State, device input.Device) (Control, bool) {
	if device == input.Gamepad && len(s.Pad.Pressed) > 0 {
		return padControl(s.Pad.Pressed[0]), true
	}
	// Ebitengine reports Shift, say, both as itself and as the left or right one.
	either := []ebiten.Key{ebiten.KeyShift, ebiten.KeyControl, ebiten.KeyAlt, ebiten.KeyMeta}
	for _, key := range s.Keys.Pressed {
		if device == input.Keyboard && !slices.Contains(either, key) {
			return Key(key), true
		}
	}
	return Control{}, false
}

// Controls returns the controls that trigger the binding on a device.
func Controls(b input.Binding, device input.Device) (controls []Control) {
	if device == input.Gamepad {
		for _, button := range b.Pad {
			controls = append(controls, padControl(button))
		}
		return controls
	}
	for _, key := range b.Keys {
		controls = append(controls, Key(key))
	}
	return controls
}

func setControls(b *input.Binding, device input.Device, controls []Control) {
	if device == input.Gamepad {
		b.Pad = nil
	} else {
		b.Keys = nil
	}
	for _, c := range controls {
		if device == input.Gamepad {
			b.Pad = append(b.Pad, ebiten.StandardGamepadButton(c.code))
		} else {
			b.Keys = append(b.Keys, ebiten.Key(c.code))
		}
	}
}
