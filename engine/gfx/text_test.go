package gfx

import (
	"strings"
	"testing"
)

func TestWrapNeverSplitsACharacter(t *testing.T) {
	const character = "👩\u200d🚀"
	c := NewCanvas()
	for width := 1.0; width < 120; width += 7 {
		lines := c.Wrap(strings.Repeat(character, 9), Body, width)
		for _, line := range lines {
			if len(lines) < 2 || strings.ReplaceAll(line, character, "") != "" {
				t.Fatalf("at a width of %v the lines are %q", width, lines)
			}
		}
	}
}
