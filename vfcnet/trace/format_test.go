package trace_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

func ExampleFormat() {
	format := trace.Format{Columns: "frame=2,id=1,x=3,y=4", FrameRate: 25}
	t, err := format.Read(strings.NewReader("Ann 100 1.5 2\nAnn 110 1.9 2\n"))
	fmt.Println(t.Names, t.Frames[0].Time, t.Frames[1].Time, t.Warnings, err)
	// Output: [Ann] 4 4.4 [] <nil>
}

// describe writes a trace in one line, with times from its start.
func describe(t *trace.Trace) string {
	var frames []string
	for _, f := range t.Frames {
		frame := fmt.Sprintf("%.6g:", f.Time-t.Frames[0].Time)
		for _, s := range f.Samples {
			frame += fmt.Sprintf(" %s(%.6g,%.6g)", t.Names[s.Object], s.Pos.X, s.Pos.Y)
		}
		frames = append(frames, frame)
	}
	return strings.Join(frames, "; ")
}

// wantWarnings checks for one warning with each of those words, and no other warning.
func wantWarnings(t *testing.T, got *trace.Trace, want ...string) {
	t.Helper()
	fits := len(got.Warnings) == len(want)
	for _, words := range want {
		fits = fits && strings.Contains(strings.Join(got.Warnings, "\n"), words)
	}
	if !fits {
		t.Errorf("the warnings are %q; want %q", got.Warnings, want)
	}
}

