package bench

import (
	"encoding/json"
	"slices"
	"strconv"
)

// Table has a row for each run. A row's labels identify the run, and its measures are the results.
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
	bytesColumn      = Column{"bytes_per_viewer_s", "Messages, B/s"}
	wireColumn       = Column{"wire_bytes_per_viewer_s", "Wire, B/s"}
	updatesColumn    = Column{"updates_per_viewer_s", "Updates/s"}
	roundColumn      = Column{"round_us", "Round, µs"}
	errorColumn      = Column{"error_mean", "Mean error"}
	inViewColumn     = Column{"in_view", "In view"}
	violationsColumn = Column{"violations", "Violations"}
)

func (t *Table) add(labels []string, measures ...float64) {
	t.Rows = append(t.Rows, Row{Labels: labels, Measures: measures})
}

// Headings returns the headings of the labels, and then those of the measures.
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
		cells = append(cells, formatNumber(v))
	}
	return cells
}

// MarshalJSON writes each row as an object. A label that is an integer becomes a number, and a measure that does
// not apply becomes null.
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
			rows[i][t.Measures[j].Key], _ = json.Marshal(v) // NaN and infinity give nil, which is written as null.
		}
	}
	return json.Marshal(struct {
		Title string                       `json:"title"`
		Rows  []map[string]json.RawMessage `json:"rows"`
	}{t.Title, rows})
}
