package trace

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

const (
	separators = ",;\t| "
	// A header is looked for in this many lines, each of at most this many bytes and cells.
	maxTitleLines = 100
	maxHeaderSize = 64 << 10
	maxHeadings   = 2000
	// maxListedHeadings is the limit on the headings that an error lists.
	maxListedHeadings = 200
)

// topLine is a line near the top of a file, split at one of the separators.
type topLine struct {
	table     // the table that results if this line is the header
	cells     []string
	withLine  string // the file from this line on
	isComment bool
}

// topLines yields each of a file's first lines once for every separator that splits it.
func topLines(source string) iter.Seq[topLine] {
	return func(yield func(topLine) bool) {
		for number, seen := 1, 0; source != "" && seen < maxTitleLines; number++ {
			line, rest, _ := strings.Cut(source, "\n")
			if line != "" {
				seen++
			}
			for _, separator := range separators {
				l := topLine{table: table{line: number, above: number, separator: separator, body: rest}, withLine: source}
				l.isComment = strings.HasPrefix(line, "#")
				if len(line) <= maxHeaderSize {
					l.cells = l.split(strings.TrimLeft(line, "# "))
				}
				if len(l.cells) > 1 && len(l.cells) <= maxHeadings && !yield(l) {
					return
				}
			}
			source = rest
		}
	}
}

// isRow reports whether a line has the numbers of a sample: two coordinates, and a time.
// One of them may be invalid, so that a damaged first row gets an error and is not skipped as a title.
func (l topLine) isRow() bool {
	values := 0
	for _, cell := range l.cells {
		cell = trim(cell)
		if isNumber(cell) || isDateOrTime(cell) {
			values++
		}
	}
	needed := 2
	if l.separator == ' ' {
		needed = 3 // a title may have two numbers among its words
	}
	return values >= needed && len(l.cells) >= columnZ && (!l.isComment || spreadsheetError.MatchString(l.withLine))
}

