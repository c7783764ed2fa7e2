package bench

import (
	"fmt"
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

// inDoubt is the verdict on a replay that broke no bound, but whose trace may have been misread.
const inDoubt = "in doubt"

// Warnings returns possible problems with the trace, and with how the φ fits it. It never returns nil.
func (r Replayed) Warnings() []string {
	warnings := append([]string{}, r.Trace.Warnings...)
	set := r.Options.Set
	if r.Result.Rounds == 0 || len(set.Zones) == 0 || set.Cell != (deadreckon.Vec{}) {
		return warnings
	}
	const sameUnits = "Check that the trace and the φ file have the same units."
	width, crowd := extent(r.Trace)
	inner := set.Zones[0]
	errorBound := max(r.Options.Precision, finite(inner.Value.Limit()))
	if width > 0 && width < inner.Radius/10 && width < 20*errorBound {
		const tooSmall = "The whole trace is %.3g units wide, which is tiny beside the φ's first radius of %g and its bounds. %s"
		warnings = append(warnings, fmt.Sprintf(tooSmall, width, inner.Radius, sameUnits))
	}
	othersInView := r.Result.InView - 1 // A viewer always sees itself.
	seesHardlyAny := crowd > 1 && othersInView < min(0.25, 0.01*float64(crowd))
	if seesHardlyAny && set.Beyond == nil {
		const tooLarge = "Viewers hardly ever see another object: the trace is %.6g units wide, and the φ's last radius is %g. %s"
		warnings = append(warnings, fmt.Sprintf(tooLarge, width, set.Reach(), sameUnits))
	}
	return warnings
}

func finite(v float64) float64 {
	if math.IsInf(v, 0) {
		return 0
	}
	return v
}

// extent returns the longest side of a trace's bounding box, and the largest number of objects in one frame.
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

// addWarnings adds the warnings after the outcome's only finding, the promise. If there are any, the verdict "met"
// becomes "in doubt".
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
