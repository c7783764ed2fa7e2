package fields

import (
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

type label struct {
	Lines [2]string `vfc:"bytes=13"`
	After int
}

func TestTextArrivesWholeOrIsCutBetweenCharacters(t *testing.T) {
	c, err := For[label]()
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		sent := label{[2]string{"", strings.ReplaceAll(rapid.String().Draw(t, "text"), "\x00", "")}, 7}
		got := label{}
		row := c.Append(nil, &sent)
		c.Fill(&got, row)
		whole := c.Check(&sent) == nil
		text := got.Lines[1]
		if !c.Fits(row) || whole != (got == sent) || got.After != 7 || !utf8.ValidString(text) || !strings.HasPrefix(sent.Lines[1], text) ||
			(!whole && len(text) < 10) {
			t.Fatalf("sent %+v, got %+v", sent, got)
		}
	})
	for _, row := range [][]int64{{-1}, {1 << 48}, {0xff << 40}, {1}, {0x616161616161, 0x616161616161, 0x6161 << 32}} {
		if c.Fits(row) {
			t.Errorf("%x passes for text", row)
		}
	}
}
