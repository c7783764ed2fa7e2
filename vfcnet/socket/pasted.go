package socket

import (
	"net/netip"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file undoes what chat programs, word processors and input methods do to an address.

const (
	// quotes are taken off either end, since languages pair them differently.
	quotes = "\"'`<>“”„‟‘’‚‛«»‹›「」『』｢｣《》〈〉⟨⟩【】〝〞″′"
	// sentenceEnds may follow an address in a sentence.
	sentenceEnds = ".,;!?…、､،؛؟।"
	// openers are taken off only together with the closer at the same index.
	openers = "([{*_~|"
	closers = ")]}*_~|"
)

// lookalikes gives the ASCII for which a character stands.
var lookalikes = map[rune]string{
	'。': ".", '｡': ".", '﹒': ".", '․': ".", '٫': ".",
	'﹕': ":", '∶': ":", '꞉': ":", '︰': ":",
	'∕': "/", '⁄': "/",
	'‐': "-", '‑': "-", '‒': "-", '–': "-", '−': "-", '—': "--",
}

// japaneseKeys gives what was meant by the characters that a Japanese input method writes for - and /.
// They also occur in Japanese words, so they are replaced only after ASCII.
var japaneseKeys = map[rune]string{'ー': "-", 'ｰ': "-", '・': "/"}

// markupEscapes undoes the escapes of Markdown and HTML, and a scheme typed with backslashes.
var markupEscapes = strings.NewReplacer(`:\\`, "://", `\_`, "_", `\.`, ".", `\-`, "-", `\:`, ":", "&amp;", "&", "&lt;", "<", "&gt;", ">")

// cleanPasted returns the address that was probably meant by a pasted text.
func cleanPasted(text string) string {
	text = unwrap(decodeAroundName(text))
	if target, isLink := linkTarget(text); isLink {
		return unwrap(target)
	}
	return text
}

// playerName finds the value of the query's name parameter, which is a player's own
// text and is left as it is. If there is none, found is false.
func playerName(text string) (start, end int, found bool) {
	start = max(strings.Index(text, "?name="), strings.Index(text, "&name="))
	if start < 0 {
		return 0, 0, false
	}
	start += len("?name=")
	return start, start + strings.IndexAny(text[start:]+"&", "&#"), true
}

// decodeAroundName normalises and unescapes all but a player's name.
func decodeAroundName(text string) string {
	start, end, _ := playerName(text)
	return markupEscapes.Replace(normalise(text[:start])) + text[start:end] + markupEscapes.Replace(normalise(text[end:]))
}

// normalise drops invisible characters, and converts full-width forms, lookalikes and all digits to ASCII.
func normalise(text string) string {
	const fullWidthOffset = '！' - '!'
	var folded []byte
	for _, r := range text {
		if invisible(r) {
			continue
		}
		afterASCII := len(folded) > 0 && folded[len(folded)-1] < utf8.RuneSelf
		switch {
		case r >= '！' && r <= '～':
			folded = utf8.AppendRune(folded, r-fullWidthOffset)
		case lookalikes[r] != "":
			folded = append(folded, lookalikes[r]...)
		case japaneseKeys[r] != "" && afterASCII:
			folded = append(folded, japaneseKeys[r]...)
		case unicode.IsDigit(r):
			folded = utf8.AppendRune(folded, asciiDigit(r))
		default:
			folded = utf8.AppendRune(folded, r)
		}
	}
	return string(folded)
}

func invisible(r rune) bool {
	return unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

// asciiDigit relies on Unicode's rule that digits come in runs of ten, from 0 to 9.
func asciiDigit(digit rune) rune {
	first := digit
	for unicode.IsDigit(first - 1) {
		first--
	}
	return '0' + (digit-first)%10
}

// unwrap takes quotes, brackets, emphasis and a sentence's punctuation off the ends.
func unwrap(text string) string {
	for {
		shorter := unwrapOnce(text)
		if shorter == text {
			return text
		}
		text = shorter
	}
}

func unwrapOnce(text string) string {
	text = strings.TrimSpace(text)
	if text == "" {
		return ""
	}
	first, firstSize := utf8.DecodeRuneInString(text)
	if strings.ContainsRune(quotes, first) {
		text = text[firstSize:]
		if _, _, named := playerName(text); named {
			return trimLastQuote(text)
		}
		return text
	}
	last, lastSize := utf8.DecodeLastRuneInString(text)
	rest := text[:len(text)-lastSize]
	pair := strings.IndexRune(closers, last)
	if pair >= 0 && rest != "" && rest[0] == openers[pair] {
		return rest[1:]
	}
	if _, end, named := playerName(text); named && end == len(text) {
		return strings.TrimRight(text, `"'<>`)
	}
	switch {
	case strings.ContainsRune(quotes+sentenceEnds, last), unicode.In(last, unicode.So, unicode.Sk):
		return rest
	case strings.ContainsRune(")]}", last) && strings.Count(text, string(last)) > strings.Count(text, openers[pair:pair+1]):
		return rest
	case last == ':' && strings.Contains(rest, ":") && !strings.HasSuffix(rest, ":"): // and not an IPv6 address's ::
		return rest
	}
	return text
}

// trimLastQuote takes off a closing quote, with any punctuation after it.
func trimLastQuote(text string) string {
	quoted := strings.TrimRight(text, sentenceEnds)
	if last, size := utf8.DecodeLastRuneInString(quoted); strings.ContainsRune(quotes, last) {
		return quoted[:len(quoted)-size]
	}
	return text
}

// linkTarget reads a link in Markdown, [label](target "title"), or as Slack writes it, target|label.
func linkTarget(text string) (target string, isLink bool) {
	before, after, isMarkdown := strings.Cut(text, "](")
	if _, _, named := playerName(before); named && !strings.HasPrefix(text, "[") {
		return "", false
	}
	var label string
	if isMarkdown {
		label = before[strings.IndexByte(before, '[')+1:]
		target, _, _ = strings.Cut(strings.TrimSpace(after), " ")
		if unwrapped := strings.TrimRight(target, sentenceEnds); strings.HasSuffix(unwrapped, ")") {
			target = strings.TrimSuffix(unwrapped, ")")
		}
	} else {
		target, label, isLink = strings.Cut(text, "|")
		if !isLink || !strings.Contains(target, "://") {
			return "", false
		}
	}
	// A chat program puts http:// before a bare host, which would change its port to 80.
	if strings.TrimSuffix(target, "/") == "http://"+label {
		return label, true
	}
	return target, true
}

// addressAmongWords returns the one word of a message that is a URL or an IP address.
func addressAmongWords(text string) (address string, found bool) {
	for word := range strings.FieldsSeq(text) {
		word = unwrap(word)
		lower := strings.ToLower(word)
		scheme := max(strings.Index(lower, "http://"), strings.Index(lower, "https://"))
		switch {
		case scheme >= 0 || isIP(word):
			if found {
				return "", false
			}
			// A label such as "URL:" may come directly before it.
			if scheme > 0 && len(lower) == len(word) && !strings.ContainsAny(word[:scheme], "/?#@") {
				word = word[scheme:]
			}
			address = word
			found = true
		case found && strings.ContainsAny(word, "0123456789@"): // It may be a port, or the rest of the address.
			return "", false
		}
	}
	return address, found
}

func isIP(word string) bool {
	_, errAlone := netip.ParseAddr(word)
	_, errWithPort := netip.ParseAddrPort(word)
	return errAlone == nil || errWithPort == nil
}
