package trace

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// noID names the object whose rows have an empty id, as a ball's often do.
const noID = "(no id)"

// rowReader turns a table's cells into numbers, in two passes. The first, survey, learns how
// the file writes numbers and dates. The second, add, parses the rows.
type rowReader struct {
	table     *table
	notation  notation
	calendar  *calendar // nil if the times are numbers
	hasTime   bool      // whether the survey has seen one
	hasZ      bool      // whether any row has one
	isDegrees bool
	objects   map[string]int
	parts     map[string]int
	rows      []row
	// These count the rows that lack a value.
	withoutPosition, withoutZ, withoutID faultCount
}

// row is one sample as the file has it.
type row struct {
	Sample
	at         float64 // in the file's unit at first, and then in whole microseconds
	line, part int32
	isAbsent   bool // it has an id and no position
}

// faultCount counts the rows that have some fault.
type faultCount struct{ count, firstLine int }

func (t *faultCount) note(line int) {
	t.count++
	t.firstLine = cmp.Or(t.firstLine, line)
}

func (t faultCount) String() string {
	if t.count == 1 {
		return fmt.Sprintf("line %d", t.firstLine)
	}
	return fmt.Sprintf("%d places, the first on line %d", t.count, t.firstLine)
}

// readRows reads a table into a log whose times are in microseconds.
func readRows(t *table, f Format, chosen columnChoice) (*movementLog, error) {
	r := rowReader{table: t, objects: map[string]int{}, parts: map[string]int{}}
	r.isDegrees = chosen.degrees || t.namesDegrees()
	if err := t.each(r.survey); err != nil {
		return nil, err
	}
	if err := r.notation.settle(t.separator); err != nil {
		return nil, err
	}
	if r.calendar != nil {
		r.calendar.settle()
	}
	if err := t.each(r.add); err != nil {
		return nil, err
	}
	log := &movementLog{warnings: slices.Clone(t.guesses)}
	if err := r.checkRows(&log.warnings); err != nil {
		return nil, err
	}
	log.names = r.sortNames()
	sortRows(r.rows)
	if err := r.convertTimes(log, f, chosen); err != nil {
		return nil, err
	}
	if r.isDegrees {
		projectDegrees(r.rows, chosen.degrees, &log.warnings)
	} else if chosen.columns[columnX] == "" {
		checkPlane(r.rows, &log.warnings)
	}
	if len(r.parts) > 1 && (chosen.part != "" || hasSharedPart(r.rows, len(r.parts))) {
		separateParts(r.rows, len(r.parts), &t.mapping, &log.warnings)
	}
	return log, log.gather(r.rows)
}

func (r *rowReader) survey(line int, _ string, c cells) error {
	r.hasZ = r.hasZ || !isMissing(c[columnZ])
	if !r.hasTime && c[columnT] != "" {
		r.hasTime = true
		if isDateOrTime(c[columnT]) {
			r.calendar = new(calendar)
		}
	}
	if r.calendar != nil {
		r.calendar.observe(c[columnT])
	} else {
		r.notation.observe(line, c[columnT])
	}
	for _, cell := range c[columnX:] {
		r.notation.observe(line, cell)
	}
	return nil
}

func (r *rowReader) add(line int, part string, c cells) error {
	added := row{line: int32(line), isAbsent: isMissing(c[columnX]) && isMissing(c[columnY])}
	var err error
	if !added.isAbsent {
		added.Pos, err = r.position(line, c)
		if err != nil {
			return err
		}
		added.isAbsent = r.isDegrees && isNoFix(added.Pos)
	}
	if added.isAbsent {
		r.withoutPosition.note(line)
	}
	timeIsPlausible := c[columnT] == "" || isNumber(c[columnT]) || isDateOrTime(c[columnT])
	if added.isAbsent && c[columnID] == "" && timeIsPlausible {
		return nil // a step in which nothing exists
	}
	added.at, err = r.number(line, columnT, c)
	if err != nil {
		return err
	}
	added.Object, err = r.object(line, c[columnID])
	if err != nil {
		return err
	}
	added.part = int32(indexOf(r.parts, part))
	r.rows = append(r.rows, added)
	return nil
}

func (r *rowReader) position(line int, c cells) (deadreckon.Vec, error) {
	x, errX := r.number(line, columnX, c)
	y, errY := r.number(line, columnY, c)
	pos := deadreckon.Vec{X: x, Y: y}
	err := cmp.Or(errX, errY)
	if err != nil {
		return pos, err
	}
	switch {
	case r.isDegrees && !isOnEarth(pos) && !isNoFix(pos):
		err = lineError(line, "longitude %s and latitude %s are no place on Earth in degrees", decimal(x), decimal(y))
	case !isMissing(c[columnZ]):
		pos.Z, err = r.number(line, columnZ, c)
	case r.hasZ:
		r.withoutZ.note(line)
	}
	return pos, err
}

func (r *rowReader) number(line, column int, c cells) (v float64, err error) {
	switch cell := c[column]; {
	case cell == "":
		return 0, lineError(line, "%s is empty; fill it in, or leave the row out if the object is absent", columnNames[column])
	case column != columnT:
		v, err = r.notation.parse(cell, maxNumber)
	case r.calendar != nil:
		v, err = r.calendar.parse(cell)
	default:
		v, err = r.notation.parse(cell, maxTime)
	}
	if err != nil {
		return 0, lineError(line, "%s is %q, %v", columnNames[column], text.Clip(c[column]), err)
	}
	return v, nil
}

