package phifile

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// This file parses JSON with comments and trailing commas. encoding/json gives no line
// numbers, accepts a repeated key, and is too large for the browser client.

type kind int

const (
	aWord kind = iota // true, false, null, or anything else outside quotes
	aNumber
	aString
	aList
	anObject
)

// maxDepth limits nesting, to keep the stack small. A valid file nests less deeply.
const maxDepth = 16

// node is a JSON value.
type node struct {
	kind  kind
	line  int
	key   string // its key in an object, or its list's key
	entry bool   // whether it is in a list
	text  string
	items []*node
}

// is reports whether the node is that string, in any letter case.
func (n *node) is(s string) bool { return n.kind == aString && fold(n.text) == s }

func (n *node) name() string {
	switch {
	case n.entry:
		return "an entry of " + text.Clip(n.key)
	case n.key == "":
		return "the file"
	}
	return text.Clip(n.key)
}

func (n *node) String() string {
	switch n.kind {
	case aList:
		return "a list"
	case anObject:
		return "an object"
	case aString:
		return strconv.Quote(text.Clip(n.text))
	}
	return text.Clip(n.text)
}

type parser struct {
	rest string
	line int
	err  error
}

func parseJSON(source string) (*node, error) {
	p := parser{rest: source, line: 1}
	p.skip()
	if p.rest == "" && p.err == nil {
		return nil, errors.New("it is empty")
	}
	if !strings.HasPrefix(p.rest, "{") {
		p.unexpected(`"{", which starts a φ file`)
	}
	root := &node{line: p.line}
	p.value(root, 0)
	p.skip()
	if p.rest != "" {
		p.unexpected("the end of the file")
	}
	return root, p.err
}

// fail keeps the first error, and drops the rest of the text so that parsing ends.
func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = lineError(p.line, format, args...)
	}
	p.rest = ""
}

func (p *parser) unexpected(wanted string) {
	found, _, _ := strings.Cut(p.rest, "\n")
	switch first, _ := utf8.DecodeRuneInString(found); {
	case found == "":
		p.fail("expected %s, but the file ends", wanted)
	case strings.ContainsRune("'‘’“”„«", first):
		p.fail(`the quote %c must be a straight double one, "`, first)
	default:
		p.fail("expected %s, but found %#q", wanted, text.Clip(found))
	}
}

func (p *parser) advance(bytes int) {
	p.line += strings.Count(p.rest[:bytes], "\n")
	p.rest = p.rest[bytes:]
}

// skip passes over space and comments.
func (p *parser) skip() {
	for {
		p.advance(len(p.rest) - len(strings.TrimLeftFunc(p.rest, isBlank)))
		switch {
		case strings.HasPrefix(p.rest, "//"), strings.HasPrefix(p.rest, "#"):
			comment, _, _ := strings.Cut(p.rest, "\n")
			p.advance(len(comment))
		case strings.HasPrefix(p.rest, "/*"):
			comment, _, closed := strings.Cut(p.rest[2:], "*/")
			if !closed {
				p.fail("this comment has no end")
				return
			}
			p.advance(len(comment) + len("/**/"))
		default:
			return
		}
	}
}

func isBlank(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' }

func (p *parser) take(mark string) bool {
	p.skip()
	rest, found := strings.CutPrefix(p.rest, mark)
	p.rest = rest
	return found
}

func (p *parser) value(n *node, depth int) {
	switch {
	case depth > maxDepth:
		p.fail("brackets are nested too deeply")
	case p.take("{"):
		n.kind = anObject
		p.items(n, "}", depth)
	case p.take("["):
		n.kind = aList
		p.items(n, "]", depth)
	case p.take(`"`):
		n.kind = aString
		n.text = p.quoted()
	default:
		n.text = p.bare()
		if n.text == "" {
			p.unexpected("a value")
		}
		if _, err := strconv.ParseFloat(n.text, 64); !errors.Is(err, strconv.ErrSyntax) && strings.Trim(n.text, "0123456789+-.eE") == "" {
			n.kind = aNumber
		}
	}
}

func (p *parser) items(n *node, end string, depth int) {
	for p.err == nil && !p.take(end) {
		item := &node{line: p.line, key: n.key, entry: n.kind == aList}
		if n.kind == anObject {
			item.key = p.key()
		}
		p.value(item, depth+1)
		n.items = append(n.items, item)
		if !p.take(",") && !strings.HasPrefix(p.rest, end) {
			p.unexpected(`"," or "` + end + `"`)
		}
	}
}

func (p *parser) key() string {
	var key string
	switch {
	case p.take(`"`):
		key = p.quoted()
	case p.rest != "" && unicode.IsDigit(rune(p.rest[0])):
		p.fail("found %s where a key should be; write decimals with a point, as in 0.5", text.Clip(p.bare()))
	default:
		key = p.bare()
		if key == "" {
			p.unexpected(`a key or "}"`)
		}
	}
	if !p.take(":") {
		p.unexpected(`":" after ` + strconv.Quote(text.Clip(key)))
	}
	return key
}

// bare reads a number or a word with no quotes.
func (p *parser) bare() string {
	rest := strings.TrimLeftFunc(p.rest, func(c rune) bool {
		return unicode.IsLetter(c) || unicode.IsDigit(c) || strings.ContainsRune("+-._%", c)
	})
	word := p.rest[:len(p.rest)-len(rest)]
	p.rest = rest
	return word
}

// quoted reads the rest of a string, after its opening quote.
func (p *parser) quoted() string {
	var units []uint16 // JSON's escapes are UTF-16
	for p.rest != "" && p.rest[0] != '\n' {
		c, size := utf8.DecodeRuneInString(p.rest)
		p.rest = p.rest[size:]
		switch c {
		case '"':
			return string(utf16.Decode(units))
		case '\\':
			units = append(units, p.escape())
		default:
			units = utf16.AppendRune(units, c)
		}
	}
	p.fail("a closing quote is missing")
	return ""
}

func (p *parser) escape() uint16 {
	if i := strings.IndexAny(`"\/bfnrt`, p.rest[:min(1, len(p.rest))]); i >= 0 {
		p.rest = p.rest[1:]
		return uint16("\"\\/\b\f\n\r\t"[i])
	}
	if len(p.rest) >= 5 && p.rest[0] == 'u' {
		if unit, err := strconv.ParseUint(p.rest[1:5], 16, 16); err == nil {
			p.rest = p.rest[5:]
			return uint16(unit)
		}
	}
	p.fail(`a backslash must start one of JSON's escapes, such as \\`)
	return 0
}
