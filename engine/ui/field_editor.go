package ui

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

// chooseKeyboard gives a finger the device's own keyboard where there is one, and
// otherwise gives it, or a gamepad, the keys on screen.
func (f *Field) chooseKeyboard(state *input.State) {
	switch {
	case f.menu.keypad:
	case state.Device == input.Touch && state.HasEditor():
		f.native = true
	case state.Device != input.Keyboard:
		f.showKeypad()
	}
}

// followEditor takes what has been typed on the device's own keyboard.
func (f *Field) followEditor(state *input.State) {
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
