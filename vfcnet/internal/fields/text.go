package fields

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	// TextStep is the Step of each field that holds a part of a string.
	TextStep = -1
	// partBytes is how many bytes of a string one field holds, first byte highest. Six fit in a JavaScript number.
	partBytes = 6
	// maxText is the largest bytes that a tag may give.
	maxText = 4096
)

func (s *slot) textParts() int { return (s.limit + partBytes - 1) / partBytes }

// partOfText returns the slot's part of a string. A string that is too long is cut between two characters.
func (s *slot) partOfText(text string) (n int64) {
	end := min(len(text), s.limit)
	for end > 0 && end < len(text) && !utf8.RuneStart(text[end]) {
		end--
	}
	for i := s.part * partBytes; i < (s.part+1)*partBytes; i++ {
		n <<= 8
		if i < end {
			n |= int64(text[i])
		}
	}
	return n
}

// textOf returns the string whose parts are at the start of a row.
func (s *slot) textOf(row []int64) string {
	text := make([]byte, 0, 64)
	for _, n := range row[:min(len(row), s.textParts())] {
		for shift := 8 * (partBytes - 1); shift >= 0; shift -= 8 {
			text = append(text, byte(n>>shift))
		}
	}
	before, _, _ := strings.Cut(string(text), "\x00")
	return strings.ToValidUTF8(before, "\uFFFD")
}

func (s *slot) checkText(text string) error {
	switch {
	case len(text) > s.limit:
		return fmt.Errorf("%s has %d bytes, and holds %d", s.name, len(text), s.limit)
	case !utf8.ValidString(text) || strings.Contains(text, "\x00"):
		return fmt.Errorf("%s is not UTF-8 text", s.name)
	}
	return nil
}
