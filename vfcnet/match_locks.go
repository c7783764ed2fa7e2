package vfcnet

import (
	"math"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// claim is a peer's request for a lock. A stage keeps them in the order in which
// they came, and of those on one object the first is the holder.
type claim struct {
	peer    *peer
	op      wire.Op
	held    bool
	expires int // step
}

func (m *match) takeLockOp(p *peer, op *wire.Op, affordable bool) {
	s := m.stage
	if op.Verb == wire.Acquire {
		m.claim(p, op, affordable)
		return
	}
	// A lock that the server has ended has had its answer.
	i := slices.IndexFunc(s.claims, func(c claim) bool { return c.peer == p && c.op.Ticket == op.Ticket })
	if i < 0 || (op.Verb != wire.Abandon && !s.claims[i].held) {
		return
	}
	op.Kind, op.ID = s.claims[i].op.Kind, s.claims[i].op.ID
	if op.Verb != wire.Abandon {
		p.results = append(p.results, *m.release(p, op, affordable))
	}
	s.claims = slices.Delete(s.claims, i, i+1)
	m.grant(op.ID)
}

func (m *match) claim(p *peer, op *wire.Op, affordable bool) {
	s, count := m.stage, 0
	for _, c := range s.claims {
		if c.peer == p {
			count++
		}
	}
	refusal := wire.Result{Code: wire.OverQuota, Ticket: op.Ticket, ID: op.ID}
	switch {
	case !affordable:
		refusal.Reason = "too many bytes"
	case count >= m.game.Quotas.resolve().Locks:
		refusal.Reason = "too many locks"
	case !m.game.writable(op.Kind).shared || s.seenBy(p.seat, op.Kind, ID(op.ID)) == nil:
		refusal.Code = wire.Gone
	default:
		c := claim{peer: p, op: *op, expires: math.MaxInt}
		if op.Wait > 0 {
			c.expires = m.steps + 1 + op.Wait/int(Tick/time.Millisecond)
		}
		s.claims = append(s.claims, c)
		m.grant(op.ID)
		return
	}
	p.results = append(p.results, refusal)
}

func (m *match) release(p *peer, op *wire.Op, affordable bool) *wire.Result {
	switch {
	case m.stage.seenBy(p.seat, op.Kind, ID(op.ID)) == nil:
		return m.result(p, op, wire.Gone, "")
	case !affordable:
		return m.result(p, op, wire.OverQuota, "too many bytes")
	case op.Verb == wire.Release && len(op.Fields) != len(m.stage.kinds[op.Kind].fields)-1:
		return m.result(p, op, wire.Vetoed, "it is of another kind")
	}
	if _, err := m.change(p, op, false); err != nil {
		return m.result(p, op, wire.Vetoed, err.Error())
	}
	return m.result(p, op, wire.Done, "")
}

// grant gives an object's lock to the first who waits, unless it is held. One whose object has gone is left for tendLocks.
func (m *match) grant(id int64) {
	s := m.stage
	if i := slices.IndexFunc(s.claims, func(c claim) bool { return c.op.ID == id }); i >= 0 {
		if c := &s.claims[i]; !c.held && !c.peer.gone && s.seenBy(c.peer.seat, c.op.Kind, ID(id)) != nil {
			c.held = true
			c.expires = m.steps + int(m.game.Quotas.resolve().Lease/Tick)
			c.peer.results = append(c.peer.results, *m.result(c.peer, &c.op, wire.Granted, ""))
		}
	}
}

// tendLocks ends the claims whose peer, object or time has gone.
func (m *match) tendLocks() {
	s := m.stage
	var freed []int64
	s.claims = slices.DeleteFunc(s.claims, func(c claim) bool {
		code := wire.TimedOut
		switch {
		case c.peer.gone:
		case s.seenBy(c.peer.seat, c.op.Kind, ID(c.op.ID)) == nil:
			code = wire.Gone
		case m.steps < c.expires:
			return false
		case c.held:
			code = wire.LeaseEnded
		}
		c.peer.results = append(c.peer.results, *m.result(c.peer, &c.op, code, ""))
		freed = append(freed, c.op.ID)
		return true
	})
	for _, id := range freed {
		m.grant(id)
	}
}
