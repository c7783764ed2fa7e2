package vfcnet

// A client may say chatBurst lines at once, and then one each chatGap steps.
// Likewise it may ask for a new world or a new view, which cost the match far more.
const (
	chatBurst, chatGap       = 5, TicksPerSecond
	renewalBurst, renewalGap = 10, TicksPerSecond / 4
)

// allowance is the step until which a peer has used up something that it may do only so often.
type allowance int

// take reports whether it may be done once more, and if so counts that.
func (a *allowance) take(step, burst, gap int) bool {
	used := max(int(*a), step)
	if used >= step+burst*gap {
		return false
	}
	*a = allowance(used + gap)
	return true
}
