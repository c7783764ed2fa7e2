// Package input turns keys, mouse buttons, gamepads and fingers into a game's
// actions. A State is what the devices do in one frame; a Keymap says what that
// means; a Handler applies a keymap for one player.
package input

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// Device is a way of playing. The mouse counts as part of the keyboard.
type Device uint8

// The devices.
const (
	Keyboard Device = iota
	Gamepad
	Touch
)

// deadZone is the share of a stick's travel that is ignored.
const deadZone = 0.25

// Buttons is the state of a set of keys or buttons. One that went down and up
// within the frame is in both lists.
type Buttons[B comparable] struct {
	Held    []B
	Pressed []B // went down in this frame
}

func (b *Buttons[B]) reset() {
	b.Held = b.Held[:0]
	b.Pressed = b.Pressed[:0]
}

// match reports whether one of bound is held, and whether one was pressed.
func (b *Buttons[B]) match(bound []B) (held, pressed bool) {
	for _, button := range bound {
		held = held || slices.Contains(b.Held, button)
		pressed = pressed || slices.Contains(b.Pressed, button)
	}
	return held, pressed
}

// Finger is one touch.
type Finger struct {
	ID      ebiten.TouchID
	At      geom.Vec
	Pressed bool // landed in this frame
}

// State is what all devices do in one frame. Places are in logical units.
type State struct {
	Keys       Buttons[ebiten.Key]
	Mouse      Buttons[ebiten.MouseButton]
	Pad        Buttons[ebiten.StandardGamepadButton] // of all gamepads together
	Stick      geom.Vec                              // the left stick; no longer than 1
	RightStick geom.Vec
	Cursor     geom.Vec
	Wheel      float64 // notches turned away from the player
	Fingers    []Finger
	Cancelled  bool   // the system took a finger away in this frame, so its lifting is not a tap
	Device     Device // the one last used

	pads     []ebiten.GamepadID
	touches  touchScreen
	pixel    geom.Vec // the cursor's last place, in device pixels
	polled   bool
	viewport Viewport
	editor   editor // nil if the platform has none
}

// Viewport places the logical screen in the window.
type Viewport struct {
	Corner geom.Vec // its top left, in window pixels
	Unit   float64  // window pixels in a logical unit
	Device float64  // device pixels in a window pixel
}

func (v Viewport) logical(window geom.Vec) geom.Vec { return window.Sub(v.Corner).Mul(1 / v.Unit) }

// Poll reads the devices. Gamepads may come and go between calls.
// Nothing is held while the window lacks focus.
func (s *State) Poll(viewport Viewport) {
	if !s.polled {
		s.editor = newEditor()
		if s.touches.primary() {
			s.Device = Touch
		}
	}
	s.polled = true
	s.viewport = viewport
	if s.editor != nil {
		s.editor.beginFrame()
	}
	s.Keys.reset()
	s.Mouse.reset()
	s.Pad.reset()
	s.Stick = geom.Vec{}
	s.RightStick = geom.Vec{}
	s.pollFingers()
	s.pollMouse()
	if ebiten.IsFocused() {
		s.pollGamepads()
	}
	// Ebitengine releases keys when focus goes, and reports one that was down
	// for any part of the frame.
	s.Keys.Held = inpututil.AppendPressedKeys(s.Keys.Held)
	s.Keys.Pressed = inpututil.AppendJustPressedKeys(s.Keys.Pressed)

	switch {
	case len(s.Fingers) > 0:
		s.Device = Touch
	case len(s.Keys.Pressed)+len(s.Mouse.Pressed) > 0:
		s.Device = Keyboard
	case len(s.Pad.Pressed) > 0 || s.Stick.Len()+s.RightStick.Len() > 0:
		s.Device = Gamepad
	}
}

func (s *State) pollFingers() {
	frame := s.touches.read(s.viewport.Device)
	s.Fingers = s.Fingers[:0]
	s.Cancelled = frame.cancelled
	for _, finger := range frame.fingers {
		finger.At = s.viewport.logical(finger.At)
		s.Fingers = append(s.Fingers, finger)
	}
}

func (s *State) pollMouse() {
	_, s.Wheel = ebiten.Wheel()
	for button := range ebiten.MouseButtonMax + 1 {
		if ebiten.IsMouseButtonPressed(button) {
			s.Mouse.Held = append(s.Mouse.Held, button)
		}
		if inpututil.IsMouseButtonJustPressed(button) {
			s.Mouse.Pressed = append(s.Mouse.Pressed, button)
		}
	}
	// A mouse at rest must not seem to move, and take the focus, when the scale changes.
	if pixel := geom.V(ebiten.CursorPositionF()); pixel != s.pixel || len(s.Mouse.Pressed) > 0 {
		s.pixel = pixel
		s.Cursor = s.viewport.logical(pixel.Mul(1 / s.viewport.Device))
	}
}

func (s *State) pollGamepads() {
	s.pads = ebiten.AppendGamepadIDs(s.pads[:0])
	for _, id := range s.pads {
		s.Pad.Held = inpututil.AppendPressedStandardGamepadButtons(id, s.Pad.Held)
		s.Pad.Pressed = inpututil.AppendJustPressedStandardGamepadButtons(id, s.Pad.Pressed)
		mergeStick(&s.Stick, id, ebiten.StandardGamepadAxisLeftStickHorizontal, ebiten.StandardGamepadAxisLeftStickVertical)
		mergeStick(&s.RightStick, id, ebiten.StandardGamepadAxisRightStickHorizontal, ebiten.StandardGamepadAxisRightStickVertical)
	}
}

// mergeStick sets a stick to one gamepad's, if that is tilted further.
func mergeStick(stick *geom.Vec, id ebiten.GamepadID, x, y ebiten.StandardGamepadAxis) {
	tilt := geom.V(ebiten.StandardGamepadAxisValue(id, x), ebiten.StandardGamepadAxisValue(id, y))
	if tilt.Len() > max(deadZone, stick.Len()) {
		*stick = tilt.Limit(1)
	}
}