func read(t *testing.T, format trace.Format, source string) *trace.Trace {
	t.Helper()
	got, err := format.Read(strings.NewReader(source))
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func TestPublishedFormsReadTheSame(t *testing.T) {
	const want = "0: 7(1,2) 8(5,6); 0.1: 7(3,4) 8(7,8)"
	// In each row, T, I, X and Y stand for the values.
	for name, c := range map[string]struct {
		header, row string
		times       [2]string
		format      trace.Format
		warnings    []string
	}{
		"American football":  {header: "gameId,playId,nflId,displayName,frameId,time,x,y", row: "1,2,I,Al,9,T,X,Y", times: [2]string{"2022-09-08 20:24:05.9", "2022-09-08 20:24:06"}},
		"zones":              {header: "Timestamp,Entity,position.x,position.y", times: [2]string{"2022-09-08T23:59:59.9Z", "2022-09-09T02:00:00+02:00"}},
		"day first":          {header: "# Timestamp;MMSI;X;Y", row: "T;I;X;Y", times: [2]string{"31.01.2024 23:59:59,9", "01.02.2024 00:00:00"}},
		"date apart":         {header: "Date,Time,Player ID,PosX,PosY", times: [2]string{"1/31/2024,11:59:59.9 PM", "2/1/2024,12:00:00 AM"}},
		"named months":       {header: "time;id;x;y", row: "T;I;X;Y", times: [2]string{"31-JAN-24 23:59:59.9", "February 1, 2024 00:00:00"}},
		"a title, no header": {header: "Corridor,,,", times: [2]string{"0", "0.1"}, warnings: []string{"no header"}},
		"a stopwatch":        {header: "time,agent_id,xCenter,yCenter", times: [2]string{"00:59.95", "01:00.05"}},
		"unit in the name":   {header: "timestamp_ms,track_id,x_ft,y_ft,vx,vy", row: "T,I,X,Y,9,9", times: [2]string{"100", "200"}},
		"traffic":            {header: "timestep_time;vehicle_id;vehicle_x;vehicle_y", row: "T;I;X;Y", times: [2]string{"0.00", "0.10"}},
		"Unix milliseconds":  {header: "time,id,x,y", times: [2]string{"1650000000050", "1650000000150"}, warnings: []string{"milliseconds since 1970"}},
		"Unix microseconds":  {header: "time,id,x,y", times: [2]string{"1650000000000000", "1650000000100000"}, warnings: []string{"microseconds since 1970"}},
		"Unix nanoseconds":   {header: "time,id,x,y", times: [2]string{"1650000000000000000", "1650000000100000000"}, warnings: []string{"nanoseconds since 1970"}},
		"a unit given":       {header: "time,id,x,y", times: [2]string{"0", "100"}, format: trace.Format{TimeUnit: "ms"}},
		"frames":             {header: "tick,steamid,X,Y", times: [2]string{"4", "8"}, warnings: []string{"--fps"}},
		"frames with a rate": {header: "time,frame,player,x,y", row: "noon,T,I,X,Y", times: [2]string{"4", "7"}, format: trace.Format{FrameRate: 30}},
		"a coarse clock":     {header: "time,frame.id,nflId,x,y", row: "10:00:00,T,I,X,Y", times: [2]string{"1", "2"}, warnings: []string{`taken from "frame.id"`, "--fps"}},
		"a commented header": {header: "# Corridor\n# id frame x/m y/m", row: "I\tT\tX\tY", times: [2]string{"0", "2"}, format: trace.Format{FrameRate: 20}},
		"no header":          {row: "T\tI\tX\tY", times: [2]string{"780.0", "790.0"}, warnings: []string{"no header", "--fps"}},
		"boxes":              {row: "T,I,X,Y,20,50,1,-1,-1,-1", times: [2]string{"1", "4"}, format: trace.Format{FrameRate: 30}, warnings: []string{"MOT"}},
		"obsmat":             {row: "  T  I  X  0.0e+00  Y  1  0  1", times: [2]string{"6", "12"}, format: trace.Format{FrameRate: 60}, warnings: []string{"obsmat"}},
		"numbers, no header": {row: "I X Y 0 T car", times: [2]string{"0.5", "0.6"}, format: trace.Format{Columns: "5,1,2,3"}},
		"numbers, a header":  {header: "Zeit (ms),wer,Ost,Nord", times: [2]string{"0", "100"}, format: trace.Format{Columns: "1,2,3,4"}},
		"names":              {header: "Zeit,wer,x,y,Ost,Nord", row: "T,I,0,0,X,Y", times: [2]string{"0", "0.1"}, format: trace.Format{Columns: "t=zeit, id=wer, x=Ost, y=6"}},
		"y is the height":    {header: "t,id,x,y,z", row: "T,I,X,9,Y", times: [2]string{"0", "0.1"}, format: trace.Format{Columns: "y=z"}},
		"an unusual id":      {header: "t,robot_id,x,y", times: [2]string{"0", "0.1"}, warnings: []string{`"robot_id"`}},
		"two positions":      {header: "t,id,Global_X,Global_Y,Local_X,Local_Y", row: "T,I,0,0,X,Y", times: [2]string{"0", "0.1"}, warnings: []string{`"Local_X"`}},
		"a part for each id": {header: "t,id,x,y,session", row: "T,I,X,Y,I", times: [2]string{"0", "0.1"}},
	} {
		t.Run(name, func(t *testing.T) {
			if c.row == "" {
				c.row = "T,I,X,Y"
			}
			source := c.header + "\n"
			for i := range 4 {
				values := strings.NewReplacer("T", c.times[i%2], "I", fmt.Sprint(7+i/2), "X", fmt.Sprint(1+2*i), "Y", fmt.Sprint(2+2*i))
				source += values.Replace(c.row) + "\n"
			}
			got := read(t, c.format, source)
			if describe(got) != want {
				t.Errorf("got %s from\n%s", describe(got), source)
			}
			wantWarnings(t, got, c.warnings...)
		})
	}
}

func TestWhatIsInDoubtGivesAWarning(t *testing.T) {
	for _, c := range []struct{ source, want, warning string }{
		{"t;id;x;y\n0;;;\n1;a;1;2\n2;a;3;4", "0: a(1,2); 1: a(3,4)", "position is missing (line 2)"},
		{"t,id,x,y,z\n0,a,1,2,\n1,a,3,4,5", "0: a(1,2); 1: a(3,4)", "z is missing (line 2)"},
		{"t,id,x,y\n0,,1,2\n1,,3,4", "0: (no id)(1,2); 1: (no id)(3,4)", "id is empty"},
		{"t,id,x,y\n0,a,1,2\n40,a,3,4", "0: a(1,2); 40: a(3,4)", "milliseconds"},
		{"t,id,x,y\n0,a,9.1,38.7\n1,a,9.1002,38.7", "0: a(9.1,38.7); 1: a(9.1002,38.7)", "degrees"},
		{"t,id,x,y\n45000,a,1,2\n45000.002,a,3,4", "0: a(1,2); 0.002: a(3,4)", "--time-unit d"},
		{"t,id,x,y\n10:30,a,1,2\n10:31,a,3,4", "0: a(1,2); 1: a(3,4)", "minutes and seconds"},
		{"t,id,x,y\n01/02/2024,a,1,2\n02/02/2024,a,3,4", "0: a(1,2); 86400: a(3,4)", "day first"},
		{"t,id,x,y\n0,a,1,2\n1,b,3,4", "0: a(1,2); 1: b(3,4)", "one moment only"},
		{"id,t,mmsi,x,y\n1,0,a,1,2\n2,1,a,3,4", "0: a(1,2); 1: a(3,4)", `taken from "mmsi"`},
		{"t,red_x,red_y,ball_x,ball_y\n0,1,2,5,6\n1,3,4,7,8", "0: red(1,2) ball(5,6); 1: red(3,4) ball(7,8)", "no id column"},
		{"Time [s],Al,,Ball,\n0,1,2,5,6\n1,3,4,7,8", "0: Al(1,2) Ball(5,6); 1: Al(3,4) Ball(7,8)", "no id column"},
		{
			"play,t,id,x,y\nA,0,a,1,1\nA,1,a,2,2\nA,1,b,3,3\nB,0,c,4,4\nB,1,c,5,5",
			"0: a(1,1); 1: a(2,2) b(3,3); 2: c(4,4); 3: c(5,5)", `2 parts, told apart by "play"`,
		},
	} {
		got := read(t, trace.Format{}, c.source)
		if describe(got) != c.want {
			t.Errorf("got %s from\n%s", describe(got), c.source)
		}
		wantWarnings(t, got, c.warning)
	}
}

func TestAColumnThatMayCountFramesGivesAWarning(t *testing.T) {
	rows := ""
	for i := range 50 {
		rows += fmt.Sprintf("%d,a,%[1]d,0\n", i)
	}
	wantWarnings(t, read(t, trace.Format{}, "timestamp,id,x,y\n"+rows), "if frame numbers, --fps")
	wantWarnings(t, read(t, trace.Format{TimeUnit: "s"}, "timestamp,id,x,y\n"+rows))
	wantWarnings(t, read(t, trace.Format{}, "t,id,x,y\n"+rows))
}

func TestDegreesBecomeMetres(t *testing.T) {
	// At 60° a degree of longitude is half as long as one of latitude. The ship crosses 180°.
	const rows = "0,a,60,179.999\n1,a,60.001,-179.999\n2,a,91,181\n"
	named := read(t, trace.Format{}, "t,mmsi,LAT,LON\n"+rows)
	wantWarnings(t, named, "into metres", "position is missing (line 4)")
	chosen := read(t, trace.Format{Columns: "lat=x,lon=y"}, "t,id,x,y\n"+rows)
	wantWarnings(t, chosen, "position is missing")
	for _, got := range []*trace.Trace{named, chosen} {
		move := got.Frames[1].Samples[0].Pos.Sub(got.Frames[0].Samples[0].Pos)
		if math.Abs(move.X-111.2) > 0.1 || math.Abs(move.Y-111.2) > 0.1 {
			t.Errorf("it moved %v; want 111.2 m east and north", move)
		}
	}
	wantWarnings(t, read(t, trace.Format{}, "t,id,lng,lat\n0,a,0,30\n1,a,0,60"), "into metres", "41% too long")
}

func TestIDsCanSpanColumns(t *testing.T) {
	const source = "t,team,jersey,x,y\n0,A,9,1,1\n0,B,9,2,2\n1,A,9,3,3\n1,B,9,4,4"
	if _, err := trace.Read(strings.NewReader(source)); err == nil || !strings.Contains(err.Error(), "id=team+") {
		t.Error(err)
	}
	if got := describe(read(t, trace.Format{Columns: "id=team+jersey"}, source)); got != "0: A/9(1,1) B/9(2,2); 1: A/9(3,3) B/9(4,4)" {
		t.Error(got)
	}
}

func TestAWrongFormatIsRefused(t *testing.T) {
	for format, want := range map[trace.Format]string{
		{Columns: "1,2,3"}:             "in that order",
		{Columns: "0,1,2,3"}:           "count from 1",
		{Columns: "who=2"}:             `"who" is no key`,
		{Columns: "x=3,lon=3"}:         "twice",
		{Columns: "lon=3"}:             "both lon and lat",
		{Columns: "id=player"}:         `names "player", which the header does not have; it has 1 "t"`,
		{Columns: "1,2,3,9"}:           `names "9"`,
		{Columns: "id=x"}:              "two different values",
		{FrameRate: -1}:                "above 0",
		{FrameRate: math.NaN()}:        "above 0",
		{FrameRate: 25}:                "has no frame rate",
		{TimeUnit: "weeks"}:            "must be d, h, min",
		{TimeUnit: "s", FrameRate: 25}: "only one",
	} {
		_, err := format.Read(strings.NewReader("t,id,x,y\n10:00:00,a,1,2\n10:00:01,a,1,2"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", format, err, want)
		}
	}
}
