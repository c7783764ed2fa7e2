package vfcnet

import (
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// pendingWrites is the client's end of its writing.
type pendingWrites struct {
	lastID ID
	stage  int // the serial of the last that the client has had
	drafts []*optimisticWrite
	byID   map[ID]*optimisticWrite
	locks  []*lock
	// batch and ticket count those sent. The next batch is due at that time on the client's clock.
	batch, ticket int
	due           time.Duration
	refusals      []Refusal
}

// optimisticWrite is a value of an object that is newer than the client's replica, and is shown in its place.
type optimisticWrite struct {
	id   ID
	kind int
	pos  Vec
	row  []int64 // with the owner
	// tick is that after which the server last had this value.
	tick int
	// batch is the one that carried its last change, until that is acknowledged.
	batch int
	lock  *lock // that holds it

	shared, removed bool
	dirty           bool // it has a change to send
	unborn          bool // its publishing is not yet acknowledged
	next            bool // it is for the next stage
}

func (d *optimisticWrite) take(pos Vec, row []int64, tick int) {
	d.pos = pos
	d.row = slices.Clone(row)
	d.tick = tick
	d.removed = false
}

func (d *optimisticWrite) busy() bool { return d.dirty || d.batch != 0 || d.lock != nil }

func (k *pendingWrites) add(d *optimisticWrite) {
	if k.byID == nil {
		k.byID = map[ID]*optimisticWrite{}
	}
	k.drafts = append(k.drafts, d)
	k.byID[d.id] = d
}

func (k *pendingWrites) drop(done func(*optimisticWrite) bool) {
	k.drafts = slices.DeleteFunc(k.drafts, func(d *optimisticWrite) bool {
		gone := done(d)
		if gone {
			delete(k.byID, d.id)
		}
		return gone
	})
}

func (k *pendingWrites) staged() (n int) {
	for _, d := range k.drafts {
		if d.next && !d.removed {
			n++
		}
	}
	return n
}

// begin starts a stage, which has only what was published for it.
func (k *pendingWrites) begin(stage int) {
	k.stage = stage
	k.interrupt(ErrInterrupted)
	k.drop(func(d *optimisticWrite) bool { return !d.next })
	for _, d := range k.drafts {
		d.next = false
	}
}

// interrupt ends every lock. One whose release is under way ends with that error.
func (k *pendingWrites) interrupt(releasing error) {
	for _, l := range slices.Clone(k.locks) {
		if l.state == lockReleasing {
			k.end(l, releasing)
		} else {
			k.end(l, ErrInterrupted)
		}
		k.drop(func(d *optimisticWrite) bool { return d.id == l.id && !d.busy() })
	}
}

// cut readies the desk for a new connection, on which what was not acknowledged is sent again.
func (k *pendingWrites) cut() {
	k.interrupt(ErrInDoubt)
	for _, d := range k.drafts {
		d.dirty = d.dirty || d.batch != 0
	}
}

// sendBatch sends the changes, once a round.
func (c *Client) sendBatch() {
	if c.clock.elapsed >= c.writes.due && slices.ContainsFunc(c.writes.drafts, func(d *optimisticWrite) bool { return d.dirty }) {
		c.sendEdits()
	}
}

// sendEdits sends the changes now, and after them any steps of locks.
func (c *Client) sendEdits(steps ...wire.Op) {
	k := &c.writes
	if !c.welcomed {
		return
	}
	batch := wire.Edits{Stage: k.stage, Next: !c.playing()}
	size := 0
	send := func() {
		k.batch++
		batch.Batch = k.batch
		c.send(&batch)
		batch.Ops = nil
		size = 0
	}
	add := func(op wire.Op) {
		most := 64 + 9*len(op.Fields)
		if size+most > MaxClientMessage-64 {
			send()
		}
		batch.Ops = append(batch.Ops, op)
		size += most
	}
	for _, d := range k.drafts {
		if d.dirty && d.next == batch.Next {
			add(d.op())
			d.dirty = false
			d.batch = k.batch + 1
			k.due = c.clock.elapsed + c.status.Setup.Round
		}
	}
	for _, op := range steps {
		add(op)
	}
	if len(batch.Ops) > 0 {
		send()
	}
}

func (d *optimisticWrite) op() wire.Op {
	op := wire.Op{Verb: wire.Write, Kind: d.kind, ID: int64(d.id), Pos: wire.FromVec(d.pos), Fields: d.row[1:]}
	if d.removed {
		op.Verb = wire.Remove
		op.Fields = nil
	} else if d.unborn {
		op.Verb = wire.Publish
	}
	return op
}

var failures = map[int]error{
	wire.Vetoed: ErrVetoed, wire.OverQuota: ErrQuota, wire.Gone: ErrGone, wire.TimedOut: ErrTimeout, wire.LeaseEnded: ErrLeaseEnded,
}

func failure(r *wire.Result) error {
	if err := failures[r.Code]; err == nil || r.Reason == "" {
		return err
	}
	return fmt.Errorf("%w: %s", failures[r.Code], sanitize.Text(r.Reason, sanitize.MaxReason))
}

func (c *Client) hearResults(m *wire.Results) error {
	k := &c.writes
	if c.view == nil || m.Stage != k.stage {
		return errOutOfTurn
	}
	for _, d := range k.drafts {
		if d.batch != 0 && d.batch <= m.Batch && !d.next {
			d.batch = 0
			d.unborn = false
			d.tick = m.Tick
		}
	}
	for i := range m.List {
		r := &m.List[i]
		if r.Ticket != 0 {
			if err := c.hearOfLock(r, m.Tick); err != nil {
				return err
			}
		} else if d := k.byID[ID(r.ID)]; d != nil {
			if err := failure(r); err != nil {
				k.refusals = append(k.refusals, Refusal{d.id, err})
			}
			if err := c.correct(d, r, m.Tick); err != nil {
				return err
			}
		}
	}
	return nil
}

// correct gives a draft the server's value, unless a later change is on its way to replace that.
func (c *Client) correct(d *optimisticWrite, r *wire.Result, tick int) error {
	switch {
	case len(r.Fields) == 0:
		d.removed = true
		d.dirty = false
		d.batch = 0
	case len(r.Fields) != len(c.view.kinds[d.kind].fields):
		return errOutOfTurn
	case !d.busy():
		d.take(wire.ToVec(r.Pos), r.Fields, tick)
	}
	return nil
}

// settle runs after each round, and gives way to the replicas that have caught up. An
// owner keeps its drafts, so that it has its objects wherever they are.
func (v *View) settle() {
	v.client.writes.drop(func(d *optimisticWrite) bool {
		switch r := v.byID[d.id]; {
		case d.busy() || d.next:
		case r == nil:
			return d.removed || (v.decoder.Tick > d.tick && (d.shared || !v.client.writes.published(d.id)))
		case d.shared:
			return r.refreshed > d.tick && !d.removed
		case r.refreshed > d.tick && !d.removed:
			d.take(v.received(r, r.refreshed), r.Fields, r.refreshed)
		}
		return false
	})
}

// published reports whether an id is one of the seat's, of whose removal the server tells it.
func (k *pendingWrites) published(id ID) bool { return id>>spaceShift == k.lastID>>spaceShift }

// draft returns what is shown in place of an object's replica, if anything.
func (v *View) draft(id ID) *optimisticWrite {
	if d := v.client.writes.byID[id]; d != nil && !d.next && v == v.client.view {
		return d
	}
	return nil
}

func (k *Kind[T]) showDraft(v *View, d *optimisticWrite) Replica[T] {
	shown := Replica[T]{ID: d.id, Owner: Seat(d.row[0]), Pos: d.pos, Entered: d.tick, Refreshed: d.tick}
	shown.Zone = v.sets[v.setOf[d.kind]].ZoneOf(v.Space(), v.Pivots(), d.pos)
	k.codec.Fill(&shown.State, d.row[1:])
	return shown
}
