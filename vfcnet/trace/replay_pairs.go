package trace

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// A replay's time and memory grow with its number of pairs. A pair is a viewer and one object in its view.
const (
	// maxAuditedPairs and maxPairs are the limits for one round, with and without the audit.
	maxAuditedPairs = 4_000_000
	maxPairs        = 16_000_000
	// pairsPerPass is about how many are decoded and audited at once, since each takes 1 kB.
	pairsPerPass = 200_000
)

// ErrTooDense is wrapped by the error of a replay that has too many objects in view: over 4 million
// pairs of a checked viewer and an object in one round, or over 16 million with all viewers.
var ErrTooDense = errors.New("the trace is too dense to replay")

// countPairs estimates the pairs in the densest frame, and returns an error if there are too many.
func (l *layout) countPairs() error {
	random := rand.New(rand.NewPCG(1, 1))
	share := float64(l.Viewers) / float64(l.objects)
	var peak, peakTime float64
	for _, f := range l.frames {
		all := share * float64(len(f.Samples)) * float64(len(f.Samples))
		if all <= max(peak, pairsPerPass) {
			continue
		}
		// This many tries find a few dozen pairs in view, if the frame has enough to fill one pass.
		tries := min(int(all/pairsPerPass*30)+2000, 100*len(f.Samples))
		if pairs := all * l.shareInView(f.Samples, tries, random); pairs > peak {
			peak = pairs
			peakTime = f.Time
		}
	}
	l.auditedPairs = peak
	if l.Checked != 0 {
		l.auditedPairs *= float64(min(max(l.Checked, 0), l.Viewers)) / float64(l.Viewers)
	}
	limit := maxAuditedPairs
	if l.auditedPairs <= maxAuditedPairs {
		limit = maxPairs
	}
	if peak <= float64(limit) {
		return nil
	}
	return fmt.Errorf("%w: at t = %s it has about %.1f million pairs of a viewer and an object in view, and the limit is %d million; "+
		"use smaller radii or fewer ids, and check that the trace and the φ have the same units",
		ErrTooDense, decimal(peakTime), peak/1e6, limit/1_000_000)
}

// shareInView tries random pairs of samples, and returns the share in which one sees the other.
func (l *layout) shareInView(samples []Sample, tries int, random *rand.Rand) float64 {
	set := &l.enforced[0]
	if set.Beyond != nil {
		return 1
	}
	pivots := make([]phi.Pivot, 1)
	seen := 0
	for range tries {
		pivots[0].At = samples[random.IntN(len(samples))].Pos.Sub(l.origin)
		if set.ZoneOf(l.format.Space, pivots, samples[random.IntN(len(samples))].Pos.Sub(l.origin)) < len(set.Zones) {
			seen++
		}
	}
	return float64(seen) / float64(tries)
}
