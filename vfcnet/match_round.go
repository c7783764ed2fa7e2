package vfcnet

import (
	"runtime"

	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// round sends each peer what it is due: the roster, a snapshot delta, the status and its lab's report.
// An ended world still has rounds, for late joiners and for clients that are behind.
func (m *match) round() {
	r := &m.roster
	var delta rosterDelta
	for _, p := range r.peers {
		if p.budget() > 0 {
			delta.send(r, p)
		}
	}
	if m.stage != nil {
		m.stage.beginRound()
		defer m.stage.pool.EndRound()
		m.tally.missed += m.rounds.send(m.stage, r.peers, m.partition)
		sendReplies(r) // after the round, which shows what the requests have done
		if m.seamless() {
			m.partition.afterRound()
		}
	}
	var status []byte
	for _, p := range r.peers {
		if p.statusRevision < r.revisions.Status() && p.budget() > 0 {
			if status == nil {
				status = wire.Encode(m.status())
			}
			p.statusRevision = r.revisions.Status()
			p.send(status)
		}
	}
	if m.stage != nil {
		m.serveLabs()
	}
}

// roundSender has the scheduler plan each peer's snapshot delta, and sends it.
// It keeps its buffers, so that a steady round allocates nothing.
type roundSender struct {
	viewers []*schedule.Viewer
	message []byte
}

// send returns how many bounds were missed in this round. The partition may be nil.
func (r *roundSender) send(s *stage, peers []*peer, part worldPartition) (missed int64) {
	r.viewers = r.viewers[:0]
	for _, p := range peers {
		p.prepareViewer(s)
		missed -= int64(p.viewer.Missed)
		p.viewer.Body = nil
		if !p.collections.waiting && (part == nil || !part.delaysRound(p)) {
			r.viewers = append(r.viewers, p.viewer)
		}
	}
	s.pool.Plan(r.viewers, runtime.GOMAXPROCS(0))
	for _, p := range peers {
		missed += int64(p.viewer.Missed)
		p.lab.roundBytes = 0
		if len(p.viewer.Body) > 0 {
			r.message = wire.Round(p.viewer.Body).AppendTo(r.message[:0])
			p.send(r.message)
			p.unsentEvents = p.unsentEvents[:0]
			p.lab.roundBytes = len(r.message)
		}
	}
	return missed
}
