package jitterbuffer

import "time"

// Mode chooses between a thin client, which shows the world of the last round, and a heavy
// one, which extrapolates to the moment at which its inputs will apply. The zero value is thin.
type Mode struct {
	// Heavy is for the caller to set, with the help of [Mode.PrefersHeavy].
	Heavy bool
	// behind is how far the moment shown is behind a heavy client's.
	behind float64
}

// PrefersHeavy reports whether the latency calls for a heavy client. A client that is heavy stays so down
// to two thirds of the threshold, so that it does not keep switching.
func (m *Mode) PrefersHeavy(latency, threshold time.Duration) bool {
	if m.Heavy {
		threshold = threshold * 2 / 3
	}
	return latency >= threshold
}

// Behind returns how far the moment shown is behind a heavy client's.
func (m *Mode) Behind() float64 { return m.behind }

// Glide moves the moment shown gradually to where the mode puts it. A thin client belongs thinDelay behind a heavy one.
func (m *Mode) Glide(thinDelay, elapsed float64) {
	m.behind = glide(m.behind, m.target(thinDelay), elapsed)
}

// Jump is [Mode.Glide] in one step, for when nothing has been shown yet.
func (m *Mode) Jump(thinDelay float64) { m.behind = m.target(thinDelay) }

func (m *Mode) target(thinDelay float64) float64 {
	if m.Heavy {
		return 0
	}
	return thinDelay
}
