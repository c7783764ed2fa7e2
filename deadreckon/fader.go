package deadreckon

// fadeTime is how long a correction takes to fade, in seconds.
const fadeTime = 0.1

// Fader does error smoothing. It hides each correction over 100 ms: add its offset to an estimate before
// drawing. The zero value is ready, and fades a correction of any size.
type Fader struct {
	// Snap, when above zero, is the longest correction to smooth. A longer one
	// is shown at once, like a teleport.
	Snap float64

	offset Vec
	since  float64
	// extra is how much longer than fadeTime the offset takes to fade.
	extra float64
}

// Correct records that an update has just moved the estimate by jump.
func (f *Fader) Correct(now float64, jump Vec) { f.CorrectOver(now, jump, fadeTime) }

// CorrectOver is [Fader.Correct] with a fade of that many seconds, and at least 100 ms. What is left of
// earlier corrections fades with it. Use it for the large corrections that follow a gap in the updates.
func (f *Fader) CorrectOver(now float64, jump Vec, seconds float64) {
	f.offset = f.Offset(now).Sub(jump)
	f.since = now
	f.extra = max(0, seconds-fadeTime)
	if f.Snap > 0 && f.offset.Len() > f.Snap {
		f.Cut()
	}
}

// Cut drops whatever is still fading. Call it on a teleport.
func (f *Fader) Cut() { f.offset = Vec{} }

// Offset returns the part of past corrections that is still hidden.
func (f *Fader) Offset(now float64) Vec {
	return f.offset.Scale(min(1, max(0, 1-(now-f.since)/(fadeTime+f.extra))))
}
