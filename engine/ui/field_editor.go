package ui

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

// chooseKeyboard picks how the player types. Touch uses the device's own keyboard if there
// is one. Otherwise touch and gamepads use the keypad on screen, which stays once it is shown.
func (f *Field) chooseKeyboard(state *input.State) {
	if f.menu.keypad {
		return
	}
	switch {
	case state.Device == input.Touch && state.HasEditor():
		f.native = true
	case state.Device != input.Keyboard:
		f.showKeypad()
	}
}

// readEditor takes what has been typed on the device's own keyboard.
func (f *Field) readEditor(state *input.State) {
	if !f.native || f.box.W == 0 {
		return
	}
	area := geom.Centred(f.box.Centre(), f.box.W, TargetSize)
	edit := state.Edit(input.Line{Title: f.Title, Text: f.Text, Area: area, Secret: f.Secret, Verbatim: f.Verbatim || f.Secret})
	f.Text = ""
	f.insert(edit.Text)
	f.closed = edit.Cancelled
	if edit.Entered {
		f.finish()
	}
}
