package trace

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// MaxSize is the largest file that [Read] accepts, in bytes. That is about nine million rows.
const MaxSize = 256 << 20

// Read takes a table of times, ids and positions, in the forms that docs/building/bench.md lists.
// It leaves out long pauses, and resamples objects that have no row at times when they
// exist. [Trace.Warnings] reports those changes, and anything that is in doubt. An error names the
// line and the cause.
func Read(r io.Reader) (*Trace, error) { return Format{}.Read(r) }

// Read is like the function [Read], for a file in this format.
func (f Format) Read(r io.Reader) (*Trace, error) {
	chosen, err := f.parse()
	if err != nil {
		return nil, err
	}
	data, err := readWithinLimit(r)
	if err != nil {
		return nil, err
	}
	source, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	table, err := findTable(source, chosen, f.FrameRate != 0)
	if err != nil {
		return nil, err
	}
	log, err := f.readBestColumns(table, chosen)
	if err != nil {
		return nil, err
	}
	log.checkIDs()
	if !f.AsWritten {
		if err := log.makeRounds(); err != nil {
			return nil, err
		}
	}
	return log.trace(), nil
}

// readBestColumns reads the table, and reads it again with another column if the rows
// show that the one with the most usual name cannot be right.
func (f Format) readBestColumns(t *table, chosen columnChoice) (*movementLog, error) {
	log, err := readRows(t, f, chosen)
	frames := t.header.first(frameNames...)
	ids := t.header.named(idNames...)
	var reason warnings
	_, inTwoPlaces := errors.AsType[twoPlacesError](err)
	canUseFrames := chosen.columns[columnT] == "" && f.TimeUnit == "" && frames >= 0 && frames != t.time
	canUseOtherID := chosen.columns[columnID] == "" && len(ids) > 1
	switch {
	case inTwoPlaces && canUseFrames:
		reason.add("An id has several positions at one value of %s, so the times were taken from %s.", t.label(t.time), t.label(frames))
		chosen.columns[columnT] = strconv.Itoa(frames + 1)
	case err == nil && canUseOtherID && len(log.names) == log.samples():
		reason.add("Each row has its own value of %s, so the ids were taken from %s.", t.label(ids[0]), t.label(ids[1]))
		chosen.columns[columnID] = strconv.Itoa(ids[1] + 1)
	default:
		return log, err
	}
	other := *t
	other.mapping = newMapping(t.header, chosen, f.FrameRate != 0)
	better, otherErr := readRows(&other, f, chosen)
	if otherErr != nil {
		return log, err
	}
	better.warnings = slices.Concat(reason, better.warnings)
	return better, nil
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

func lineError(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}
