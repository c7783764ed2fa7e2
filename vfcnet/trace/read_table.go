package trace

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode"
)

// cells are a row's values: t, id, x, y and z.
type cells [columns]string

// visitor is given each sample of a table, with its line and the part of the file that it is in.
type visitor func(line int, part string, c cells) error

// table is the rows of a file, and how to read them.
type table struct {
	mapping
	line      int // the header's, or the first row's if there is no header
	above     int // how many lines come before the body
	separator rune
	body      string
}

func (t *table) hasHeader() bool { return t.above == t.line }

func (t *table) reader(source string) *csv.Reader {
	r := csv.NewReader(strings.NewReader(source))
	r.Comma = t.separator
	r.FieldsPerRecord = -1
	r.ReuseRecord = true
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
func (t *table) each(visit visitor) error {
	r := t.reader(t.body)
	for {
		start := r.InputOffset()
		record, err := r.Read()
		var line int
		if bad, isBad := errors.AsType[*csv.ParseError](err); isBad {
			line = t.above + bad.StartLine
			record = t.split(t.body[start:r.InputOffset()])
			if bad.Line != bad.StartLine {
				return lineError(line, "a quote is opened here and not closed")
			}
		} else if err == io.EOF {
			return nil
		} else {
			line, _ = r.FieldPos(0)
			line += t.above
		}
		if err := t.take(line, record, visit); err != nil {
			return err
		}
	}
}

// take checks one record, and visits its samples. It skips blank lines, comments and repeated headers.
func (t *table) take(line int, record []string, visit visitor) error {
	width := len(record)
	for len(record) > 0 && trim(record[len(record)-1]) == "" {
		record = record[:len(record)-1]
	}
	switch {
	case len(record) == 0 || t.isComment(record) || t.isHeader(record):
		return nil
	case len(record) > len(t.header) && t.separator == ',':
		return lineError(line, "it has %d values under %d headings; a decimal comma, or a comma in an id, needs quotes round it",
			len(record), len(t.header))
	case len(record) > len(t.header), width == 1:
		return lineError(line, "it should have %d values with %q between them, as line %d has, but has %d",
			len(t.header), t.separator, t.line, len(record))
	}
	at := cellAt(record, t.time)
	if t.date >= 0 && isTimeOfDay(at) {
		at = trim(cellAt(record, t.date) + " " + at)
	}
	part := joinCells(record, t.parts)
	for _, p := range t.positions {
		id := p.name
		if len(t.id) > 0 {
			id = joinCells(record, t.id)
		}
		if err := visit(line, part, cells{at, id, cellAt(record, p.x), cellAt(record, p.y), cellAt(record, p.z)}); err != nil {
			return err
		}
	}
	return nil
}

func cellAt(record []string, column int) string {
	if column < 0 || column >= len(record) {
		return ""
	}
	return trim(record[column])
}

// joinCells returns the cells of those columns with slashes between them, or "" if all are empty.
func joinCells(record []string, columns []int) string {
	if len(columns) == 1 {
		return cellAt(record, columns[0])
	}
	var parts []string
	for _, column := range columns {
		parts = append(parts, cellAt(record, column))
	}
	if joined := strings.Join(parts, "/"); len(joined) >= len(columns) {
		return joined
	}
	return ""
}

// isHeader reports whether a record repeats the header, as happens where two files were joined.
func (t *table) isHeader(record []string) bool {
	p := t.positions[0]
	return t.header[p.x].text != "" && cellAt(record, p.x) == t.header[p.x].text && cellAt(record, p.y) == t.header[p.y].text
}

// isComment reports whether a record is a comment. A row that starts with an id such as "#7", or a spreadsheet's "#N/A", is not.
func (t *table) isComment(record []string) bool {
	rest, marked := strings.CutPrefix(record[0], "#")
	switch {
	case !marked || len(record) == 1:
		return marked
	case t.time != 0 && (isNumber(cellAt(record, t.time)) || isDateOrTime(cellAt(record, t.time))):
		return false
	}
	return rest == "" || strings.IndexAny(rest, " "+digits) == 0
}

// trim removes spaces, including zero-width ones. It has a fast path for a cell with visible ASCII at both ends.
func trim(cell string) string {
	if cell != "" && cell[0] > ' ' && cell[0] <= '~' && cell[len(cell)-1] > ' ' && cell[len(cell)-1] <= '~' {
		return cell
	}
	return strings.TrimFunc(cell, func(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' })
}
