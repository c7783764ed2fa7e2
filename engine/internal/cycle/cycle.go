// Package cycle steps through a list that wraps around, as a menu's steppers do.
package cycle

// Step returns the index that is one step (1 or -1) from index in a list of count items.
// A negative index, which a failed search returns, counts as the first.
func Step(index, step, count int) int { return (max(0, index) + step + count) % count }
