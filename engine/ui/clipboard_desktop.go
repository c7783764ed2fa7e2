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

// clipboard reads the system's clipboard. That may run another program, so it is
// done in the background. The zero value is ready to use.
type clipboard struct {
	read    func() pasteResult // in place of the system's, if it is set
	pending chan pasteResult
}

// pasted starts to read when the keys ask for it, and returns the text in a later frame.
func (c *clipboard) pasted(state *input.State) pasteResult {
	if pastePressed(state.Keys) {
		read := c.read
		pending := make(chan pasteResult, 1)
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
		return pasteResult{}
	}
}

// pastePressed recognises Ctrl+V, Command+V and Shift+Insert. Ctrl with Alt is AltGr, which types a character.
func pastePressed(keys input.Buttons[ebiten.Key]) bool {
	held := func(key ebiten.Key) bool { return slices.Contains(keys.Held, key) }
	command := (held(ebiten.KeyControl) || held(ebiten.KeyMeta)) && !held(ebiten.KeyAlt)
	return slices.ContainsFunc(keys.Pressed, func(key ebiten.Key) bool {
		commandV := command && (key == ebiten.KeyV || input.KeyLabel(key) == "V")
		shiftInsert := held(ebiten.KeyShift) && key == ebiten.KeyInsert
		return commandV || shiftInsert
	})
}

func readSystemClipboard() pasteResult {
	if system.Unsupported {
		return pasteResult{problem: noClipboard}
	}
	text, err := system.ReadAll()
	if err != nil {
		return pasteResult{problem: noText}
	}
	return pasteResult{text: text}
}
