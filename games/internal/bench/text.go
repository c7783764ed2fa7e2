package bench

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// textWidth is where prose is wrapped, in characters.
const textWidth = 100

// Text returns the outcome for a terminal.
func (o Outcome) Text() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s (%s)\n", o.Name, o.Title, o.Settings())
	if o.Source != "" {
		b.WriteString(wrap("", o.Source+"."))
	}
	b.WriteString(wrap("", o.Method))
	for _, t := range o.Tables {
		b.WriteString("\n" + t.Text())
	}
	if slices.ContainsFunc(o.Tables, (*Table).estimatesWire) {
		b.WriteString("\n  Wire bytes are an estimate: the messages with their WebSocket, TCP and IP headers.\n")
	}
	for _, f := range o.Findings {
		b.WriteString("\n  " + strings.TrimSuffix(f.Topic+": "+f.Verdict, ": ") + "\n")
		b.WriteString(wrap("    Paper   ", f.Paper) + wrap("    Target  ", f.Target) + wrap("    Ours    ", f.Ours))
	}
	return b.String()
}

func (t *Table) estimatesWire() bool {
	return slices.ContainsFunc(t.Measures, func(c Column) bool { return strings.HasPrefix(c.Key, "wire_") })
}

// Text returns the table with its labels to the left and its measures to the right.
func (t *Table) Text() string {
	lines := [][]string{t.Headings()}
	for _, row := range t.Rows {
		lines = append(lines, row.Cells())
	}
	widths := make([]int, len(lines[0]))
	for _, cells := range lines {
		for i, cell := range cells {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	b.WriteString("  " + t.Title + "\n")
	for _, cells := range lines {
		for i, cell := range cells {
			if i < len(t.Labels) {
				fmt.Fprintf(&b, "  %-*s", widths[i], cell)
			} else {
				fmt.Fprintf(&b, "  %*s", widths[i], cell)
			}
		}
		b.WriteString("\n")
	}
	return b.String()
}

// wrap breaks prose into lines. The first starts with lead, and the others are indented as far. Empty prose gives
// no lines.
func wrap(lead, prose string) string {
	var b strings.Builder
	used := 0
	for _, word := range strings.Fields(prose) {
		length := utf8.RuneCountInString(word)
		switch {
		case used == 0:
			b.WriteString(lead)
			used = len(lead)
		case used+1+length > textWidth:
			b.WriteString("\n" + strings.Repeat(" ", len(lead)))
			used = len(lead)
		default:
			b.WriteString(" ")
			used++
		}
		b.WriteString(word)
		used += length
	}
	if used > 0 {
		b.WriteString("\n")
	}
	return b.String()
}
