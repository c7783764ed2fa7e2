//go:build !js

package ui

import (
	"testing"
	"testing/synctest"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
)

func TestPastingAddsOneLineWithinTheLimit(t *testing.T) {
	for name, test := range map[string]struct {
		held       keys
		clip       pasteResult
		want, note string
	}{
		"Ctrl+V":       {keys{ebiten.KeyControl, ebiten.KeyV}, pasteResult{text: " b\r\nc\x1b\n"}, "ab c", ""},
		"Command+V":    {keys{ebiten.KeyMeta, ebiten.KeyV}, pasteResult{text: "bcdefgh"}, "abcde", ""},
		"Shift+Insert": {keys{ebiten.KeyShift, ebiten.KeyInsert}, pasteResult{text: "b\xff"}, "ab\ufffd", ""},
		"AltGr+V":      {keys{ebiten.KeyControl, ebiten.KeyAlt, ebiten.KeyV}, pasteResult{text: "b"}, "a", ""},
		"no clipboard": {keys{ebiten.KeyControl, ebiten.KeyV}, pasteResult{problem: noClipboard}, "a", noClipboard},
	} {
		synctest.Test(t, func(t *testing.T) {
			field := Field{Text: "a", Limit: 5}
			field.clipboard.read = func() pasteResult { return test.clip }
			pasteKeys := input.Buttons[ebiten.Key]{Held: test.held, Pressed: test.held[len(test.held)-1:]}
			field.Update(&input.State{Keys: pasteKeys}, &sound.Speaker{}, 0)
			synctest.Wait()
			field.Update(&input.State{}, &sound.Speaker{}, 0)
			if field.Text != test.want || field.problem != test.note {
				t.Errorf("%s left %q with the note %q, want %q and %q", name, field.Text, field.problem, test.want, test.note)
			}
		})
	}
}
