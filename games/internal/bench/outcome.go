package bench

import (
	"encoding/json"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Report is the outcomes of one command.
type Report struct {
	// Machine says what the times were taken on.
	Machine  string    `json:"machine"`
	Outcomes []Outcome `json:"scenarios"`
}

// NewReport returns a report from this machine.
func NewReport(outcomes ...Outcome) Report {
	return Report{fmt.Sprintf("%s/%s, %s, %s", runtime.GOOS, runtime.GOARCH, cores(runtime.GOMAXPROCS(0)), runtime.Version()), outcomes}
}

func cores(count int) string {
	if count == 1 {
		return "1 core"
	}
	return fmt.Sprint(count, " cores")
}

// Outcome is what one scenario or one replay found.
type Outcome struct {
	Name     string    `json:"name"`
	Title    string    `json:"title"`
	Source   string    `json:"source,omitempty"`
	Model    string    `json:"model,omitempty"`
	Round    string    `json:"round,omitempty"`
	Seed     uint32    `json:"seed,omitempty"`
	Method   string    `json:"method"`
	Findings []Finding `json:"findings"`
	Tables   []*Table  `json:"tables"`
	// Phi is the φ file of a replay.
	Phi string `json:"-"`
}

// Settings describes the options in force, such as "model vfc, round 40ms, seed 1".
func (o Outcome) Settings() string {
	var parts []string
	if o.Model != "" {
		parts = append(parts, "model "+o.Model)
	}
	if o.Round != "" {
		parts = append(parts, "round "+o.Round)
	}
	if o.Seed != 0 {
		parts = append(parts, fmt.Sprint("seed ", o.Seed))
	}
	return strings.Join(parts, ", ")
}

// Finding sets our result beside a paper's, or beside a target of ours.
type Finding struct {
	Topic   string `json:"topic"`
	Paper   string `json:"paper,omitempty"`
	Target  string `json:"target,omitempty"`
	Ours    string `json:"ours"`
	Verdict string `json:"verdict,omitempty"`
}

// unlike is the verdict where the paper measured something else, or gave no figure.
const unlike = "not comparable"

func agrees(so bool) string { return map[bool]string{true: "agrees", false: "differs"}[so] }
func met(so bool) string    { return map[bool]string{true: "met", false: "missed"}[so] }

// Table has a row for each run, with labels that say which it was and then measures.
type Table struct {
	Title    string
	Labels   []Column
	Measures []Column
	Rows     []Row
	charts   []chart
}

// Column has a key for JSON and a heading for people.
type Column struct{ Key, Heading string }

// Row is one run. A measure that does not apply is NaN.
type Row struct {
	Labels   []string
	Measures []float64
}

// The columns that several tables have.
var (
	modelColumn      = Column{"model", "Model"}
	objectsColumn    = Column{"objects", "Objects"}
	playersColumn    = Column{"players", "Players"}
	linkColumn       = Column{"link", "Link"}
	bytesColumn      = Column{"bytes_per_viewer_s", "B/s"}
	updatesColumn    = Column{"updates_per_viewer_s", "Updates/s"}
	roundColumn      = Column{"round_us", "Round, µs"}
	errorColumn      = Column{"error_mean", "Mean error"}
	inViewColumn     = Column{"in_view", "In view"}
	violationsColumn = Column{"violations", "Violations"}
)

func (t *Table) add(labels []string, measures ...float64) {
	t.Rows = append(t.Rows, Row{labels, measures})
}

// Headings returns the labels' and then the measures'.
func (t *Table) Headings() (headings []string) {
	for _, column := range slices.Concat(t.Labels, t.Measures) {
		headings = append(headings, column.Heading)
	}
	return headings
}

// Cells returns the row as people read it.
func (r Row) Cells() []string {
	cells := slices.Clone(r.Labels)
	for _, v := range r.Measures {
		cells = append(cells, figure(v))
	}
	return cells
}

// MarshalJSON writes each row as an object. A label that is a count becomes a number,
// and a measure that does not apply null.
func (t *Table) MarshalJSON() ([]byte, error) {
	rows := make([]map[string]json.RawMessage, len(t.Rows))
	for i, row := range t.Rows {
		rows[i] = map[string]json.RawMessage{}
		for j, label := range row.Labels {
			if _, err := strconv.Atoi(label); err != nil {
				label = strconv.Quote(label)
			}
			rows[i][t.Labels[j].Key] = json.RawMessage(label)
		}
		for j, v := range row.Measures {
			rows[i][t.Measures[j].Key], _ = json.Marshal(v) // nil, which is null, unless it is finite
		}
	}
	return json.Marshal(struct {
		Title string                       `json:"title"`
		Rows  []map[string]json.RawMessage `json:"rows"`
	}{t.Title, rows})
}

// figure writes a number to three figures or the whole unit, with commas between thousands.
func figure(v float64) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return "–"
	}
	decimals := 0
	if v != math.Trunc(v) {
		const carry = 1.0005 // so that 99.97 becomes 100, and not 100.0
		decimals = max(0, 2-int(math.Floor(math.Log10(carry*math.Abs(v)))))
	}
	s := strconv.FormatFloat(math.Abs(v), 'f', min(decimals, 9), 64)
	for i := len(s) - 3; decimals == 0 && i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	if v < 0 {
		return "-" + s
	}
	return s
}

// fromTo writes the least and the most of some numbers, or one if they look the same.
func fromTo(values []float64) string {
	low, high := figure(slices.Min(values)), figure(slices.Max(values))
	if low == high {
		return low
	}
	return low + " to " + high
}

// saving is how much less than the baseline a value is, in per cent.
func saving(value, baseline float64) float64 { return 100 * (1 - value/baseline) }

func microseconds(d time.Duration) float64 { return float64(d) / float64(time.Microsecond) }
