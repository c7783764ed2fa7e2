// Package sanitize makes names, chat and other text from an untrusted peer safe to show on one line, in any script.
package sanitize

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"
)

// The greatest lengths, in characters as a reader counts them (grapheme clusters).
const (
	MaxName   = 16
	MaxChat   = 200
	MaxReason = 300 // of an error that is shown to a player
)

// DefaultName replaces a name that has nothing to show.
const DefaultName = "Player"

// maxCharacterBytes is enough for the longest emoji, but not for a letter under a tall stack of accents.
const maxCharacterBytes = 48

// Name cleans a name as [Text] does. The result is never empty.
func Name(name string) string {
	name = Text(name, MaxName)
	if name == "" {
		return DefaultName
	}
	return name
}

// OptionalName is [Name] for places where the empty name means that there is nobody.
func OptionalName(name string) string {
	if name == "" {
		return ""
	}
	return Name(name)
}

// Names cleans each of the names in place, and returns the slice.
func Names(names []string) []string {
	for i, name := range names {
		names[i] = Name(name)
	}
	return names
}

// Text removes control characters, direction overrides and needless invisible characters, and turns each
// run of blanks into one space. It keeps at most maxCharacters, and never cuts inside a character.
func Text(text string, maxCharacters int) string {
	if len(text) <= maxCharacters && isPlain(text) {
		return text
	}
	text = dropInvisible(strings.Map(replaceControl, text))
	return truncate(collapseSpaces(text), maxCharacters)
}

// NameKey returns the same key for clean names that differ only in invisible characters or in Unicode's normal form.
func NameKey(name string) string {
	if isPlain(name) {
		return name
	}
	visible := strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, name)
	return collapseSpaces(norm.NFKC.String(visible))
}

// replaceControl is a mapping for [strings.Map] that turns blanks into spaces, and drops controls and broken bytes.
func replaceControl(r rune) rune {
	switch {
	case isBlank(r):
		return ' '
	case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == utf8.RuneError:
		return -1
	}
	return r
}

func collapseSpaces(text string) string { return strings.Join(strings.Fields(text), " ") }

// truncate keeps the first characters of a text, without those that take too many bytes.
func truncate(text string, maxCharacters int) string {
	var kept strings.Builder
	state := -1
	for count := 0; text != "" && count < maxCharacters; count++ {
		var character string
		character, text, _, state = uniseg.FirstGraphemeClusterInString(text, state)
		if len(character) <= maxCharacterBytes {
			kept.WriteString(character)
		}
	}
	return strings.TrimSpace(kept.String())
}

// isPlain reports whether text is printable ASCII whose words are separated by single spaces. This is the
// fast path: the rosters of a large crowd have a million names to clean, and nearly all of them are plain.
func isPlain(text string) bool {
	for i, c := range []byte(text) {
		printable := c >= ' ' && c <= '~'
		extraSpace := c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ')
		if !printable || extraSpace {
			return false
		}
	}
	return true
}
