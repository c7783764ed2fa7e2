// Package locks is the server's lock table for shared objects. Requests are served in the order
// in which they came. Both a wait and a lease end at a deadline, which is counted in the match's steps.
package locks

import "slices"

// Claim is one client's request for the lock on an object.
type Claim[C comparable] struct {
	Client C
	// Ticket is the client's name for the request.
	Ticket int
	Kind   int
	Object int64
	// Held is false while the client waits.
	Held bool
	// Deadline is the step at which the wait or the lease ends.
	Deadline int
}

// Table holds the claims. Of those on one object, only the oldest can hold the lock.
type Table[C comparable] struct{ claims []Claim[C] }

// Add queues a claim.
func (t *Table[C]) Add(c Claim[C]) { t.claims = append(t.claims, c) }

// Count returns how many locks a client holds or waits for.
func (t *Table[C]) Count(client C) (n int) {
	for _, c := range t.claims {
		if c.Client == client {
			n++
		}
	}
	return n
}

// Find returns a client's claim.
func (t *Table[C]) Find(client C, ticket int) (c Claim[C], found bool) {
	if i := t.index(client, ticket); i >= 0 {
		return t.claims[i], true
	}
	return c, false
}

// Remove ends a client's claim.
func (t *Table[C]) Remove(client C, ticket int) {
	if i := t.index(client, ticket); i >= 0 {
		t.claims = slices.Delete(t.claims, i, i+1)
	}
}

func (t *Table[C]) index(client C, ticket int) int {
	return slices.IndexFunc(t.claims, func(c Claim[C]) bool { return c.Client == client && c.Ticket == ticket })
}

// Grant gives an object's lock to its oldest claim until leaseEnd, unless the lock is held or that claim is not eligible.
func (t *Table[C]) Grant(object int64, leaseEnd int, eligible func(Claim[C]) bool) (c Claim[C], granted bool) {
	i := slices.IndexFunc(t.claims, func(c Claim[C]) bool { return c.Object == object })
	if i < 0 || t.claims[i].Held || !eligible(t.claims[i]) {
		return c, false
	}
	t.claims[i].Held = true
	t.claims[i].Deadline = leaseEnd
	return t.claims[i], true
}

// Expire removes and returns the claims that have reached their deadline or are no longer eligible.
func (t *Table[C]) Expire(step int, eligible func(Claim[C]) bool) (ended []Claim[C]) {
	t.claims = slices.DeleteFunc(t.claims, func(c Claim[C]) bool {
		if step < c.Deadline && eligible(c) {
			return false
		}
		ended = append(ended, c)
		return true
	})
	return ended
}
