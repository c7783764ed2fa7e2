package trace

import "math"

// bucketShift leaves a float32 its exponent and 8 bits of its mantissa, so a bucket is under 0.4% wide.
const bucketShift = 15

// histogram counts distances in bounded memory.
type histogram struct {
	buckets []int
	count   int
	largest float64
}

func (h *histogram) add(distance float64) {
	bucket := int(math.Float32bits(float32(distance)) >> bucketShift)
	if bucket >= len(h.buckets) {
		h.buckets = append(h.buckets, make([]int, bucket+1-len(h.buckets))...)
	}
	h.buckets[bucket]++
	h.count++
	h.largest = max(h.largest, distance)
}

func (h *histogram) summary() ZoneError {
	return ZoneError{Samples: h.count, P50: h.quantile(0.5), P99: h.quantile(0.99), Max: h.largest}
}

// quantile returns the given quantile, from 0 to 1, as the middle of its bucket.
func (h *histogram) quantile(share float64) float64 {
	below := 0
	for bucket, n := range h.buckets {
		below += n
		if float64(below) < share*float64(h.count) {
			continue
		}
		if bucket == 0 {
			return 0
		}
		return min(h.largest, float64(math.Float32frombits(uint32(bucket)<<bucketShift|1<<(bucketShift-1))))
	}
	return 0
}
