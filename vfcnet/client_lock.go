package vfcnet

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/pending"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Lock is a client's claim on an object of a [Shared] kind. Like the rest of a client,
// it changes only in [Client.Update], and none of its methods blocks.
//
// The server serves claims in the order in which they come. It takes a lock back when
// its holder's connection fails, or after [Quotas.Lease].
type Lock[T any] struct {
	client *Client
	kind   *Kind[T]
	lock   pending.Lock
}

// Lock asks for an object's lock. It gives up after wait, or never if wait is 0.
func (k *Kind[T]) Lock(c *Client, id ID, wait time.Duration) *Lock[T] {
	l := &Lock[T]{client: c, kind: k}
	kind, err := k.checkLockable(c, id)
	if err != nil {
		l.lock.Fail(err)
		return l
	}
	c.sendEdits(c.writes.Acquire(&l.lock, kind, id, wait))
	return l
}

// checkLockable returns the kind's index, or why the client cannot ask for the object's lock now.
func (k *Kind[T]) checkLockable(c *Client, id ID) (kind int, err error) {
	w, err := k.newWrite(c)
	switch {
	case err != nil:
		return 0, err
	case !w.Shared:
		return 0, errors.New("only a shared kind has locks")
	case w.NextStage || !c.conn.welcomed:
		return 0, ErrInterrupted
	case id > wire.MaxInteger:
		return 0, ErrGone
	}
	return w.Kind, nil
}

// Edit is [Kind.Lock] for a change that needs no more than the latest value. When the lock
// is granted, change is called from [Client.Update], and the lock is released with its result.
func (k *Kind[T]) Edit(c *Client, id ID, wait time.Duration, change func(at *Vec, state *T)) *Lock[T] {
	l := k.Lock(c, id, wait)
	l.lock.OnGranted = func() {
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
func (l *Lock[T]) Held() bool { return l.lock.Held() }

// Done reports whether the lock has ended. If Err is then nil, the server has acknowledged its release.
func (l *Lock[T]) Done() bool { return l.lock.Done() }

// Err returns why the lock has failed, or nil.
func (l *Lock[T]) Err() error { return l.lock.Err() }

// Value returns the object's position and state: the server's latest values when the lock was granted,
// however stale the replica was, or else those of the last Set. Before the grant they are zero.
func (l *Lock[T]) Value() (at Vec, state T) {
	if l.client == nil { // the zero Lock
		return at, state
	}
	w := l.client.writes.Value(&l.lock)
	if len(w.Row) > 0 {
		l.kind.codec.Fill(&state, w.Row[1:])
	}
	return w.Pos, state
}

// Set changes the held object in this client's view. Others see it after Release.
func (l *Lock[T]) Set(at Vec, state T) error {
	if !l.Held() {
		return errors.Join(errors.New("the lock is not held"), l.lock.Err())
	}
	return l.kind.fill(l.client.writes.Value(&l.lock), at, &state)
}

// Release writes the object as last Set, and frees the lock. It does nothing unless the lock is held.
func (l *Lock[T]) Release() { l.release(false) }

// Remove is Release for an object that is to be destroyed.
func (l *Lock[T]) Remove() { l.release(true) }

// Cancel stops waiting, or frees a held lock with nothing written. After Release it does nothing.
func (l *Lock[T]) Cancel() { l.abandon(ErrCancelled) }

func (l *Lock[T]) release(destroy bool) {
	if l.Held() {
		l.client.sendEdits(l.client.writes.Release(&l.lock, destroy))
	}
}

func (l *Lock[T]) abandon(reason error) { l.client.writes.Abandon(&l.lock, reason, l.client.sendEdits) }
