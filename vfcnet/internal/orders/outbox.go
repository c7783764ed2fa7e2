// Package orders makes a client's orders apply exactly once and in order.
//
// The server counts the orders that it has applied for a seat, and saves that count with
// the world. It gives the count at the start of each connection. The client then sends again
// every order after it, so an order needs no number of its own on the wire. Requests are counted in the same way.
package orders

import "slices"

const (
	// MaxWaiting is the most orders that may wait to be applied.
	MaxWaiting = 4096
	// maxRetained is how many applied orders are kept, in case a failover takes the world back.
	maxRetained = 1024
)

// Outbox is the client's end. The zero value is empty.
type Outbox[Row any] struct {
	// rows are in three parts: applied, sent but not known to be applied, and not yet sent.
	rows          []Row
	applied, sent int // where the first two parts end
	// before is the server's count before rows[0]. It is valid only while counted is set.
	before  int
	counted bool
}

// Losses are the orders that an Outbox has given up.
type Losses[Row any] struct {
	// InDoubt may or may not have been applied. NotApplied certainly were not.
	InDoubt, NotApplied []Row
	// Forgotten counts orders that a failover undid, and that were too old to be sent again.
	Forgotten int
}

// Add queues an order, and reports whether there was room for it.
func (o *Outbox[Row]) Add(row Row) bool {
	if len(o.rows)-o.applied >= MaxWaiting {
		return false
	}
	o.rows = append(o.rows, row)
	return true
}

// HasUnsent reports whether an order waits to be sent.
func (o *Outbox[Row]) HasUnsent() bool { return o.sent < len(o.rows) }

// Next returns the first unsent order, and marks it as sent.
func (o *Outbox[Row]) Next() Row {
	o.sent++
	return o.rows[o.sent-1]
}

// Unsent returns the orders that wait to be sent.
func (o *Outbox[Row]) Unsent() []Row { return o.rows[o.sent:] }

// Sent returns what the server's count will be when it has applied all that have been sent.
func (o *Outbox[Row]) Sent() int { return o.before + o.sent }

// Counted reports whether the server counts orders. One of the first release does not.
func (o *Outbox[Row]) Counted() bool { return o.counted }

// Acknowledge marks the oldest sent order as applied.
func (o *Outbox[Row]) Acknowledge() {
	o.applied = min(o.applied+1, o.sent)
	o.dropApplied(max(0, o.applied-maxRetained))
}

// AcknowledgeUpTo marks orders as applied until the server's count is reached.
func (o *Outbox[Row]) AcknowledgeUpTo(count int) {
	for range min(count, o.Sent()) - (o.before + o.applied) {
		o.Acknowledge()
	}
}

func (o *Outbox[Row]) dropApplied(n int) {
	o.rows = o.rows[n:]
	o.before += n
	o.applied -= n
	o.sent -= n
}

// Resume begins a connection to a server that has applied count orders. All later ones become unsent.
func (o *Outbox[Row]) Resume(count int) Losses[Row] {
	var lost Losses[Row]
	if !o.counted {
		lost = o.ResumeUncounted()
		o.before = count
		o.counted = true
	}
	lost.Forgotten = max(0, o.before-count)
	o.applied = max(0, min(count-o.before, o.sent))
	o.sent = o.applied
	o.before = count - o.applied
	return lost
}

// ResumeUncounted begins a connection to a server that gives no count. Sending an
// unacknowledged order again might apply it twice, so those are given up.
func (o *Outbox[Row]) ResumeUncounted() Losses[Row] {
	lost := Losses[Row]{InDoubt: o.rows[o.applied:o.sent]}
	*o = Outbox[Row]{rows: o.rows[o.sent:]}
	return lost
}

// End gives up the orders that remain, after play has ended with count orders applied.
func (o *Outbox[Row]) End(count int) Losses[Row] {
	lost := o.Resume(count)
	lost.NotApplied = o.Abandon().NotApplied
	return lost
}

// Abandon gives up the orders that are not known to be applied, when no count will come.
func (o *Outbox[Row]) Abandon() Losses[Row] {
	lost := Losses[Row]{InDoubt: o.rows[o.applied:o.sent], NotApplied: o.rows[o.sent:]}
	o.rows = slices.Clip(o.rows[:o.applied])
	o.sent = o.applied
	return lost
}
