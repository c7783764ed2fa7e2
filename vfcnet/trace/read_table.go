package trace

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// The columns. All before z are needed.
const (
	columnT = iota
	columnID
	columnX
	columnY
	columnZ
	columns
)

var columnNames = [columns]string{"t", "id", "x", "y", "z"}

const (
	separators = ",;\t| "
	// A header is looked for in this many lines, each of at most this many bytes.
	maxTitleLines = 100
	maxHeaderSize = 64 << 10
)

// microsecondsIn has the units that t's heading may name, as in "t (ms)".
var microsecondsIn = map[string]float64{"": 1e6, "s": 1e6, "sec": 1e6, "secs": 1e6, "seconds": 1e6, "ms": 1e3, "milliseconds": 1e3}

// cells are a row's values in the order of the columns above.
type cells [columns]string

// table is a header and the text under it.
type table struct {
	line         int // the header's
	separator    rune
	headings     []string
	place        [columns]int // in a row, or -1
	found        int          // how many of the needed columns it has
	microseconds float64      // in one unit of t
	body         string
}

// findTable takes for the header the first line that names the columns, with any separator.
func findTable(source string) (*table, error) {
	if strings.TrimSpace(source) == "" {
		return nil, errors.New("it is empty")
	}
	best := new(table)
	for number, seen := 1, 0; source != "" && seen < maxTitleLines; number++ {
		var line string
		if line, source, _ = strings.Cut(source, "\n"); line == "" {
			continue
		}
		seen++
		for _, separator := range separators {
			t := &table{line: number, separator: separator, body: source}
			if t.readHeader(line); t.found == columnZ && !t.isProse() {
				return t, t.checkHeader()
			} else if t.found > best.found && t.found < columnZ {
				best = t
			}
		}
	}
	if best.found < 2 {
		return nil, errors.New(`it has no header; its first line should name the columns, as in "t,id,x,y"`)
	}
	return nil, lineError(best.line, "the header has no column %q; it needs t, id, x and y, and has %q",
		columnNames[slices.Index(best.place[:], -1)], text.Clip(strings.Join(best.headings, ", ")))
}

func (t *table) readHeader(line string) {
	if len(line) <= maxHeaderSize {
		t.headings = t.split(strings.TrimLeft(line, "# "))
	}
	for column, name := range columnNames {
		t.place[column] = t.placeOf(name, 0)
		if column == columnT && t.place[column] < 0 {
			t.place[column] = t.placeOf("time", 0)
		}
		if column < columnZ && t.place[column] >= 0 {
			t.found++
		}
	}
}

// isProse tells a title that mentions the columns from a header: a real one follows it.
func (t *table) isProse() bool {
	first, _, _ := strings.Cut(strings.TrimLeft(t.body, "\n"), "\n")
	for _, separator := range separators {
		next := table{separator: separator}
		if next.readHeader(first); next.found == columnZ {
			return true
		}
	}
	return false
}

func (t *table) placeOf(name string, from int) int {
	for i := from; i < len(t.headings); i++ {
		if heading, _ := nameAndUnit(t.headings[i]); heading == name {
			return i
		}
	}
	return -1
}

// nameAndUnit splits a heading such as "T (ms)".
func nameAndUnit(heading string) (name, unit string) {
	name = strings.ToLower(heading)
	if i := strings.IndexAny(name, "(["); i >= 0 {
		name, unit = name[:i], strings.Trim(name[i:], "([ ])")
	}
	return trim(name), unit
}

func (t *table) checkHeader() error {
	for _, place := range t.place {
		if place < 0 {
			continue
		}
		name, _ := nameAndUnit(t.headings[place])
		if other := t.placeOf(name, place+1); other >= 0 {
			return lineError(t.line, "columns %d and %d are both called %q; rename one", place+1, other+1, name)
		}
	}
	_, unit := nameAndUnit(t.headings[t.place[columnT]])
	if t.microseconds = microsecondsIn[unit]; t.microseconds == 0 {
		return lineError(t.line, "t is in %q; it must be in s or ms", text.Clip(unit))
	}
	return nil
}

func (t *table) reader(source string) *csv.Reader {
	r := csv.NewReader(strings.NewReader(source))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord = t.separator, -1, true
	r.TrimLeadingSpace = t.separator != '\t' // or empty cells would vanish
	return r
}

// split reads a single line, in which any quote may be an ordinary character.
func (t *table) split(line string) []string {
	r := t.reader(line)
	r.LazyQuotes = true
	record, _ := r.Read() // it fails only on an empty line, which has no cells
	return record
}

// each visits the rows that hold samples.
func (t *table) each(visit func(line int, c cells) error) error {
	r := t.reader(t.body)
	for {
		start := r.InputOffset()
		record, err := r.Read()
		var line int
		if bad, isBad := errors.AsType[*csv.ParseError](err); isBad {
			line, record = t.line+bad.StartLine, t.split(t.body[start:r.InputOffset()])
			if bad.Line != bad.StartLine {
				return lineError(line, "a quote is opened here and not closed")
			}
		} else if err == io.EOF {
			return nil
		} else {
			line, _ = r.FieldPos(0)
			line += t.line
		}
		if err := t.take(line, record, visit); err != nil {
			return err
		}
	}
}

func (t *table) take(line int, record []string, visit func(line int, c cells) error) error {
	for len(record) > 0 && trim(record[len(record)-1]) == "" {
		record = record[:len(record)-1]
	}
	var c cells
	for column, place := range t.place {
		if place >= 0 && place < len(record) {
			c[column] = trim(record[place])
		}
	}
	switch {
	case len(record) == 0 || t.isComment(record, c):
	case c[columnX] == trim(t.headings[t.place[columnX]]) && c[columnY] == trim(t.headings[t.place[columnY]]):
		// The header again, where two files were joined.
	case len(record) > len(t.headings) && t.separator == ',':
		return lineError(line, "it has %d values under %d headings; a decimal comma, or a comma in an id, needs quotes round it",
			len(record), len(t.headings))
	case len(record) > len(t.headings), len(record) == 1:
		return lineError(line, "it should have %d values with %q between them, as the header has, but has %d", len(t.headings), t.separator, len(record))
	default:
		return visit(line, c)
	}
	return nil
}

// isComment tells one from a row that starts with an id such as "#7", or with a spreadsheet's "#N/A".
func (t *table) isComment(record []string, c cells) bool {
	rest, marked := strings.CutPrefix(record[0], "#")
	switch {
	case !marked || len(record) == 1:
		return marked
	case t.place[columnT] != 0 && isSimple(strings.Replace(c[columnT], ",", ".", 1)) && c[columnT] != "":
		return false
	}
	return rest == "" || strings.IndexAny(rest, " "+digits) == 0
}

func trim(cell string) string {
	if cell != "" && cell[0] > ' ' && cell[0] <= '~' && cell[len(cell)-1] > ' ' && cell[len(cell)-1] <= '~' {
		return cell
	}
	return strings.TrimFunc(cell, func(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' })
}
