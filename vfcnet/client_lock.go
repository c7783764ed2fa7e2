package vfcnet

import (
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Lock is a client's claim on an object of a [Shared] kind. Like all of a client,
// it changes only in [Client.Update], and nothing about it waits.
//
// The server serves claims in the order in which they come. It takes a lock back when
// its holder's connection fails, or after [Quotas.Lease].
type Lock[T any] struct {
	lock
	of *Kind[T]
}

type lockState int

const (
	lockWaiting lockState = iota
	lockHeld
	lockReleasing
	lockDone
)

// lock is a Lock of any kind.
type lock struct {
	client       *Client
	id           ID
	kind, ticket int
	state        lockState
	err          error
	// value is the object as granted, and then as the release has left it.
	value     optimisticWrite
	onGranted func()
}

// Lock asks for an object's lock, and gives up after wait, or with 0 never.
func (k *Kind[T]) Lock(c *Client, id ID, wait time.Duration) *Lock[T] {
	l := &Lock[T]{lock{client: c, id: id, state: lockDone}, k}
	d, err := k.newDraft(c)
	switch {
	case err != nil:
		l.err = err
	case !d.shared:
		l.err = errors.New("only a shared kind has locks")
	case d.next || !c.welcomed:
		l.err = ErrInterrupted
	case id > wire.MaxInteger:
		l.err = ErrGone
	default:
		c.writes.ticket++
		l.kind = d.kind
		l.ticket = c.writes.ticket
		l.state = lockWaiting
		c.writes.locks = append(c.writes.locks, &l.lock)
		c.sendEdits(
			wire.Op{
				Verb:   wire.Acquire,
				Kind:   l.kind,
				ID:     int64(id),
				Ticket: l.ticket,
				Wait:   int((max(0, min(wait, 24*time.Hour)) + time.Millisecond - 1).Milliseconds()),
			},
		)
	}
	return l
}

// Edit is [Kind.Lock] for a change that needs no more than the latest value. When the lock
// is granted, change is called from [Client.Update], and the lock is released with its result.
func (k *Kind[T]) Edit(c *Client, id ID, wait time.Duration, change func(at *Vec, state *T)) *Lock[T] {
	l := k.Lock(c, id, wait)
	l.onGranted = func() {
		at, state := l.Value()
		change(&at, &state)
		if err := l.Set(at, state); err != nil {
			l.abandon(err)
		}
		l.Release()
	}
	return l
}

// Held reports whether the lock has been granted, and is yet to be released.
func (l *Lock[T]) Held() bool { return l.state == lockHeld }

// Done reports whether the lock has ended. If Err is then nil, the server has acknowledged its release.
func (l *Lock[T]) Done() bool { return l.state == lockDone }

// Err returns why the lock has failed, or nil.
func (l *Lock[T]) Err() error { return l.err }

// Value returns the object's position and state: the server's latest as of the grant,
// however stale the replica was, with any Set since. Before the grant they are zero.
func (l *Lock[T]) Value() (at Vec, state T) {
	d := &l.value
	if l.state == lockHeld || l.state == lockReleasing {
		d = l.client.writes.byID[l.id]
	}
	if len(d.row) > 0 {
		l.of.codec.Fill(&state, d.row[1:])
	}
	return d.pos, state
}

// Set changes the held object in this client's view. Others see it after Release.
func (l *Lock[T]) Set(at Vec, state T) error {
	if !l.Held() {
		return errors.Join(errors.New("the lock is not held"), l.err)
	}
	return l.of.fill(l.client.writes.byID[l.id], at, &state)
}

// Release writes the object as last Set, and frees the lock. It does nothing unless the lock is held.
func (l *Lock[T]) Release() { l.release(wire.Release) }

// Remove is Release for an object that is to be destroyed.
func (l *Lock[T]) Remove() { l.release(wire.Destroy) }

// Cancel stops waiting, or frees a held lock with nothing written. After Release it does nothing.
func (l *Lock[T]) Cancel() { l.abandon(ErrCancelled) }

func (l *lock) release(verb int) {
	if l.state != lockHeld {
		return
	}
	d := l.client.writes.byID[l.id]
	l.state = lockReleasing
	d.removed = verb == wire.Destroy
	op := d.op()
	op.Verb = verb
	op.Ticket = l.ticket
	l.client.sendEdits(op)
}

func (l *lock) abandon(why error) {
	if l.state < lockReleasing {
		l.client.sendEdits(wire.Op{Verb: wire.Abandon, Kind: l.kind, Ticket: l.ticket})
		l.client.writes.end(l, why)
	}
}

// end finishes a lock, and leaves its object as granted.
func (k *pendingWrites) end(l *lock, why error) {
	l.state = lockDone
	l.err = why
	k.locks = slices.DeleteFunc(k.locks, func(other *lock) bool { return other == l })
	if d := k.byID[l.id]; d != nil && d.lock == l {
		d.lock = nil
		d.take(l.value.pos, l.value.row, l.value.tick)
	}
}

func (c *Client) hearOfLock(r *wire.Result, tick int) error {
	k := &c.writes
	i := slices.IndexFunc(k.locks, func(l *lock) bool { return l.ticket == r.Ticket })
	if i < 0 { // it has been cancelled meanwhile
		return nil
	}
	l := k.locks[i]
	d := k.byID[l.id]
	if r.Code != wire.Granted {
		held := l.state != lockWaiting
		k.end(l, failure(r))
		if !held {
			return nil
		}
		err := c.correct(d, r, tick)
		l.value.take(d.pos, d.row, tick)
		return err
	}
	if l.state != lockWaiting || len(r.Fields) != len(c.view.kinds[l.kind].fields) || (d != nil && (d.lock != nil || d.kind != l.kind)) {
		return errOutOfTurn
	}
	if d == nil {
		d = &optimisticWrite{id: l.id, kind: l.kind, shared: true}
		k.add(d)
	}
	d.lock = l
	l.state = lockHeld
	l.value.take(wire.ToVec(r.Pos), r.Fields, tick)
	d.take(l.value.pos, r.Fields, tick)
	if l.onGranted != nil {
		l.onGranted()
	}
	return nil
}
