package trace

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// MaxSize is the most bytes that [Read] takes, which is about nine million rows.
const MaxSize = 256 << 20

// Read takes a table with the columns t, id, x, y and perhaps z, in the forms that
// docs/bench.md lists. An error names the line and the cause. The order of the rows
// makes no difference to the result.
func Read(r io.Reader) (*Trace, error) {
	data, err := readWithinLimit(r)
	if err != nil {
		return nil, err
	}
	source, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	table, err := findTable(source)
	if err != nil {
		return nil, err
	}
	b := builder{table: table, objects: map[string]int{}, frames: map[float64]*[]row{}}
	if err := table.each(b.survey); err != nil {
		return nil, err
	}
	if err := b.notation.settle(table.separator); err != nil {
		return nil, err
	}
	if err := table.each(b.add); err != nil {
		return nil, err
	}
	return b.trace()
}

func readWithinLimit(r io.Reader) ([]byte, error) {
	tooLarge := fmt.Errorf("it is larger than %d MiB, the most for a trace; keep a shorter span or fewer columns", MaxSize>>20)
	if file, isFile := r.(fs.File); isFile {
		if info, err := file.Stat(); err == nil && info.Size() > MaxSize {
			return nil, tooLarge
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if len(data) > MaxSize {
		return nil, tooLarge
	}
	return data, err
}

// builder gathers a table's rows by time.
type builder struct {
	table    *table
	notation notation
	solid    bool // whether any row has a z
	objects  map[string]int
	frames   map[float64]*[]row
}

type row struct {
	Sample
	line int
}

func (b *builder) survey(line int, c cells) error {
	b.solid = b.solid || c[columnZ] != ""
	for _, column := range [...]int{columnT, columnX, columnY, columnZ} {
		b.notation.see(line, c[column])
	}
	return nil
}

func (b *builder) add(line int, c cells) error {
	var v [columns]float64
	for column, cell := range c {
		var err error
		switch {
		case column == columnZ && !b.solid:
		case cell == "":
			return lineError(line, "%s is empty; fill it in, or leave the row out if the object is absent", columnNames[column])
		case column != columnID:
			if v[column], err = b.notation.parse(cell); err != nil {
				return lineError(line, "%s is %q, %v", columnNames[column], text.Clip(cell), err)
			}
		}
	}
	name := unguard(c[columnID])
	object, known := b.objects[name]
	if !known {
		if strings.ContainsFunc(name, unicode.IsControl) {
			return lineError(line, "the id %q has a control character in it", text.Clip(name))
		}
		object = len(b.objects)
		b.objects[strings.Clone(name)] = object
	}
	// To the microsecond, so that 0.3 and 0.30000000000000004 are one time.
	at := math.Round(v[columnT]*b.table.microseconds) / 1e6
	frame := b.frames[at]
	if frame == nil {
		frame = new([]row)
		b.frames[at] = frame
	}
	*frame = append(*frame, row{Sample{object, deadreckon.Vec{X: v[columnX], Y: v[columnY], Z: v[columnZ]}}, line})
	return nil
}

func (b *builder) trace() (*Trace, error) {
	switch len(b.frames) {
	case 0:
		return nil, lineError(b.table.line, "there are no rows under this header")
	case 1:
		return nil, errors.New("all of its rows have the same t, and movement needs at least two times")
	}
	// Shorter names first, so that those which are numbers come in their order.
	t := &Trace{Names: slices.SortedFunc(maps.Keys(b.objects), func(a, b string) int {
		return cmp.Or(len(a)-len(b), strings.Compare(a, b))
	})}
	rank := make([]int, len(t.Names))
	for i, name := range t.Names {
		rank[b.objects[name]] = i
	}
	for _, at := range slices.Sorted(maps.Keys(b.frames)) {
		rows := *b.frames[at]
		delete(b.frames, at)
		for i := range rows {
			rows[i].Object = rank[rows[i].Object]
		}
		if err := t.addFrame(at, rows); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *Trace) addFrame(at float64, rows []row) error {
	slices.SortFunc(rows, func(a, b row) int { return cmp.Or(a.Object-b.Object, a.line-b.line) })
	samples := make([]Sample, 0, len(rows))
	for i, r := range rows {
		if i == 0 || r.Object != rows[i-1].Object {
			samples = append(samples, r.Sample)
		} else if r.Pos != rows[i-1].Pos {
			return lineError(r.line, "the id %q is in two places at t = %s; the other is on line %d",
				text.Clip(t.Names[r.Object]), decimal(at), rows[i-1].line)
		}
	}
	t.Frames = append(t.Frames, Frame{at, samples})
	return nil
}

func lineError(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}
