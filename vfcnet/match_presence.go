package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// After these many ticks of silence a peer is asked for a sign of life, and
	// then, allowing for its round trip, taken for lost.
	askAfter, lostAfter = 5 * TicksPerSecond / 2, 5 * TicksPerSecond
)

var errSilent = errors.New("the server heard nothing from you for too long")

// checkPresence notices a link that has died without closing. A client answers a
// beat even while it is not being updated, so a hidden tab keeps its seat.
func (m *match) checkPresence(p *peer) {
	silence := m.steps - p.heard
	patience := lostAfter + int(2*(p.rtt+p.jitter)/Tick)
	if p.rtt == 0 { // it is still starting up, or its link is not yet known
		patience = 4 * lostAfter
	}
	if silence >= askAfter && (silence-askAfter)%TicksPerSecond == 0 {
		p.out.Send(beat)
	}
	if silence >= patience {
		m.lose(p, errSilent)
	}
}

var beat = wire.Encode(&wire.Beat{})
