//go:build !js && !android && !ios

package ui

import (
	"slices"

	system "github.com/atotto/clipboard"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
)

const (
	noClipboard = "To paste, install xclip, xsel or wl-clipboard."
	noText      = "There is no text to paste."
)

// clipboard reads the system's clipboard. That may take another program, so no
// frame waits for it. The zero value is ready to use.
type clipboard struct {
	read    func() clipping // in place of the system's, if it is set
	pending chan clipping
}

// pasted starts to read when the keys ask for it, and returns the text in a later frame.
func (c *clipboard) pasted(state *input.State) clipping {
	if pastePressed(state.Keys) {
		read := c.read
		pending := make(chan clipping, 1)
		c.pending = pending
		if read == nil {
			read = readSystemClipboard
		}
		go func() { pending <- read() }()
	}
	select {
	case got := <-c.pending:
		return got
	default:
		return clipping{}
	}
}

// pastePressed knows Ctrl+V, Command+V and Shift+Insert. Ctrl with Alt is AltGr, which types.
func pastePressed(keys input.Buttons[ebiten.Key]) bool {
	held := func(key ebiten.Key) bool { return slices.Contains(keys.Held, key) }
	command := (held(ebiten.KeyControl) || held(ebiten.KeyMeta)) && !held(ebiten.KeyAlt)
	return slices.ContainsFunc(keys.Pressed, func(key ebiten.Key) bool {
		return command && (key == ebiten.KeyV || input.KeyLabel(key) == "V") || held(ebiten.KeyShift) && key == ebiten.KeyInsert
	})
}

func readSystemClipboard() clipping {
	if system.Unsupported {
		return clipping{trouble: noClipboard}
	}
	text, err := system.ReadAll()
	if err != nil {
		return clipping{trouble: noText}
	}
	return clipping{text: text}
}
