package ui

import "slices"

// Replace sets the buttons of a list whose rows come and go. The focus stays with
// its label, unless it is still at the top.
func (m *Menu) Replace(buttons []Button) {
	if m.focus > 0 && m.focus < len(m.Buttons) && len(buttons) != len(m.Buttons) {
		if i := slices.IndexFunc(buttons, func(b Button) bool { return b.Label == m.Buttons[m.focus].Label }); i >= 0 {
			m.focus = i
		}
	}
	m.Buttons = buttons
}
