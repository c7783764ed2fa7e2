package round

import "slices"

// edit replaces the first elements of an old list with the first elements of a new one.
// Unless it is changeOne, one of its counts is 0.
type edit struct{ removed, inserted int }

// changeOne sends an element as its difference from the old one.
var changeOne = edit{removed: 1, inserted: 1}

// maxShift is the longest run of removed or inserted elements that is searched for in a slice.
// A longer run is found only if it is the whole difference between the two lengths.
const maxShift = 32

// commonPrefix returns how many elements at the start of two lists are equal.
func commonPrefix(a, b [][]int64) (n int) {
	for n < len(a) && n < len(b) && slices.Equal(a[n], b[n]) {
		n++
	}
	return n
}

// nextEdit chooses the first edit between two lists that differ in their first element. Any choice gives
// the right result, and a good one takes fewer bits. If keyFields is above 0, the lists are sorted by that many fields.
func nextEdit(keyFields int, from, to [][]int64) edit {
	switch {
	case len(from) == 0 || len(to) == 0:
		return edit{removed: len(from), inserted: len(to)}
	case keyFields == 0:
		return nextSliceEdit(from, to)
	}
	if removed := countBelow(from, to[0][:keyFields]); removed > 0 {
		return edit{removed: removed}
	}
	if inserted := countBelow(to, from[0][:keyFields]); inserted > 0 {
		return edit{inserted: inserted}
	}
	return changeOne
}

// countBelow returns how many entries at the start of a list have a lower key.
func countBelow(entries [][]int64, key []int64) (n int) {
	for n < len(entries) && slices.Compare(entries[n][:len(key)], key) < 0 {
		n++
	}
	return n
}

// nextSliceEdit returns the edit after which the most elements match. An edit
// that makes the lengths differ more scores less, because a later edit must undo that.
func nextSliceEdit(from, to [][]int64) edit {
	surplus := len(from) - len(to)
	best := changeOne
	bestScore := commonPrefix(from[1:], to[1:])
	try := func(e edit) {
		if e.removed > len(from) || e.inserted > len(to) {
			return
		}
		penalty := max(0, abs(surplus-e.removed+e.inserted)-abs(surplus))
		if score := commonPrefix(from[e.removed:], to[e.inserted:]) - penalty; score > bestScore {
			best = e
			bestScore = score
		}
	}
	try(edit{removed: max(0, surplus), inserted: max(0, -surplus)})
	for shift := 1; shift <= maxShift; shift++ {
		try(edit{removed: shift})
		try(edit{inserted: shift})
	}
	return best
}

func abs(n int) int { return max(n, -n) }
