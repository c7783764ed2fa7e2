package bench

import (
	"math"
	"slices"
	"strconv"
	"time"
)

// formatNumber formats a number to three significant digits, or as a whole number if it is larger, with commas between
// thousands.
func formatNumber(v float64) string {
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

// formatRange formats the range of some numbers, or a single number if both ends look the same.
func formatRange(values []float64) string {
	low := formatNumber(slices.Min(values))
	high := formatNumber(slices.Max(values))
	if low == high {
		return low
	}
	return low + " to " + high
}

// saving is how much less than the baseline a value is, in per cent.
func saving(value, baseline float64) float64 { return 100 * (1 - value/baseline) }

func microseconds(d time.Duration) float64 { return float64(d) / float64(time.Microsecond) }
