package trace

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// microsecondsIn has the units of time that a heading or a [Format] may name.
var microsecondsIn = map[string]float64{
	"d": 86400e6, "days": 86400e6, "h": 3600e6, "hours": 3600e6, "min": 60e6, "minutes": 60e6,
	"s": 1e6, "sec": 1e6, "secs": 1e6, "seconds": 1e6,
	"ms": 1e3, "msec": 1e3, "millis": 1e3, "milliseconds": 1e3,
	"us": 1, "µs": 1, "μs": 1, "usec": 1, "micros": 1, "microseconds": 1,
	"ns": 1e-3, "nanos": 1e-3, "nanoseconds": 1e-3,
}

const (
	timeUnits = "d, h, min, s, ms, us or ns"
	// assumedStep is the microseconds between samples when a file has frame numbers and no frame rate.
	assumedStep = 100_000
	// If the seconds between samples are outside this range, the times are probably in another unit.
	minStepSeconds, maxStepSeconds = 0.0009, 5
	// Whole-number times that span at least this much may be frame numbers.
	minFrameSpan = 30
	// minUnixTime is a date in 1973. Later Unix times in seconds stay under 1,000 times this for centuries.
	minUnixTime = 1e8
)

// timeColumn is what a table's times look like, before their unit is known.
type timeColumn struct {
	heading     heading
	label       string
	hasHeader   bool
	isFrames    bool // whether the format says that they count frames
	isWhole     bool // whether all are whole numbers
	first, last float64
	step        float64 // the usual step between an object's rows
}

// timeUnit is the unit of a table's times.
type timeUnit struct {
	microseconds float64
	// isDate is set for times that count from 1970, whose trace is made to start at 0.
	isDate bool
}

// unit returns the unit that the format or the heading gives, or else guesses it.
func (c timeColumn) unit(f Format, w *warnings) (timeUnit, error) {
	named := cmp.Or(strings.ToLower(f.TimeUnit), c.heading.unit)
	if named == "" && microsecondsIn[c.heading.name] != 0 && len(c.heading.name) > 1 {
		named = c.heading.name
	}
	hasFrameName := slices.Contains(frameNames, c.heading.name) || slices.Contains(frameNames, named)
	switch {
	case f.FrameRate != 0:
		if !c.isWhole {
			w.add("With --fps, the values of %s were read as frame numbers, but some are not whole numbers.", c.label)
		}
		return timeUnit{microseconds: 1e6 / f.FrameRate}, nil
	case microsecondsIn[named] != 0 && !c.isFrames:
		return timeUnit{microseconds: microsecondsIn[named]}, nil
	case c.isFrames, c.isWhole && (hasFrameName || (!c.hasHeader && c.first < minUnixTime)):
		w.add("The values of %s look like frame numbers, and the frame rate is not known. "+
			"It was taken as %.4g a second, which puts samples 100 ms apart. "+
			"The figures depend on it, so give the true rate with --fps.", c.label, c.step*1e6/assumedStep)
		return timeUnit{microseconds: assumedStep / c.step}, nil
	case hasFrameName:
		w.add("The values of %s are not whole frame numbers, so they were read as seconds. "+
			"If that is wrong, give --fps or --time-unit.", c.label)
		return timeUnit{microseconds: 1e6}, nil
	case named != "" && named != "utc":
		return timeUnit{}, fmt.Errorf("t is in %q; give its unit with --time-unit (%s), or a frame rate with --fps",
			text.Clip(named), timeUnits)
	}
	return c.guessUnit(w), nil
}

// guessUnit is for a column of times that names no unit.
func (c timeColumn) guessUnit(w *warnings) timeUnit {
	for _, unit := range []string{"nanoseconds", "microseconds", "milliseconds"} {
		if c.first*microsecondsIn[unit] >= minUnixTime*1e6 {
			w.add("The values of %s are too large for seconds, so they were read as %s since 1970. "+
				"If that is wrong, give --time-unit.", c.label, unit)
			return timeUnit{microseconds: microsecondsIn[unit], isDate: true}
		}
	}
	// A spreadsheet counts days from 1900, so these are the years from 1982 to 2064.
	mayBeDays := c.first > 30_000 && c.first < 60_000
	if c.step < minStepSeconds || (mayBeDays && (c.step < 5*minStepSeconds || strings.Contains(c.heading.name, "date"))) {
		w.add("The values of %s were read as seconds, which puts %.3g ms between samples. "+
			"If they are days, as a spreadsheet stores dates, give --time-unit d; if seconds, --time-unit s.", c.label, c.step*1e3)
		return timeUnit{microseconds: 1e6}
	}
	const maxUnixStep = 1000 // seconds; a longer step is more likely a counter of microseconds
	isUnixTime := c.first >= 10*minUnixTime && c.step < maxUnixStep
	// Our own t and SUMO's timestep_time are in seconds by definition.
	mayBeFrames := c.isWhole && c.last-c.first >= minFrameSpan && c.heading.name != "t" && c.heading.name != "timesteptime"
	if (c.step >= maxStepSeconds || mayBeFrames) && !isUnixTime {
		w.add("The values of %s were read as seconds, which puts %.6g s between samples. "+
			"If they are milliseconds, give --time-unit ms; if frame numbers, --fps; if seconds, --time-unit s.", c.label, c.step)
	}
	return timeUnit{microseconds: 1e6}
}

func isWhole(v float64) bool { return v == math.Trunc(v) }
