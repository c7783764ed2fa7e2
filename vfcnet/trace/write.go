package trace

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Writer writes frames as a table that [Read] takes.
type Writer struct {
	out       *csv.Writer
	names     []string
	width     int
	fileTimes map[float64]float64
}

// NewWriter starts a table of a trace's objects, with a z column if the trace uses one.
func NewWriter(w io.Writer, of *Trace) *Writer {
	writer := &Writer{out: csv.NewWriter(w), names: of.Names, width: columnZ, fileTimes: of.fileTimes}
	if slices.ContainsFunc(of.Frames, func(f Frame) bool {
		return slices.ContainsFunc(f.Samples, func(s Sample) bool { return s.Pos.Z != 0 })
	}) {
		writer.width = columns
	}
	writer.row(columnNames)
	return writer
}

// Frame adds a frame's rows. If [Read] moved the frame in time, as after a pause, the
// rows get the time that it had in the file, in seconds.
func (w *Writer) Frame(f Frame) {
	if inFile, moved := w.fileTimes[f.Time]; moved {
		f.Time = inFile
	}
	for _, s := range f.Samples {
		w.row(cells{decimal(f.Time), escapeFormula(w.names[s.Object]), decimal(s.Pos.X), decimal(s.Pos.Y), decimal(s.Pos.Z)})
	}
}

func (w *Writer) row(c cells) { _ = w.out.Write(c[:w.width]) } // Flush reports an error

// Flush writes what is buffered, and returns the first error of any write.
func (w *Writer) Flush() error {
	w.out.Flush()
	return w.out.Error()
}

func decimal(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

// escapeFormula puts an apostrophe before an id that a spreadsheet would run as a formula.
func escapeFormula(name string) string {
	if isFormula(name) {
		return "'" + name
	}
	return name
}

func unescapeFormula(cell string) string {
	if name, guarded := strings.CutPrefix(cell, "'"); guarded && isFormula(name) {
		return name
	}
	return cell
}

func isFormula(name string) bool {
	name = strings.TrimLeft(name, "'")
	return strings.IndexAny(name, "=+-@") == 0 && strings.Trim(name[1:], digits) != ""
}
