package phifile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// reader converts nodes to typed values, and keeps the first error. A key that was
// left out has a nil node, which gives the zero value.
type reader struct{ err error }

func (r *reader) fail(n *node, format string, args ...any) {
	if r.err == nil {
		r.err = lineError(n.line, format, args...)
	}
}

// fold makes "estimationPoints", "Estimation Points" and "estimation_points" the same.
func fold(s string) string {
	return strings.Map(func(c rune) rune {
		if c == ' ' || c == '_' || c == '-' {
			return -1
		}
		return c
	}, strings.ToLower(s))
}

func (r *reader) expect(n *node, k kind, what string) bool {
	if n != nil && n.kind != k {
		r.fail(n, "%s is %v; it must be %s", n.name(), n, what)
	}
	return n != nil && n.kind == k
}

// object returns an object's members. Each key is spelt as it is in known.
func (r *reader) object(n *node, known []string) map[string]*node {
	if !r.expect(n, anObject, "an object, in { }") {
		return nil
	}
	keys := map[string]*node{}
	for _, member := range n.items {
		i := slices.IndexFunc(known, func(key string) bool { return fold(key) == fold(member.key) })
		switch {
		case i < 0:
			r.fail(member, "there is no key %q here; the keys are %s", text.Clip(member.key), strings.Join(known, ", "))
		case keys[known[i]] != nil:
			r.fail(member, "%s is given twice; it is also on line %d", known[i], keys[known[i]].line)
		default:
			keys[known[i]] = member
		}
	}
	return keys
}

func (r *reader) list(n *node) []*node {
	if !r.expect(n, aList, "a list, in [ ]") {
		return nil
	}
	return n.items
}

func (r *reader) word(n *node) string {
	if !r.expect(n, aString, "a name in quotes") {
		return ""
	}
	return n.text
}

func (r *reader) words(n *node) []string {
	var words []string
	for _, item := range r.list(n) {
		words = append(words, r.word(item))
	}
	return words
}

// number returns a finite number that is at least 0. The format has no other numbers.
func (r *reader) number(n *node) float64 {
	if !r.expect(n, aNumber, "a number") {
		return 0
	}
	v, err := strconv.ParseFloat(n.text, 64)
	if err != nil || v < 0 {
		r.fail(n, "%s is %v; it must be finite and at least 0", n.name(), n)
	}
	return v
}

func (r *reader) whole(n *node) int {
	v := r.number(n)
	if v != math.Trunc(v) || v > math.MaxInt32 {
		r.fail(n, "%s is %v; it must be a small whole number", n.name(), n)
		return 0
	}
	return int(v)
}
