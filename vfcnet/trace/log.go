package trace

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// movementLog is a file's samples, grouped by time. Its times are whole microseconds.
type movementLog struct {
	names   []string
	moments []moment
	// absences has, by object, the times at which the file says that it has no position.
	absences map[int][]float64
	// step is the usual time between two samples of one object.
	step float64
	// startsAtZero is set for dates, whose seconds since 1970 are too large to keep exactly.
	startsAtZero bool
	warnings     warnings
}

// moment holds the samples that share one time.
type moment struct {
	at       float64 // in the replay
	fileTime float64
	samples  []Sample
}

// twoPlacesError says that an id has two positions at one time.
type twoPlacesError struct {
	name            string
	seconds         float64
	line, otherLine int32
}

func (e twoPlacesError) Error() string {
	return fmt.Sprintf("line %d: the id %q is in two places at t = %s; the other is on line %d. "+
		"If ids repeat between teams, join two columns, as with --columns id=team+number; if times repeat between recordings, give --columns part=NAME",
		e.line, text.Clip(e.name), decimal(e.seconds), e.otherLine)
}

// gather groups rows into moments. The rows must be sorted by time, then object, then line.
func (l *movementLog) gather(rows []row) error {
	const rowsPerConflict = 100 // More than one conflict in this many rows means that the columns are wrong.
	var conflicts faultCount
	var firstConflict error
	l.absences = map[int][]float64{}
	samples := make([]Sample, 0, len(rows))
	var previous *row
	start := 0 // of the last moment's samples
	for i := range rows {
		r := &rows[i]
		switch {
		case r.isAbsent:
			l.absences[r.Object] = append(l.absences[r.Object], r.at)
			continue
		case previous == nil || r.at != previous.at:
			start = len(samples)
			l.moments = append(l.moments, moment{at: r.at, fileTime: r.at})
		case r.Object == previous.Object:
			if r.Pos != previous.Pos {
				conflicts.note(int(r.line))
				if firstConflict == nil {
					firstConflict = twoPlacesError{name: l.names[r.Object], seconds: r.at / 1e6, line: r.line, otherLine: previous.line}
				}
			}
			samples = samples[:len(samples)-1]
		}
		samples = append(samples, r.Sample)
		l.moments[len(l.moments)-1].samples = slices.Clip(samples[start:])
		previous = r
	}
	switch {
	case conflicts.count*rowsPerConflict > len(rows):
		return firstConflict
	case len(l.moments) < 2:
		return errors.New("all of its rows have the same t, and movement needs at least two times")
	case conflicts.count > 0:
		l.warnings.add("An id has two positions at one time (%v). The later row was used.", conflicts)
	}
	l.step = usualStep(rows)
	return nil
}

func (l *movementLog) samples() int {
	count := 0
	for _, m := range l.moments {
		count += len(m.samples)
	}
	return count
}

// checkIDs warns if most ids appear only once, which suggests the wrong id column.
func (l *movementLog) checkIDs() {
	if rows := l.samples(); 4*len(l.names) > 3*rows {
		l.warnings.add("There are %d ids in %d rows, so most objects exist for one moment only. "+
			"If another column tells the objects apart, give --columns id=NAME.", len(l.names), rows)
	}
}

func (l *movementLog) trace() *Trace {
	t := &Trace{Names: l.names, Frames: make([]Frame, len(l.moments)), Warnings: l.warnings}
	origin := 0.0
	if l.startsAtZero {
		origin = l.moments[0].at
	}
	for i, m := range l.moments {
		t.Frames[i] = Frame{Time: (m.at - origin) / 1e6, Samples: m.samples}
		if m.at-origin == m.fileTime {
			continue
		}
		if t.fileTimes == nil {
			t.fileTimes = map[float64]float64{}
		}
		t.fileTimes[t.Frames[i].Time] = m.fileTime / 1e6
	}
	return t
}
