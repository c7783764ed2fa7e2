package bench

import (
	"fmt"
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

// inDoubt is the verdict on a replay that broke no bound, but may not be of what the file means.
const inDoubt = "in doubt"

// Warnings returns what is in doubt about the trace, and about how the φ fits it. It is never nil.
func (r Replayed) Warnings() []string {
	warnings := append([]string{}, r.Trace.Warnings...)
	set := r.Options.Set
	if r.Result.Rounds == 0 || len(set.Zones) == 0 || set.Cell != (deadreckon.Vec{}) {
		return warnings
	}
	const sameUnits = "Check that the trace and the φ file have the same units."
	width, crowd := extent(r.Trace)
	inner := set.Zones[0]
	if width > 0 && width < inner.Radius/10 && width < 20*max(r.Options.Precision, finite(inner.Value.Limit())) {
		warnings = append(
			warnings,
			fmt.Sprintf("The whole trace is %.3g units wide, which is tiny beside the φ's first radius of %g and its bounds. %s",
				width, inner.Radius, sameUnits),
		)
	}
	// A viewer always holds itself.
	if others := r.Result.InView - 1; crowd > 1 && others < min(0.25, 0.01*float64(crowd)) && set.Beyond == nil {
		warnings = append(
			warnings,
			fmt.Sprintf("Viewers hardly ever see another object: the trace is %.6g units wide, and the φ's last radius is %g. %s",
				width, set.Reach(), sameUnits),
		)
	}
	return warnings
}

func finite(v float64) float64 {
	if math.IsInf(v, 0) {
		return 0
	}
	return v
}

// extent returns the longest side of the box round a trace, and the most objects in one frame.
func extent(t *trace.Trace) (width float64, crowd int) {
	low := deadreckon.Vec{X: math.Inf(1), Y: math.Inf(1), Z: math.Inf(1)}
	high := low.Scale(-1)
	for _, f := range t.Frames {
		crowd = max(crowd, len(f.Samples))
		for _, s := range f.Samples {
			low = deadreckon.Vec{X: min(low.X, s.Pos.X), Y: min(low.Y, s.Pos.Y), Z: min(low.Z, s.Pos.Z)}
			high = deadreckon.Vec{X: max(high.X, s.Pos.X), Y: max(high.Y, s.Pos.Y), Z: max(high.Z, s.Pos.Z)}
		}
	}
	size := high.Sub(low)
	return max(size.X, size.Y, size.Z), crowd
}

// addWarnings lists them under the outcome's one finding, the promise. While there are
// any, the promise is not called met.
func (r Replayed) addWarnings(outcome *Outcome) {
	warnings := r.Warnings()
	if len(warnings) > 0 && r.Result.Violations == 0 {
		promise := &outcome.Findings[0]
		promise.Verdict = inDoubt
		promise.Ours += "That holds for the trace as it was read: see the warnings."
	}
	for _, warning := range warnings {
		outcome.Findings = append(outcome.Findings, Finding{Topic: "Warning", Ours: warning})
	}
}
