package input

import "github.com/hajimehoshi/ebiten/v2"

// layoutOf names a keyboard's layout by what is on the keys where QWERTY has Q
// and Y. It returns "" for QWERTY, and for one that it does not know.
func layoutOf(q, y string) string {
	switch q + y {
	case "AY":
		return "AZERTY"
	case "QZ":
		return "QWERTZ"
	case "'F":
		return "Dvorak"
	case "QJ":
		return "Colemak"
	case "ЙН":
		return "ЙЦУКЕН"
	}
	return ""
}

// String returns the name that prompts use, such as "Gamepad" or "AZERTY keyboard".
func (d Device) String() string {
	if d == Keyboard {
		if layout := layoutOf(KeyLabel(ebiten.KeyQ), KeyLabel(ebiten.KeyY)); layout != "" {
			return layout + " keyboard"
		}
	}
	return [...]string{"Keyboard", "Gamepad", "Touch"}[d]
}
