package vfcnet

import (
	"fmt"

	"github.com/vfc-arcade/arcade/vfcnet/internal/pending"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// resultErrors holds the error for each code in the server's results.
var resultErrors = map[int]error{
	wire.Vetoed:     ErrVetoed,
	wire.OverQuota:  ErrQuota,
	wire.Gone:       ErrGone,
	wire.TimedOut:   ErrTimeout,
	wire.LeaseEnded: ErrLeaseEnded,
}

// resultError returns the error that a result stands for, with the server's reason, or nil.
func resultError(r *wire.Result) error {
	err := resultErrors[r.Code]
	if err == nil || r.Reason == "" {
		return err
	}
	return fmt.Errorf("%w: %s", err, sanitize.Text(r.Reason, sanitize.MaxReason))
}

func newPendingWrites() pending.Set {
	return pending.NewSet(pending.Config{
		IDSpaceShift:   spaceShift,
		ErrInterrupted: ErrInterrupted,
		ErrInDoubt:     ErrInDoubt,
		ResultError:    resultError,
	})
}

// sendEdits sends the unsent writes now, followed by any lock operations. Otherwise writes are sent once a round.
func (c *Client) sendEdits(lockOps ...wire.Op) {
	if !c.conn.welcomed {
		return
	}
	nextBatchAt := c.clock.Elapsed() + c.status.Setup.Round
	for _, batch := range c.writes.TakeBatches(!c.playing(), nextBatchAt, lockOps) {
		c.send(batch)
	}
}

func (c *Client) applyResults(m *wire.Results) error {
	isRow := func(kind int, row []int64) bool { return c.view.format.Kinds[kind].Holds(row) }
	refusals, err := c.writes.ApplyResults(m, isRow)
	for _, refusal := range refusals {
		c.refusals = append(c.refusals, Refusal(refusal))
	}
	return err
}

// reconcileWrite compares a pending write with its replica after a round, and reports whether the write is no longer
// needed. An owner keeps the writes of its own objects, so that it has those objects even when they are out of view.
func (v *View) reconcileWrite(w *pending.Write) (done bool) {
	if w.Busy() || w.NextStage {
		return false
	}
	r := v.replicas.byID[w.ID]
	if r == nil {
		keptOutOfView := !w.Shared && v.client.writes.OwnsID(w.ID)
		return w.Removed || (v.decoder.Tick > w.Tick && !keptOutOfView)
	}
	replicaIsNewer := r.refreshed > w.Tick && !w.Removed
	if w.Shared {
		return replicaIsNewer
	}
	if replicaIsNewer {
		w.Assign(v.interpolator.received(r, r.refreshed), r.Fields, r.refreshed)
	}
	return false
}

// pendingWrite returns the optimistic write that is shown in place of an object's replica, or nil.
func (v *View) pendingWrite(id ID) *pending.Write {
	w := v.client.writes.Get(id)
	if w == nil || w.NextStage || v != v.client.view {
		return nil
	}
	return w
}

func (k *Kind[T]) showWrite(v *View, w *pending.Write) Replica[T] {
	shown := Replica[T]{ID: w.ID, Owner: Seat(w.Row[0]), Pos: w.Pos, Entered: w.Tick, Refreshed: w.Tick}
	shown.Zone = v.zones.setFor(w.Kind).ZoneOf(v.Space(), v.Pivots(), w.Pos)
	k.codec.Fill(&shown.State, w.Row[1:])
	return shown
}
