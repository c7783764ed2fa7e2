package lab

import (
	"math"
	"slices"
)

// roundValues returns the values that a stepper offers: 0, and then round numbers from low to high.
// With whole, it leaves out fractions.
func roundValues(low, high float64, whole bool) []float64 {
	values := []float64{0}
	for power := math.Floor(math.Log10(low)); math.Pow(10, power) <= high; power++ {
		for _, tenths := range [...]float64{10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80} {
			// Dividing gives the float nearest to the decimal number. Multiplying by 0.01 does not.
			n := tenths * math.Pow(10, max(0, power)) / math.Pow(10, 1+max(0, -power))
			if n >= low && n <= high && (!whole || n == math.Floor(n)) {
				values = append(values, n)
			}
		}
	}
	return values
}

// nextValue returns the nearest of the sorted values above (step 1) or below (step -1) a value, or the value if there is none.
func nextValue(values []float64, value float64, step int) float64 {
	i, found := slices.BinarySearch(values, value)
	if step < 0 {
		i--
	} else if found {
		i++
	}
	if i < 0 || i >= len(values) {
		return value
	}
	return values[i]
}