func (r *rowReader) object(line int, cell string) (int, error) {
	name := unescapeFormula(cell)
	if name == "" {
		name = noID
		r.withoutID.note(line)
	}
	if object, known := r.objects[name]; known {
		return object, nil
	}
	if strings.ContainsFunc(name, unicode.IsControl) {
		return 0, lineError(line, "the id %q has a control character in it", text.Clip(name))
	}
	return indexOf(r.objects, name), nil
}

// indexOf returns a name's index. A new name gets the next free index.
func indexOf(indexes map[string]int, name string) int {
	index, known := indexes[name]
	if !known {
		index = len(indexes)
		indexes[strings.Clone(name)] = index
	}
	return index
}

// checkRows reports the rows that lack a value, as a warning or as an error.
func (r *rowReader) checkRows(w *warnings) error {
	hasPosition := slices.ContainsFunc(r.rows, func(r row) bool { return !r.isAbsent })
	switch {
	case !hasPosition && r.withoutPosition.count > 0:
		return errors.New("none of its rows has a position")
	case !hasPosition:
		return lineError(r.table.line, "there are no rows under this header")
	case r.withoutID.count == 1:
		return lineError(r.withoutID.firstLine, "id is empty; fill it in, or leave the row out if the object is absent")
	case r.withoutID.count > 1:
		w.add("The id is empty (%v). Those rows were read as one object, %q.", r.withoutID, noID)
	}
	if r.withoutPosition.count > 0 {
		w.add("The position is missing (%v). Such a row is skipped, and if it has an id, that object is absent then.", r.withoutPosition)
	}
	if r.withoutZ.count > 0 {
		w.add("The value of z is missing (%v). It was read as 0.", r.withoutZ)
	}
	return nil
}

// sortNames returns the sorted ids that have a position, and renumbers the rows' objects to match.
// Shorter names come first, so that numeric ids are in numeric order.
func (r *rowReader) sortNames() []string {
	hasPosition := make([]bool, len(r.objects))
	for i := range r.rows {
		if !r.rows[i].isAbsent {
			hasPosition[r.rows[i].Object] = true
		}
	}
	r.rows = slices.DeleteFunc(r.rows, func(r row) bool { return !hasPosition[r.Object] })
	rank := make([]int, len(r.objects))
	maps.DeleteFunc(r.objects, func(_ string, object int) bool { return !hasPosition[object] })
	names := slices.SortedFunc(maps.Keys(r.objects), func(a, b string) int {
		return cmp.Or(len(a)-len(b), strings.Compare(a, b))
	})
	for i, name := range names {
		rank[r.objects[name]] = i
	}
	for i := range r.rows {
		r.rows[i].Object = rank[r.rows[i].Object]
	}
	return names
}

func sortRows(rows []row) {
	slices.SortFunc(rows, func(a, b row) int {
		if a.at != b.at {
			return cmp.Compare(a.at, b.at)
		}
		return cmp.Or(a.Object-b.Object, int(a.line-b.line))
	})
}

// convertTimes makes the rows' times whole microseconds, so that 0.3 and
// 0.30000000000000004 are one time.
func (r *rowReader) convertTimes(log *movementLog, f Format, chosen columnChoice) error {
	t := r.table
	if r.calendar != nil {
		if f.FrameRate != 0 || f.TimeUnit != "" || chosen.frames {
			return fmt.Errorf(
				"%s holds dates or times of day, so it has no frame rate and no other unit; leave out --fps and --time-unit",
				t.label(t.time),
			)
		}
		r.calendar.warn(&log.warnings)
		log.startsAtZero = true
		return nil
	}
	column := timeColumn{
		heading: t.header[t.time], label: t.label(t.time), hasHeader: t.hasHeader(), isFrames: chosen.frames,
		isWhole: !slices.ContainsFunc(r.rows, func(r row) bool { return !isWhole(r.at) }),
		first:   r.rows[0].at, last: r.rows[len(r.rows)-1].at, step: usualStep(r.rows),
	}
	unit, err := column.unit(f, &log.warnings)
	if err != nil {
		return lineError(t.line, "%v", err)
	}
	log.startsAtZero = unit.isDate
	for i := range r.rows {
		row := &r.rows[i]
		row.at = math.Round(row.at * unit.microseconds)
		if math.Abs(row.at) > maxNumber*1e6 {
			return lineError(int(row.line), "t is too large")
		}
	}
	sortRows(r.rows) // rounding may have joined two times
	return nil
}

// eachMove visits each pair of consecutive rows of one object. The rows must be in order of time.
func eachMove(rows []row, visit func(from, to *row)) {
	var last []*row // by object
	for i := range rows {
		to := &rows[i]
		if to.isAbsent {
			continue
		}
		if missing := to.Object + 1 - len(last); missing > 0 {
			last = append(last, make([]*row, missing)...)
		}
		if from := last[to.Object]; from != nil && from.at != to.at {
			visit(from, to)
		}
		last[to.Object] = to
	}
}

// usualStep returns the median time between two rows of one object, or 1 if no object has
// two rows. If a fifth of those times are far shorter than the median, the longer gaps must be
// missing rows, so it returns the shorter time.
func usualStep(rows []row) float64 {
	var steps []float64
	eachMove(rows, func(from, to *row) { steps = append(steps, to.at-from.at) })
	median := quantile(steps, 0.5)
	short := quantile(steps, 0.2)
	if short < 0.6*median && short > median/pauseSteps {
		return short
	}
	return cmp.Or(median, 1)
}

// quantile sorts the values and returns the given quantile, from 0 to 1, rounding down. It returns 0 if there are no values.
func quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[int(share*float64(len(values)-1))]
}
