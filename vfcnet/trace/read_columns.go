package trace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// The columns. All but z are required.
const (
	columnT = iota
	columnID
	columnX
	columnY
	columnZ
	columns
)

var columnNames = [columns]string{"t", "id", "x", "y", "z"}

// mapping says where in a row each value is. A column that is missing is -1.
type mapping struct {
	header header
	time   int
	date   int   // the date's column, if the date and the time of day are separate
	id     []int // their cells are joined
	parts  []int
	// positions has one entry, or one for each object if the table has no id column.
	positions []position
	// unknown lists the chosen names that the header does not have.
	unknown []string
	// guesses has a warning for each column that was guessed.
	guesses warnings
}

// newMapping takes the chosen columns, and finds the others by their usual names.
func newMapping(h header, chosen columnChoice, preferFrames bool) mapping {
	m := mapping{header: h, date: -1}
	m.findTime(chosen.columns[columnT], preferFrames || chosen.frames)
	m.parts = m.findAll(chosen.part)
	if chosen.part == "" {
		m.parts = h.named(partNames...)
	}
	m.id = m.findAll(chosen.columns[columnID])
	if chosen.columns[columnID] == "" {
		m.id = h.named(idNames...)
		m.id = m.id[:min(1, len(m.id))]
	}
	if len(m.id) == 0 && chosen.columns[columnX] == "" && m.findObjectColumns() {
		return m
	}
	if len(m.id) == 0 {
		m.guessID()
	}
	m.findPosition(chosen)
	m.parts = slices.DeleteFunc(m.parts, func(column int) bool { return column == m.time || slices.Contains(m.id, column) })
	return m
}

// find returns the column with that heading or number, or -1.
func (m *mapping) find(name string) int {
	column := slices.IndexFunc(m.header, func(h heading) bool { return strings.EqualFold(h.text, name) })
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(m.header) {
		column = number - 1
	}
	if wanted := newHeading(name).name; column < 0 && wanted != "" {
		column = m.header.first(wanted)
	}
	if column < 0 {
		m.unknown = append(m.unknown, name)
	}
	return column
}

// findAll returns the columns of a list such as "team+shirt".
func (m *mapping) findAll(names string) []int {
	var found []int
	for name := range strings.FieldsFuncSeq(names, func(c rune) bool { return c == '+' }) {
		found = append(found, m.find(trim(name)))
	}
	return found
}

func (m *mapping) findTime(chosen string, preferFrames bool) {
	switch {
	case chosen != "":
		m.time = m.find(chosen)
	case preferFrames:
		m.time = m.header.first(slices.Concat(frameNames, timeNames)...)
	default:
		m.time = m.header.first(slices.Concat(timeNames, frameNames)...)
	}
	if date := m.header.first("date"); m.time < 0 && chosen == "" {
		m.time = date
	} else if date != m.time {
		m.date = date
	}
}

// findObjectColumns looks for a wide table, in which each object has its own x and y columns. It reports whether it found one.
func (m *mapping) findObjectColumns() bool {
	usual, objects := m.header.positions()
	if len(objects) == 0 {
		objects = m.header.spanning()
	}
	if len(usual) > 0 || len(objects) < 2 {
		return false
	}
	m.positions = objects
	m.guesses.add("The table has no id column, so %d pairs of columns were read as one object each, from %s to %s.",
		len(objects), m.label(objects[0].x), m.label(objects[len(objects)-1].x))
	return true
}

// guessID takes a column such as "robot_id", if the header has only one.
func (m *mapping) guessID() {
	var found []int
	for i, h := range m.header {
		endsInID := len(h.words) > 1 && h.words[len(h.words)-1] == "id"
		hasOtherUse := i == m.time || slices.Contains(frameNames, h.name) || slices.Contains(m.parts, i)
		if endsInID && !hasOtherUse {
			found = append(found, i)
		}
	}
	if len(found) == 1 {
		m.id = found
		m.guesses.add("The ids were taken from %s. If that is wrong, give --columns id=NAME.", m.label(found[0]))
	}
}

func (m *mapping) findPosition(chosen columnChoice) {
	usual, others := m.header.positions()
	p := position{x: m.header.axis("x", ""), y: m.header.axis("y", ""), z: -1}
	if all := slices.Concat(usual, others); len(all) > 0 {
		p = all[0]
	}
	if name := chosen.columns[columnX]; name != "" {
		p.x = m.find(name)
		m.followX(&p)
	} else if p.name != "" && len(usual) != 1 {
		m.guesses.add("The positions were taken from %s and %s. "+
			"If that is wrong, give --columns x=NAME,y=NAME.", m.label(p.x), m.label(p.y))
	}
	if name := chosen.columns[columnY]; name != "" {
		p.y = m.find(name)
	}
	if p.z == p.y || p.z == p.x {
		p.z = -1 // as with y=z, for a game whose y is the height
	}
	if name := chosen.columns[columnZ]; name != "" {
		p.z = m.find(name)
	}
	m.positions = []position{p}
}

// followX takes the y and z that belong to a chosen x.
func (m *mapping) followX(p *position) {
	p.z = -1
	if p.x < 0 {
		return
	}
	if q, isAxis := m.header[p.x].qualifier("x"); isAxis {
		p.y = m.header.axis("y", q)
		p.z = m.header.axis("z", q)
	}
}

// missing returns the needed columns that were not found.
func (m *mapping) missing() []string {
	var names []string
	p := m.positions[0]
	for column, found := range []bool{m.time >= 0, len(m.id) > 0 || len(m.positions) > 1, p.x >= 0, p.y >= 0} {
		if !found {
			names = append(names, columnNames[column])
		}
	}
	return names
}

func (m *mapping) isComplete() bool { return len(m.unknown) == 0 && len(m.missing()) == 0 }

// checkShared returns an error if one column would be read as two different values.
func (m *mapping) checkShared() error {
	used := append([]int{m.time}, m.id...)
	for _, p := range m.positions {
		used = append(used, p.x, p.y, p.z)
	}
	for i, column := range used {
		if column >= 0 && slices.Contains(used[:i], column) {
			return fmt.Errorf("%s would be read as two different values; name each of t, id, x and y with --columns", m.label(column))
		}
	}
	return nil
}

// checkDuplicateHeadings returns an error if a column in use has the same heading as another, unless it was chosen by its number.
func (m *mapping) checkDuplicateHeadings(chosen columnChoice) error {
	p := m.positions[0]
	used := [columns]int{m.time, -1, p.x, p.y, p.z}
	if len(m.id) > 0 {
		used[columnID] = m.id[0]
	}
	for role, column := range used {
		if column < 0 || m.header[column].plain == "" || chosen.columns[role] == strconv.Itoa(column+1) {
			continue
		}
		for other, h := range m.header {
			if other != column && h.plain == m.header[column].plain {
				return fmt.Errorf("columns %d and %d are both called %q; choose one, as with --columns %s=%[1]d",
					min(column, other)+1, max(column, other)+1, text.Clip(h.plain), columnNames[role])
			}
		}
	}
	return nil
}

// label names a column in a message.
func (m *mapping) label(column int) string {
	if title := m.header[column].text; title != "" {
		return strconv.Quote(text.Clip(title))
	}
	return fmt.Sprintf("column %d", column+1)
}
