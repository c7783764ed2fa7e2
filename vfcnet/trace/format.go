package trace

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

// Format tells the reader what a file does not say about itself. With the zero value
// the reader works everything out, and lists its guesses in [Trace.Warnings].
//
// Errors and warnings refer to each field by its flag in the bench command.
type Format struct {
	// Columns (--columns) names columns by their headings, or by their numbers from 1:
	// "t=clock,id=team+shirt,x=3,y=4". The keys are t or frame, id, x or lon, y or lat,
	// z, and part. A list without keys is in the order t, id, x, y, z. Columns that are
	// left out are found by their usual names.
	Columns string
	// FrameRate (--fps) says that the times are frame numbers, and gives the frames in a second.
	FrameRate float64
	// TimeUnit (--time-unit) is the unit of times that are numbers: d, h, min, s, ms, us or ns.
	TimeUnit string
	// AsWritten (--as-written) makes each time in the file a frame, with exactly the
	// objects that have a row at that time. Nothing is resampled, and pauses are kept.
	AsWritten bool
}

// The range of a [Format]'s frame rate. Times are kept to the microsecond.
const minFrameRate, maxFrameRate = 1e-6, 1e6

// Check reports a mistake in the format itself, without reading a file.
func (f Format) Check() error {
	_, err := f.parse()
	return err
}

// columnChoice holds the columns that a [Format] names. Each is a heading or a number, or "".
type columnChoice struct {
	columns [columns]string
	part    string
	frames  bool // t counts frames
	degrees bool // x and y are longitude and latitude
}

func (f Format) parse() (columnChoice, error) {
	c, err := parseColumns(f.Columns)
	switch {
	case err != nil:
		return c, fmt.Errorf("--columns: %w", err)
	case f.FrameRate != 0 && !(f.FrameRate >= minFrameRate && f.FrameRate <= maxFrameRate):
		return c, fmt.Errorf("--fps is %v; it must be above 0, and at most a million", f.FrameRate)
	case f.TimeUnit != "" && (f.FrameRate != 0 || c.frames):
		return c, errors.New("--time-unit is for times, and --fps is for frame numbers; give only one")
	case f.TimeUnit != "" && microsecondsIn[strings.ToLower(f.TimeUnit)] == 0:
		return c, fmt.Errorf("--time-unit is %q; it must be %s", text.Clip(f.TimeUnit), timeUnits)
	}
	return c, nil
}

// columnKeys has the keys of [Format.Columns], except part.
var columnKeys = map[string]int{
	"t": columnT, "time": columnT, "frame": columnT, "id": columnID,
	"x": columnX, "lon": columnX, "y": columnY, "lat": columnY, "z": columnZ,
}

func parseColumns(list string) (columnChoice, error) {
	var c columnChoice
	if trim(list) == "" {
		return c, nil
	}
	items := strings.Split(list, ",")
	hasKeys := strings.Contains(list, "=")
	if !hasKeys && len(items) != columnZ && len(items) != columns {
		return c, errors.New("give t, id, x, y and perhaps z in that order, as in 1,2,4,5, or give keys, as in id=player")
	}
	keys := map[string]bool{}
	for i, item := range items {
		key, name, _ := strings.Cut(item, "=")
		if !hasKeys {
			key, name = columnNames[i], item
		}
		key = strings.ToLower(trim(key))
		if err := c.set(key, trim(name)); err != nil {
			return c, err
		}
		keys[key] = true
	}
	if keys["lon"] != keys["lat"] {
		return c, errors.New("give both lon and lat, or neither")
	}
	c.frames = keys["frame"]
	c.degrees = keys["lon"]
	return c, nil
}

func (c *columnChoice) set(key, name string) error {
	target := &c.part
	if column, known := columnKeys[key]; known {
		target = &c.columns[column]
	} else if key != "part" {
		return fmt.Errorf("%q is no key; use %s or part", text.Clip(key), strings.Join(slices.Sorted(maps.Keys(columnKeys)), ", "))
	}
	number, err := strconv.Atoi(name)
	switch {
	case name == "":
		return fmt.Errorf("%s needs a heading or a number, as in %[1]s=3", key)
	case err == nil && number < 1:
		return fmt.Errorf("%s is column %d, but columns count from 1", key, number)
	case *target != "":
		return fmt.Errorf("the column for %s is given twice", key)
	}
	*target = name
	return nil
}
