package trace

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// hasSharedPart reports whether any part has two objects. If none has, the column
// identifies objects (such as one session for each player), and not recordings.
func hasSharedPart(rows []row, count int) bool {
	owners := slices.Repeat([]int{-1}, count)
	for _, r := range rows {
		if owners[r.part] >= 0 && owners[r.part] != r.Object {
			return true
		}
		owners[r.part] = r.Object
	}
	return false
}

// separateParts puts a file's parts, such as plays or periods, one after another if
// their times overlap. Otherwise objects that never met would share rounds.
func separateParts(rows []row, count int, m *mapping, w *warnings) {
	type span struct{ first, last float64 }
	spans := slices.Repeat([]span{{math.Inf(1), math.Inf(-1)}}, count)
	for _, r := range rows {
		s := &spans[r.part]
		s.first = min(s.first, r.at)
		s.last = max(s.last, r.at)
	}
	byStart := slices.SortedFunc(slices.Values(spans), func(a, b span) int { return cmp.Compare(a.first, b.first) })
	overlaps := false
	for i := 1; i < count; i++ {
		overlaps = overlaps || byStart[i].first < byStart[i-1].last
	}
	if !overlaps {
		return
	}
	step := usualStep(rows)
	next := rows[0].at
	shifts := make([]float64, count)
	for part, s := range spans {
		if s.first <= s.last {
			shifts[part] = next - s.first
			next += s.last - s.first + step
		}
	}
	for i := range rows {
		rows[i].at += shifts[rows[i].part]
	}
	sortRows(rows)
	var labels []string
	for _, column := range m.parts {
		labels = append(labels, m.label(column))
	}
	w.add("The file has %d parts, told apart by %s, whose times overlap. They were replayed one after another, in the file's order.",
		count, strings.Join(labels, " and "))
}
