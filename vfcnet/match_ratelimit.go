package vfcnet

import (
	"errors"
)

// mayRenew reports whether a peer may have a world made or shown afresh, and tells it if not.
func (m *match) mayRenew(p *peer) bool {
	may := p.renewals.take(m.steps, renewalBurst, renewalGap)
	if !may {
		p.notify(errors.New("that was asked for too often; wait a moment"))
	}
	return may
}
