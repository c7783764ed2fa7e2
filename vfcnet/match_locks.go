package vfcnet

import (
	"math"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/locks"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// lockClaim is a peer's request for a lock.
type lockClaim = locks.Claim[*peer]

// takeLockOp acquires, releases or abandons a lock.
func (e editor) takeLockOp(p *peer, op *wire.Op, withinQuota bool) {
	if op.Verb == wire.Acquire {
		e.acquire(p, op, withinQuota)
		return
	}
	// If the server has ended the claim, the client has been told already.
	c, found := e.stage.locks.Find(p, op.Ticket)
	if !found || (op.Verb != wire.Abandon && !c.Held) {
		return
	}
	op.Kind = c.Kind
	op.ID = c.Object
	if op.Verb != wire.Abandon {
		p.edits.results = append(p.edits.results, *e.release(p, op, withinQuota))
	}
	e.stage.locks.Remove(p, op.Ticket)
	e.grant(op.ID)
}

func (e editor) acquire(p *peer, op *wire.Op, withinQuota bool) {
	s := e.stage
	c := lockClaim{Client: p, Ticket: op.Ticket, Kind: op.Kind, Object: op.ID, Deadline: math.MaxInt}
	if op.Wait > 0 {
		c.Deadline = e.step + 1 + op.Wait/int(Tick/time.Millisecond)
	}
	refusal := wire.Result{Code: wire.OverQuota, Ticket: op.Ticket, ID: op.ID}
	switch {
	case !withinQuota:
		refusal.Reason = "too many bytes"
	case s.locks.Count(p) >= s.game.Quotas.resolve().Locks:
		refusal.Reason = "too many locks"
	case !s.game.writable(op.Kind).shared || !e.eligible(c):
		refusal.Code = wire.Gone
	default:
		s.locks.Add(c)
		e.grant(op.ID)
		return
	}
	p.edits.results = append(p.edits.results, refusal)
}

// release writes or destroys a locked object.
func (e editor) release(p *peer, op *wire.Op, withinQuota bool) *wire.Result {
	switch {
	case e.stage.seenBy(p.seat, op.Kind, ID(op.ID)) == nil:
		return e.result(p, op, wire.Gone, "")
	case !withinQuota:
		return e.result(p, op, wire.OverQuota, "too many bytes")
	case op.Verb == wire.Release && !e.stage.game.writable(op.Kind).fits(op.Fields):
		return e.result(p, op, wire.Vetoed, "it is of another kind")
	}
	if _, err := e.guardAndApply(p, op, false); err != nil {
		return e.result(p, op, wire.Vetoed, err.Error())
	}
	return e.result(p, op, wire.Done, "")
}

// eligible reports whether a claim's peer is still there, and can still see its object.
func (e editor) eligible(c lockClaim) bool {
	return !c.Client.gone && e.stage.seenBy(c.Client.seat, c.Kind, ID(c.Object)) != nil
}

// grant gives an object's lock to the first peer that waits for it, unless it is held.
func (e editor) grant(object int64) {
	leaseEnd := e.step + int(e.stage.game.Quotas.resolve().Lease/Tick)
	if c, granted := e.stage.locks.Grant(object, leaseEnd, e.eligible); granted {
		e.answerClaim(c, wire.Granted)
	}
}

// expireLocks ends the claims whose time is up, or whose peer or object has gone.
func (e editor) expireLocks() {
	ended := e.stage.locks.Expire(e.step, e.eligible)
	for _, c := range ended {
		switch {
		case !e.eligible(c):
			e.answerClaim(c, wire.Gone)
		case c.Held:
			e.answerClaim(c, wire.LeaseEnded)
		default:
			e.answerClaim(c, wire.TimedOut)
		}
	}
	for _, c := range ended {
		e.grant(c.Object)
	}
}

func (e editor) answerClaim(c lockClaim, code int) {
	p := c.Client
	p.edits.results = append(p.edits.results, *e.result(p, &wire.Op{Kind: c.Kind, ID: c.Object, Ticket: c.Ticket}, code, ""))
}
