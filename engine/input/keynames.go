package input

import (
	"strings"
	"sync"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// KeyLabel names a key as the keyboard's layout does, where that is known. Elsewhere, as in
// Firefox, Safari and any page without HTTPS, it names the key as a US keyboard does.
func KeyLabel(key ebiten.Key) string {
	if label, ok := keyLabels[key]; ok {
		return label
	}
	if name := strings.TrimSpace(keyName(key)); name != "" {
		return strings.ToUpper(name)
	}
	if label, ok := usPunctuation[key]; ok {
		return label
	}
	return strings.TrimPrefix(key.String(), "Digit")
}

// PadLabel names a button of the standard gamepad.
func PadLabel(button ebiten.StandardGamepadButton) string { return padLabels[button] }

var keyLabels = map[ebiten.Key]string{
	ebiten.KeyArrowLeft: "←", ebiten.KeyArrowUp: "↑", ebiten.KeyArrowRight: "→", ebiten.KeyArrowDown: "↓",
	ebiten.KeySpace: "Space", ebiten.KeyEscape: "Esc", ebiten.KeyTab: "Tab", ebiten.KeyEnter: "Enter",
	ebiten.KeyControlLeft: "Ctrl", ebiten.KeyControlRight: "Ctrl", ebiten.KeyAltLeft: "Alt", ebiten.KeyAltRight: "Alt",
	ebiten.KeyShiftLeft: "Shift", ebiten.KeyShiftRight: "Shift",
}

var usPunctuation = map[ebiten.Key]string{
	ebiten.KeyBackquote: "`", ebiten.KeyMinus: "-", ebiten.KeyEqual: "=", ebiten.KeyBracketLeft: "[", ebiten.KeyBracketRight: "]",
	ebiten.KeyBackslash: `\`, ebiten.KeySemicolon: ";", ebiten.KeyQuote: "'", ebiten.KeyComma: ",",
	ebiten.KeyPeriod: ".", ebiten.KeySlash: "/",
}

// padLabels follows the order of the standard layout.
var padLabels = [ebiten.StandardGamepadButtonMax + 1]string{
	"A", "B", "X", "Y", "LB", "RB", "LT", "RT", "Select", "Start", "LS", "RS", "↑", "↓", "←", "→", "Home",
}

// keyNameCacheTime is how soon labels follow a change of the keyboard's layout.
const keyNameCacheTime = 2 * time.Second

// keyNames remembers what is on the keys. Asking in a browser stalls the frame
// until another process answers.
var keyNames struct {
	sync.Mutex
	of      map[ebiten.Key]string
	expires time.Time
}

func keyName(key ebiten.Key) string {
	keyNames.Lock()
	defer keyNames.Unlock()
	if now := time.Now(); now.After(keyNames.expires) {
		keyNames.of = map[ebiten.Key]string{}
		keyNames.expires = now.Add(keyNameCacheTime)
	}
	name, known := keyNames.of[key]
	if !known {
		name = ebiten.KeyName(key)
		keyNames.of[key] = name
	}
	return name
}
