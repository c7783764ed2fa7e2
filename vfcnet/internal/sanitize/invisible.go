package sanitize

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	zeroWidthNonJoiner = '\u200c'
	zeroWidthJoiner    = '\u200d'
	vowelSeparator     = '\u180e' // Mongolian
	// The flag of a region, such as Wales, is the black flag followed by tags.
	blackFlag = '\U0001f3f4'
	firstTag  = '\U000e0020'
	lastTag   = '\U000e007f'
)

// isBlank reports whether a character takes room and draws nothing. Besides the
// spaces, those are a braille cell, two hieroglyphs and a note head.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\u2800' || r == '\U00013441' || r == '\U00013442' || r == '\U0001d159'
}

// isInvisible reports whether a character draws nothing by itself.
func isInvisible(r rune) bool {
	return unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) &&
		!unicode.Is(unicode.Prepended_Concatenation_Mark, r)
}

// dropInvisible removes the invisible characters that do not change how their neighbours look.
func dropInvisible(text string) string {
	var kept strings.Builder
	previous := ' ' // the last character that was kept
	base := ' '     // the last one that was kept and is not a combining mark
	for i, r := range text {
		if isInvisible(r) {
			next, _ := utf8.DecodeRuneInString(text[i+utf8.RuneLen(r):])
			if !affectsShape(r, base, previous, next) {
				continue
			}
		} else if !unicode.IsMark(r) {
			base = r
		}
		kept.WriteRune(r)
		previous = r
	}
	return kept.String()
}

// affectsShape reports whether an invisible character changes how the characters around it are drawn.
func affectsShape(r, base, previous, next rune) bool {
	switch {
	case r == zeroWidthJoiner && isPicture(base):
		return previous != r && isPicture(next)
	case r == zeroWidthJoiner || r == zeroWidthNonJoiner || r == vowelSeparator:
		return previous != r && takesJoiners(base)
	case unicode.Is(unicode.Variation_Selector, r):
		return !isInvisible(previous) && base != ' ' && !unicode.In(base, unicode.Latin, unicode.Greek, unicode.Cyrillic)
	}
	return base == blackFlag && r >= firstTag && r <= lastTag
}

// isPicture reports whether a character is a symbol or an emoji. It includes the whole of the
// emoji blocks, to cover emoji that are newer than Go's tables.
func isPicture(r rune) bool {
	return (r >= 0x2000 && r != utf8.RuneError && unicode.IsSymbol(r)) || (r >= 0x1f000 && r <= 0x1faff)
}

// takesJoiners reports whether a letter is of a script that may need them, such as Arabic or Devanagari.
func takesJoiners(r rune) bool {
	const tatweel = '\u0640' // Arabic, though Unicode files it under Common
	return r == tatweel || (unicode.IsLetter(r) && !unicode.In(r,
		unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Common))
}
