package input

import "github.com/vfc-arcade/arcade/engine/geom"

// actions is a set of actions, one bit each.
type actions uint64

func (s actions) has(action Action) bool { return s&(1<<action) != 0 }

func (s *actions) add(action Action, on bool) {
	if on {
		*s |= 1 << action
	}
}

// Handler follows one player's actions.
type Handler struct {
	keymap                 Keymap
	held, pressed, untaken actions
	stick                  geom.Vec
	swiper                 swiper
	touch                  TouchPad
}

// NewHandler returns a handler with nothing held.
func NewHandler(keymap Keymap) *Handler { return &Handler{keymap: keymap} }

// Keymap returns the keymap that the handler follows.
func (h *Handler) Keymap() Keymap { return h.keymap }

// Update reads one frame. The size of the screen places the touch controls.
func (h *Handler) Update(state *State, screen geom.Vec) {
	h.held = 0
	h.pressed = 0
	for _, b := range h.keymap.Bindings {
		keyHeld, keyPressed := state.Keys.match(b.Keys)
		mouseHeld, mousePressed := state.Mouse.match(b.Mouse)
		padHeld, padPressed := state.Pad.match(b.Pad)
		h.held.add(b.Action, keyHeld || mouseHeld || padHeld)
		h.pressed.add(b.Action, keyPressed || mousePressed || padPressed)
	}
	h.touch.layOut(h.keymap, screen)
	h.touch.update(state.Fingers, h.keymap.TouchStick(), screen)
	for _, button := range h.touch.Buttons {
		h.held.add(button.action, button.Held)
		h.pressed.add(button.action, button.pressed)
	}
	h.stick = state.Stick.Add(h.touch.tilt()).Limit(1)
	if h.keymap.Swipes {
		h.stick = h.stick.Add(h.swiper.update(state.Fingers)).Limit(1)
	}
	h.untaken |= h.pressed
}

// Release lets go of everything. Call it in place of Update while a menu has
// the input.
func (h *Handler) Release() { *h = Handler{keymap: h.keymap} }

// Held reports whether the action is on in this frame.
func (h *Handler) Held(action Action) bool { return h.held.has(action) }

// Pressed reports whether the action began in this frame.
func (h *Handler) Pressed(action Action) bool { return h.pressed.has(action) }

// Take reports whether the action is on, or has begun since it was last taken.
// Rules that tick less often than frames use it, so that no tap is lost.
func (h *Handler) Take(action Action) bool {
	on := (h.held | h.untaken).has(action)
	h.untaken &^= 1 << action
	return on
}

// Stick returns the tilt of the gamepad's or the touch stick, no longer than 1.
// A swipe tilts it fully for one frame.
func (h *Handler) Stick() geom.Vec { return h.stick }

// TouchPad returns the controls on screen, for drawing.
func (h *Handler) TouchPad() *TouchPad { return &h.touch }
