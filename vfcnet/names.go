package vfcnet

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
)

// MaxNameLength is the length at which a server cuts a player's name: 16 characters, as a reader counts them.
const MaxNameLength = sanitize.MaxName

// Sentence returns an error's text as a sentence for a player, with a capital letter and a full stop.
func Sentence(err error) string {
	text := err.Error()
	if text != "" && text[0] < utf8.RuneSelf {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

// nameOf returns the name of an enumeration's value, or its number if it has no name.
func nameOf[T ~int](value T, names ...string) string {
	if value < 0 || int(value) >= len(names) {
		return strconv.Itoa(int(value))
	}
	return names[value]
}