// spreadsheetError matches the start of "#N/A", "#DIV/0!" and the like.
var spreadsheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])`)

// isHeaderOf reports whether a line just above the first row is a header, and not a title.
func (l topLine) isHeaderOf(row *topLine) bool {
	headings := 0
	for _, cell := range l.cells {
		if trim(cell) != "" {
			headings++
		}
	}
	isProse := l.isComment || l.separator == ' '
	return headings >= 3 && (len(l.cells) == len(row.cells) || !isProse)
}

func (l topLine) asHeader() header {
	h := make(header, len(l.cells))
	for i, cell := range l.cells {
		h[i] = newHeading(cell)
	}
	return h
}

// findTable finds the header and the separator, or the first row of a file with no header.
func findTable(source string, chosen columnChoice, preferFrames bool) (*table, error) {
	if strings.TrimSpace(source) == "" {
		return nil, errors.New("it is empty")
	}
	t := findHeader(source, chosen, preferFrames)
	if t == nil {
		var err error
		t, err = findFirstRow(source, chosen, preferFrames)
		if err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(t.checkDuplicateHeadings(chosen), t.checkShared()); err != nil {
		return nil, lineError(t.line, "%v", err)
	}
	return t, nil
}

// findHeader returns the table under the line that names the columns, or nil. A title may
// mention the columns too, so it takes the last such line above the rows.
func findHeader(source string, chosen columnChoice, preferFrames bool) *table {
	var found *topLine
	for l := range topLines(source) {
		if found != nil && l.line == found.line {
			continue // This is the header again, split at another separator.
		}
		if l.isRow() && found != nil {
			if found.isComment && found.separator == ' ' && l.separator == '\t' {
				found.separator = '\t' // as under "# id frame x y"
			}
			return &found.table
		}
		// A row could match the chosen columns by accident.
		isData := l.isRow() && chosen != (columnChoice{})
		isCommentUnderHeader := found != nil && l.isComment && !found.isComment
		if isData || isCommentUnderHeader {
			continue
		}
		l.mapping = newMapping(l.asHeader(), chosen, preferFrames)
		if l.isComplete() && !chosen.isByNumber() {
			found = &l
		}
	}
	if found == nil {
		return nil
	}
	return &found.table
}

// isByNumber reports whether t, id, x and y are all chosen by number, so that any line would fit.
func (c columnChoice) isByNumber() bool {
	return !slices.ContainsFunc(c.columns[:columnZ], func(name string) bool {
		return name == "" || strings.Trim(name, digits+"+") != ""
	})
}

// findFirstRow is for a file in which no line has the names of all columns. The line above
// the first row is then its header, if it looks like one.
func findFirstRow(source string, chosen columnChoice, preferFrames bool) (*table, error) {
	var row, widest *topLine
	above := map[rune]*topLine{}
	for l := range topLines(source) {
		if row != nil && l.line > row.line {
			break
		}
		switch {
		case !l.isRow():
			if row == nil {
				above[l.separator] = &l
			}
			if widest == nil || len(l.cells) > len(widest.cells) {
				widest = &l
			}
		case row == nil || (row.separator == ',' && l.separator != ' '): // its commas are decimal marks
			row = &l
		}
	}
	if row == nil && widest == nil {
		return nil, errors.New(`it has no header and no rows of numbers; a trace is a table such as "t,id,x,y"`)
	}
	if row == nil {
		return widest.underHeader(chosen, preferFrames)
	}
	if h := above[row.separator]; h != nil && h.isHeaderOf(row) {
		if t, err := h.underHeader(chosen, preferFrames); err == nil || !h.isComment {
			return t, err
		}
	}
	return row.withoutHeader(chosen)
}

// underHeader returns the table that has this line as its header, or an error that says which column is missing.
func (l topLine) underHeader(chosen columnChoice, preferFrames bool) (*table, error) {
	l.mapping = newMapping(l.asHeader(), chosen, preferFrames)
	if len(l.unknown) > 0 {
		return nil, lineError(l.line, "--columns names %q, which the header does not have; it has %s",
			text.Clip(l.unknown[0]), l.numbered())
	}
	if missing := l.missing(); len(missing) > 0 {
		return nil, lineError(l.line, "the header has no column %q, nor another usual name for it; "+
			"give a heading or a number with --columns %s=…; the columns are %s", missing[0], strings.Join(missing, "=…,"), l.numbered())
	}
	return &l.table, nil
}

// withoutHeader returns the table that has this line as its first row.
func (l topLine) withoutHeader(chosen columnChoice) (*table, error) {
	guess, layout := l.guessColumns()
	isGuess := false
	for column, number := range guess {
		if chosen.columns[column] == "" && number > 0 {
			chosen.columns[column] = strconv.Itoa(number)
			isGuess = true
		}
	}
	l.mapping = newMapping(make(header, len(l.cells)), chosen, false)
	if len(l.unknown) > 0 {
		return nil, lineError(l.line, "--columns names %q, but the file has no header and %d columns; its first row is %s",
			text.Clip(l.unknown[0]), len(l.cells), l.numbered())
	}
	if !l.isComplete() {
		return nil, lineError(l.line, "it has no header, so give the numbers of t, id, x and y, as with --columns 1,2,3,4; "+
			"its first row is %s", l.numbered())
	}
	if isGuess {
		l.guesses.add("The file has no header, so columns %s were read as t, id, x and y%s. If that is wrong, give --columns.",
			strings.Join(chosen.columns[:columnZ], ", "), layout)
	}
	l.above = l.line - 1
	l.body = l.withLine
	return &l.table, nil
}

// guessColumns returns the numbers of t, id, x and y in a well-known layout that the row
// fits, and words that describe it. They are 0 if none fits.
func (l topLine) guessColumns() ([columnZ]int, string) {
	isZero := func(cell string) bool {
		v, err := strconv.ParseFloat(cell, 64)
		return err == nil && v == 0
	}
	width := len(l.cells)
	if trim(l.cells[width-1]) == "" {
		width--
	}
	switch {
	case width == 4 && isDateOrTime(trim(l.cells[1])):
		return [...]int{2, 1, 3, 4}, ""
	case width == 4 || width == 5:
		return [...]int{1, 2, 3, 4}, ""
	case width == 8 && l.separator != ',' && isZero(l.cells[3]):
		return [...]int{1, 2, 3, 5}, ", as in ETH's obsmat files"
	case (width == 9 || width == 10) && l.separator == ',':
		return [...]int{1, 2, 3, 4}, ", as in MOT files, where that is the corner of a box in pixels"
	}
	return [columnZ]int{}, ""
}

// numbered lists the line's cells with their numbers, as --columns takes them.
func (l topLine) numbered() string {
	var list []string
	for i, cell := range l.cells[:min(len(l.cells), maxListedHeadings)] {
		list = append(list, fmt.Sprintf("%d %q", i+1, text.Clip(trim(cell))))
	}
	if more := len(l.cells) - maxListedHeadings; more > 0 {
		list = append(list, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(list, ", ")
}
