package ui

import (
	"runtime"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

// editorIsHidden is whether the device's own keyboard types into a text box that cannot be seen. The field then
// draws the text. Such a keyboard also passes its keys on to the game, and cannot be told that a text is secret.
var editorIsHidden = runtime.GOOS == "android"

// usesHiddenEditor reports whether the field draws what the device's own keyboard edits.
func (f *Field) usesHiddenEditor() bool { return f.native && editorIsHidden }

// chooseKeyboard picks how the player types. Touch uses the device's own keyboard if there
// is one. Otherwise touch and gamepads use the keypad on screen, which stays once it is shown.
func (f *Field) chooseKeyboard(state *input.State) {
	if f.menu.keypad {
		return
	}
	mayLearnSecret := f.Secret && editorIsHidden
	switch {
	case state.Device == input.Touch && state.HasEditor() && !mayLearnSecret:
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

// withOnlyEscape returns a copy of the state in which no other key is down.
func withOnlyEscape(state *input.State) *input.State {
	quiet := *state
	quiet.Keys = input.Buttons[ebiten.Key]{}
	if slices.Contains(state.Keys.Pressed, ebiten.KeyEscape) {
		quiet.Keys.Pressed = []ebiten.Key{ebiten.KeyEscape}
	}
	return &quiet
}
