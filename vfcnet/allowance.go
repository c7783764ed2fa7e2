package vfcnet

import "errors"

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

// mayRenew reports whether a peer may have a world made or shown afresh, and tells it if not.
func (m *match) mayRenew(p *peer) bool {
	may := p.renewals.take(m.steps, renewalBurst, renewalGap)
	if !may {
		p.notify(errors.New("that was asked for too often; wait a moment"))
	}
	return may
}
