package jitterbuffer

import "time"

// Mode chooses between a thin client, which shows the world of the last round, and a heavy
// one, which extrapolates to the moment at which its inputs will apply. The zero value is thin.
type Mode struct {
	// Heavy is for the caller to set, with the help of [Mode.PrefersHeavy].
	Heavy bool
}

// PrefersHeavy reports whether the latency calls for a heavy client. A client that is heavy stays so down
// to two thirds of the threshold, so that it does not keep switching.
func (m *Mode) PrefersHeavy(latency, threshold time.Duration) bool {
	if m.Heavy {
		threshold = threshold * 2 / 3
	}
	return latency >= threshold
}
