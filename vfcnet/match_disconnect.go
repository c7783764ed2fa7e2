package vfcnet

import (
	"math"
)

// dismiss gives everyone the final scores and the reason why the match is over,
// and hangs up. It runs no rules, so it is safe after they have panicked.
func (m *match) dismiss(why error) {
	if m.phase == PhaseActive {
		m.noteScores()
	}
	var news rosterDelta
	for _, p := range m.peers {
		news.tell(m, p)
		p.release(math.MaxInt)
		sayBye(p.out, why)
		p.gone = true
	}
	m.peers = nil
	m.leader = 0
	clear(m.seats)
}
