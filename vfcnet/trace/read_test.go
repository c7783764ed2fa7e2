package trace_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

func ExampleRead() {
	t, err := trace.Read(strings.NewReader("Training, Monday\nID;T;X;Y\nAnn;0;1,5;2\nAnn;0,1;1,75;2\n"))
	fmt.Println(t.Names, t.Frames[1].Time, t.Frames[1].Samples[0].Pos.X, err)
	// Output: [Ann] 0.1 1.75 <nil>
}

func TestEveryFormOfATableReadsTheSame(t *testing.T) {
	at := func(object int, x, y float64) trace.Sample {
		return trace.Sample{Object: object, Pos: deadreckon.Vec{X: x, Y: y}}
	}
	want := &trace.Trace{Names: []string{"#7", "Zoë"}, Frames: []trace.Frame{
		{Time: 0, Samples: []trace.Sample{at(0, 1234.5, -2), at(1, 3.125, 4000)}}, {Time: 0.3, Samples: []trace.Sample{at(0, 5, 6)}},
	}}
	for name, source := range map[string]string{
		"plain":               "t,id,x,y\n0,#7,1234.5,-2\n0,Zoë,3.125,4000\n0.3,#7,5,6",
		"a spreadsheet's":     "\ufeffsep=;\r\nMatch 1;;;\r\n\r\nT;ID;X;Y;\r\n0;#7;1.234,5;-2;\r\n0;Zoë;3,125;4.000;\r\n;;;;\r\n0,3;#7;5;6;\r\n",
		"by id, with tabs":    "id\tnote\ty\tx\tt\tz\nZoë\t\t4000\t3,125\t0\t\n#7\t5\" tall\t6\t5\t0,3\t\n# the start\n#7\t\t−2\t1\u00a0234,5\t0\t\n",
		"quoted":              "t,id,x,y,note\n\"0\", \"#7\", \"1,234.5\",-2,\"two\nlines\"\n0,Zoë,3.125,\"4,000\"\n0.30000000000000004,#7,5,6",
		"aligned":             "Columns t id x y\n  t  id  x  y\n  0  #7  1.2345e3  -2 \n  0  Zoë  +3.125  4E3\n  .3  #7  5.  6\n",
		"with units":          "# Time (ms),id,x [m],y [m]\n0,#7,1234.5,-2\n0,Zoë,3.125,4000\n300,#7,5,6\n#400,#7,5,6",
		"joined, overlapping": "t|id|x|y\n0|#7|1234.5|-2\n0|Zoë|3.125|4000\nt|id|x|y\n0|Zoë|3.125|4000\n0.3|#7|5|6",
	} {
		if got, err := trace.Read(strings.NewReader(source)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestAWrongTableGetsItsLineAndCause(t *testing.T) {
	const start = "Title\n\nt,id,x,y\n0,a,1.5,2\n"
	for source, want := range map[string]string{
		start + "1,a,NaN,2":                     `line 5: x is "NaN", which is not a plain number`,
		start + "#N/A,a,1,2":                    `line 5: t is "#N/A"`,
		start + "1,a,0x10,2":                    "line 5: x is",
		start + "1,a,1.2.3,2":                   "line 5: x is",
		start + "1,a,1 2,2":                     "line 5: x is",
		start + "1,a,1e300,2":                   "too large",
		start + "00:01,a,1,2":                   `line 5: t is "00:01"`,
		start + "\n1,a,1":                       "line 6: y is empty",
		start + "1,,1,2":                        "line 5: id is empty",
		start + "1,\x1b[2J,1,2":                 "control character",
		start + "1,a,1,5,2,5":                   "line 5: it has 6 values under 4 headings",
		start + "1;a;1;2":                       "line 5: it should have 4 values",
		start + "0,a,9,9\n1,a,1,1":              `line 5: the id "a" is in two places at t = 0; the other is on line 4`,
		start + "1,\"a,1,2\n2,a,1,2\n":          "line 5: a quote is opened",
		start + "1,a,\"1,234\",2":               `line 5: "1,234" has a ','`,
		start:                                   "at least two times",
		"t;id;x;y\n0;a;950;1\n1;a;1.050;1":      `line 3: the '.' in "1.050" may come before decimals or between thousands`,
		"t,id,x,y,z\n0,a,1,2,3\n1,a,1,2,up\n":   `line 3: z is "up"`,
		"t,id,lon,lat\n0,a,1,2\n1,a,1,120\n":    "line 3: longitude 1 and latitude 120 are no place",
		"t,id,x,y\n2024-02-30 10:00:00,a,1,2\n": "no day of the calendar",
		"t,id,x,y\n10:00:00,a,1,2\n7,a,1,2\n":   `line 3: t is "7", which is no date`,
		"t,id,x,y\n0,a,,\n1,a,NA,NA\n":          "none of its rows has a position",
		"when,a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,who,x,y\n1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1": `17 "who", 18 "x", 19 "y"`,
		"0,a,one,2\n1,a,1,2\n2,a,1,2":             `line 1: x is "one"`,
		"#REF!,a,1,2\n1,a,1,2\n2,a,1,2":           `line 1: t is "#REF!"`,
		"t,id,x,y\n":                              "line 1: there are no rows",
		"Title\nt,who,x,y\n0,a,1,2":               `line 2: the header has no column "id"`,
		"t,id,x,y,X\n":                            "columns 3 and 5 are both",
		"t (beats),id,x,y\n0,a,1,2\n":             `t is in "beats"`,
		"0,a,1,2,3,4\n1,a,1,2,3,4":                "no header",
		"\n":                                      "empty",
		"t;id;x;y\n0;a;1,5;1\n1;a;1.5;1":          "use one decimal mark",
		"t\tid\tx\ty\n0\ta\t1,500\t1\n1\ta\t2\t1": "between thousands",
	} {
		if _, err := trace.Read(strings.NewReader(source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", source, err, want)
		}
	}
}

func TestAHugeFileIsRefused(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "huge.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := file.Truncate(trace.MaxSize + 1); err != nil {
		t.Fatal(err)
	}
	if _, err := trace.Read(file); err == nil || !strings.Contains(err.Error(), "larger than 256 MiB") {
		t.Error(err)
	}
}

func tableOf(tb testing.TB, t *trace.Trace) []byte {
	var table bytes.Buffer
	w := trace.NewWriter(&table, t)
	for _, f := range t.Frames {
		w.Frame(f)
	}
	if err := w.Flush(); err != nil {
		tb.Fatal(err)
	}
	return table.Bytes()
}

func TestWhatIsWrittenReadsBackAndRunsNoFormula(t *testing.T) {
	want := trace.Crowd{Objects: 4, Side: 2000, Span: time.Second, Noise: 1}.Trace()
	want.Names = []string{"-1", "=A1", "'@me", `"a", b`}
	want.Frames[3].Samples[0].Pos.Z = 7
	table := tableOf(t, want)
	if got, err := trace.Read(bytes.NewReader(table)); err != nil || !reflect.DeepEqual(got, want) || bytes.Contains(table, []byte(",=")) {
		t.Errorf("got %+v, %v from\n%s", got, err, table)
	}
}

func FuzzWhatReadsCanBeWritten(f *testing.F) {
	f.Add("a title\nT;id;x;y\n0;\"a\";1.234,5;2\n1;a;3;4\n")
	f.Fuzz(func(t *testing.T, source string) {
		if read, err := trace.Read(strings.NewReader(source)); err == nil {
			if _, err := trace.Read(bytes.NewReader(tableOf(t, read))); err != nil {
				t.Error(err)
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	table := bytes.NewReader(tableOf(b, trace.Crowd{Objects: 1000, Side: 5000, Span: 30 * time.Second}.Trace()))
	b.SetBytes(table.Size())
	for b.Loop() {
		if _, err := trace.Read(io.NewSectionReader(table, 0, table.Size())); err != nil {
			b.Fatal(err)
		}
	}
}
