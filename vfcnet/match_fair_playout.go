package vfcnet

import (
	"bytes"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxHold is the most that fair play-out delays anyone, however slow the slowest.
const maxHold = 250 * time.Millisecond

// heldMessage waits on the server until a step of the match.
type heldMessage struct {
	until   int
	message []byte
}

// equaliseLatency is fair play-out. It holds back what is sent to each player by as much
// as their round trip is shorter than the slowest one's, so that everyone has the
// same time in which to answer what they see. It is done on the server, where no
// client can skip it.
func (m *match) equaliseLatency() {
	var slowest time.Duration
	for _, p := range m.peers {
		if m.settings.Fair && p.plays() {
			slowest = max(slowest, p.rtt)
		}
	}
	for _, p := range m.peers {
		p.now = m.steps
		p.hold = int(max(0, min(maxHold, slowest-p.rtt)) / Tick)
		p.release(m.steps)
	}
}

// send sends a message in its turn, after any that are held.
func (p *peer) send(message []byte) {
	if p.hold == 0 && len(p.held) == 0 {
		p.sendNow(message)
		return
	}
	p.held = append(p.held, heldMessage{p.now + p.hold, bytes.Clone(message)})
}

func (p *peer) sendNow(message []byte) {
	if !wire.OfLab(message) {
		p.sent += int64(len(message))
		if p.tally != nil {
			p.tally.down += int64(len(message))
		}
	}
	p.out.Send(message)
}

func (p *peer) release(step int) {
	for ; len(p.held) > 0 && p.held[0].until <= step; p.held = p.held[1:] {
		p.sendNow(p.held[0].message)
	}
}
