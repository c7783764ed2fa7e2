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
		clip       clipping
		want, note string
	}{
		"Ctrl+V":       {keys{ebiten.KeyControl, ebiten.KeyV}, clipping{text: " b\r\nc\x1b\n"}, "ab c", ""},
		"Command+V":    {keys{ebiten.KeyMeta, ebiten.KeyV}, clipping{text: "bcdefgh"}, "abcde", ""},
		"Shift+Insert": {keys{ebiten.KeyShift, ebiten.KeyInsert}, clipping{text: "b\xff"}, "ab\ufffd", ""},
		"AltGr+V":      {keys{ebiten.KeyControl, ebiten.KeyAlt, ebiten.KeyV}, clipping{text: "b"}, "a", ""},
		"no clipboard": {keys{ebiten.KeyControl, ebiten.KeyV}, clipping{trouble: noClipboard}, "a", noClipboard},
	} {
		synctest.Test(t, func(t *testing.T) {
			field := Field{Text: "a", Limit: 5}
			field.clipboard.read = func() clipping { return test.clip }
			field.Update(
				&input.State{Keys: input.Buttons[ebiten.Key]{Held: test.held, Pressed: test.held[len(test.held)-1:]}},
				&sound.Speaker{},
				0,
			)
			synctest.Wait()
			field.Update(&input.State{}, &sound.Speaker{}, 0)
			if field.Text != test.want || field.trouble != test.note {
				t.Errorf("%s left %q with the note %q, want %q and %q", name, field.Text, field.trouble, test.want, test.note)
			}
		})
	}
}
