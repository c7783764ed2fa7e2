package trace

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

const (
	digits = "0123456789"
	// marks are the two characters that may stand before decimals or between thousands.
	marks = ".,"
	// otherSigns are the typographic minus, and the other thousands separators.
	otherSigns = "−' \u00a0\u202f\u2009’"
	// maxNumber keeps times and distances well inside what a float holds exactly.
	maxNumber = 1e13
	// maxTime leaves room for nanoseconds since 1970.
	maxTime = 1e19
)

// plainSigns replaces the typographic minus with a hyphen, and the rest of otherSigns with an apostrophe.
var plainSigns = strings.NewReplacer("−", "-", " ", "'", "\u00a0", "'", "\u202f", "'", "\u2009", "'", "’", "'")

// notation works out a file's decimal mark and thousands separator. It needs all of the
// file's numbers for that, since 1,234 alone may be about one or about a thousand.
type notation struct {
	// For each of the marks, these hold the first number in which it must be the decimal mark,
	// the first in which it must be the thousands separator, and the first in which it may be either.
	decimal, thousands, either [len(marks)]markEvidence
	// point is the decimal mark, once settled.
	point byte
}

// markEvidence is a number from the file that shows how a mark is used. Errors quote it.
type markEvidence struct {
	line   int // or 0 for none
	number string
}

func (w *markEvidence) note(line int, number string) {
	if w.line == 0 {
		*w = markEvidence{line: line, number: text.Clip(number)}
	}
}

// observe examines one number for evidence of how the marks are used.
func (n *notation) observe(line int, number string) {
	if n.decimal[0].line > 0 && isSimple(number) {
		return // it has nothing to add
	}
	at := strings.LastIndexAny(number, marks)
	if at < 0 || strings.Trim(number, digits+marks+"+-eE"+otherSigns) != "" {
		return
	}
	mark := strings.IndexByte(marks, number[at])
	before := strings.TrimLeft(number[:at], "+-−")
	grouped := inThousands(before+number[at:], number[at])
	switch {
	case grouped && strings.IndexByte(before, number[at]) >= 0:
		n.thousands[mark].note(line, number)
	case grouped:
		n.either[mark].note(line, number)
	case strings.IndexByte(before, number[at]) < 0:
		n.decimal[mark].note(line, number)
		if inThousands(before, marks[1-mark]) {
			n.thousands[1-mark].note(line, number)
		}
	}
}

// isSimple reports whether a number has only digits, a minus and one point, as most do.
func isSimple(number string) bool {
	points := 0
	for _, c := range []byte(number) {
		if c == '.' {
			points++
		} else if (c < '0' || c > '9') && c != '-' {
			return false
		}
	}
	return points <= 1
}

// isNumber reports whether a cell looks like a number, in any notation.
func isNumber(cell string) bool {
	return strings.ContainsAny(cell, digits) && strings.Trim(cell, digits+marks+"+-eE"+otherSigns) == ""
}

// isMissing reports whether a cell is empty, or holds a usual word for a missing value.
func isMissing(cell string) bool {
	if cell != "" && cell[len(cell)-1] <= '9' {
		return false // as most cells, which end in a digit
	}
	switch strings.ToLower(cell) {
	case "", "na", "n/a", "#n/a", "<na>", "nan", "null", "none":
		return true
	}
	return false
}

// inThousands reports whether that mark separates a whole number's digits into groups of three.
func inThousands(whole string, mark byte) bool {
	first := strings.IndexByte(whole, mark)
	if first < 1 || first > 3 || whole[0] == '0' || (len(whole)-first)%4 != 0 {
		return false
	}
	for i := range len(whole) {
		if isMark := i%4 == first; isMark && whole[i] != mark || !isMark && (whole[i] < '0' || whole[i] > '9') {
			return false
		}
	}
	return true
}

// settle chooses the decimal mark, or says which numbers leave it in doubt.
func (n *notation) settle(separator rune) error {
	isPoint := n.decimal[0].line > 0 || n.thousands[1].line > 0
	isComma := n.decimal[1].line > 0 || n.thousands[0].line > 0 || separator == ';'
	mark := 0 // an index into marks
	if isComma && !isPoint {
		mark = 1
	}
	n.point = marks[mark]
	sure := n.decimal[mark]
	other := 1 - mark
	odd := n.decimal[other]
	if odd.line == 0 && n.thousands[other].line == 0 {
		odd = n.either[other]
	}
	switch {
	case odd.line == 0:
		return nil
	case sure.line > 0:
		return lineError(odd.line, "%q has a %q, but %q on line %d has a %q before its decimals; "+
			"use one decimal mark, and none between thousands", odd.number, marks[other], sure.number, sure.line, marks[mark])
	}
	return lineError(odd.line, "the %q in %q may come before decimals or between thousands, and no other number tells which; "+
		"use %q before decimals, and nothing between thousands", marks[other], odd.number, marks[mark])
}

// parse reads a number. An error is worded to follow `x is "…",` in a message.
func (n *notation) parse(number string, largest float64) (float64, error) {
	if n.point != '.' || !isSimple(number) {
		number = n.plain(number)
	}
	v, err := strconv.ParseFloat(number, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, errors.New("which is not a plain number")
	case math.Abs(v) > largest:
		return 0, errors.New("which is too large")
	}
	return v, nil
}

// plain rewrites a number in Go's notation, or returns "" if it is not a number.
func (n *notation) plain(number string) string {
	if strings.ContainsAny(number, otherSigns) {
		number = plainSigns.Replace(number)
	}
	unsigned := strings.TrimLeft(number, "+-")
	whole, fraction, hasPoint := strings.Cut(unsigned, string(n.point))
	if at := strings.IndexAny(whole, marks+"'"); at >= 0 && inThousands(whole, whole[at]) {
		whole = strings.ReplaceAll(whole, whole[at:at+1], "")
	}
	if strings.Trim(whole, digits+"+-eE") != "" || strings.Trim(fraction, digits+"+-eE") != "" {
		return ""
	}
	if hasPoint {
		whole += "." + fraction
	}
	return number[:len(number)-len(unsigned)] + whole
}
