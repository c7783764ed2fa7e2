package input

import "github.com/vfc-arcade/arcade/engine/geom"

// Line is a line of text for the device's own keyboard to edit.
type Line struct {
	Title, Text string
	// Area is where the text is shown, in logical units.
	Area geom.Rect
	// Secret hides the text, and Verbatim turns capitals and corrections off.
	Secret, Verbatim bool
}

// Edit is the state of a [Line] after the device's keyboard has edited it.
type Edit struct {
	Text               string
	Entered, Cancelled bool
}

// HasEditor reports whether the device brings up a keyboard of its own for
// [State.Edit], as a phone's browser and Android do.
func (s *State) HasEditor() bool { return s.editor != nil }

// Edit has the device show a line and its keyboard, until a frame passes without
// a call. Call it only if [State.HasEditor]. Android shows only the keyboard: the
// caller draws the text, and Secret and Verbatim have no effect.
func (s *State) Edit(line Line) Edit {
	a := line.Area
	unit := s.viewport.Unit
	line.Area = geom.Rect{X: s.viewport.Corner.X + a.X*unit, Y: s.viewport.Corner.Y + a.Y*unit, W: a.W * unit, H: a.H * unit}
	return s.editor.edit(line)
}

// editor is a platform's text entry.
type editor interface {
	// edit takes a line whose area is in window pixels.
	edit(Line) Edit
	// beginFrame starts a frame, and hides the keyboard if the last frame did not call edit.
	beginFrame()
}
