package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
)

var (
	// chatRate limits a client's lines of chat.
	chatRate = ratelimit.TickRate{Burst: 5, Interval: TicksPerSecond}
	// renewalRate limits a client's requests for a new world or a new view, which cost the match far more than chat.
	renewalRate = ratelimit.TickRate{Burst: 10, Interval: TicksPerSecond / 4}
)

// mayRenew reports whether a peer may have a world made or shown afresh, and tells it if not.
func (m *match) mayRenew(p *peer) bool {
	may := p.renewals.AllowAtTick(renewalRate, m.steps)
	if !may {
		p.notify(errors.New("that was asked for too often; wait a moment"))
	}
	return may
}
