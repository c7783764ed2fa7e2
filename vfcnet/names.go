package vfcnet

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// The longest texts, in characters as a reader counts them.
const (
	maxName   = 16
	maxChat   = 200
	maxReason = 300
)

const defaultName = "Player"

// maxCharacterBytes fits the longest emoji, and stops a tower of accents.
const maxCharacterBytes = 48

func cleanName(name string) string { return cmp.Or(cleanText(name, maxName), defaultName) }

// cleanOptionalName is for where the empty name means that there is nobody.
func cleanOptionalName(name string) string {
	if name == "" {
		return ""
	}
	return cleanName(name)
}

func cleanNames(names []string) []string {
	for i, name := range names {
		names[i] = cleanName(name)
	}
	return names
}

// cleanText makes a stranger's text safe to show on one line, in any script. It drops control
// characters, direction overrides and needless invisible characters, and cuts only between characters.
func cleanText(text string, characters int) string {
	if len(text) <= characters && isPlain(text) {
		return text
	}
	text = strings.Map(func(r rune) rune {
		if isBlank(r) {
			return ' '
		}
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == utf8.RuneError {
			return -1
		}
		return r
	}, text)
	var kept strings.Builder
	rest := strings.Join(strings.Fields(dropInvisible(text)), " ")
	state := -1
	for ; rest != "" && characters > 0; characters-- {
		var character string
		character, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state)
		if len(character) <= maxCharacterBytes {
			kept.WriteString(character)
		}
	}
	return strings.TrimSpace(kept.String())
}

// isPlain reports whether text is printable ASCII with single spaces inside it. A
// crowd's roster has a million names to clean, and nearly all are like that.
func isPlain(text string) bool {
	for i, c := range []byte(text) {
		if c < ' ' || c > '~' || (c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ')) {
			return false
		}
	}
	return true
}

// Sentence words an error for a player, with a capital and a full stop.
func Sentence(err error) string {
	text := err.Error()
	if text != "" && text[0] < utf8.RuneSelf {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

// nameOf returns a constant's name, or the number of what is none of them.
func nameOf[T ~int](value T, names ...string) string {
	if value < 0 || int(value) >= len(names) {
		return strconv.Itoa(int(value))
	}
	return names[value]
}
