package pending

import (
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxLockWait is the longest timeout that a request for a lock can carry.
const maxLockWait = 24 * time.Hour

type lockState int

const (
	lockWaiting lockState = iota
	lockHeld
	lockReleasing
	lockDone
)

// Lock is a client's request for the lock of a shared object, from asking to release.
type Lock struct {
	// OnGranted, when set, is called as soon as the lock is held.
	OnGranted func()

	id           uint64
	kind, ticket int
	state        lockState
	err          error
	// confirmed is the object as it was granted, and later as the release has left it.
	confirmed Write
}

// Fail ends a lock that could not be asked for.
func (l *Lock) Fail(err error) {
	l.state = lockDone
	l.err = err
}

// Held reports whether the lock has been granted, and has not been released.
func (l *Lock) Held() bool { return l.state == lockHeld }

// Releasing reports whether the release has been sent, and the server has not answered yet.
func (l *Lock) Releasing() bool { return l.state == lockReleasing }

// Done reports whether the lock has ended.
func (l *Lock) Done() bool { return l.state == lockDone }

// Err returns why the lock has failed, or nil.
func (l *Lock) Err() error { return l.err }

// Acquire starts a new lock, and returns the operation that asks the server for it. A wait of 0 has no timeout.
func (s *Set) Acquire(l *Lock, kind int, id uint64, wait time.Duration) wire.Op {
	s.lastTicket++
	*l = Lock{id: id, kind: kind, ticket: s.lastTicket, state: lockWaiting}
	s.locks = append(s.locks, l)
	roundedUp := max(0, min(wait, maxLockWait)) + time.Millisecond - 1
	return wire.Op{Verb: wire.Acquire, Kind: kind, ID: int64(id), Ticket: l.ticket, Wait: int(roundedUp.Milliseconds())}
}

// Value returns the locked object. While the lock is held, the caller may change it.
func (s *Set) Value(l *Lock) *Write {
	if l.state == lockHeld || l.state == lockReleasing {
		return s.byID[l.id]
	}
	return &l.confirmed
}

// Release returns the operation that writes or destroys the object of a held lock, and frees the lock.
func (s *Set) Release(l *Lock, destroy bool) wire.Op {
	l.state = lockReleasing
	w := s.byID[l.id]
	w.Removed = destroy
	op := w.op()
	op.Ticket = l.ticket
	op.Verb = wire.Release
	if destroy {
		op.Verb = wire.Destroy
	}
	return op
}

// Abandon ends a lock that is waiting or held, with nothing written. Before that, it calls
// send with the operation that tells the server.
func (s *Set) Abandon(l *Lock, reason error, send func(...wire.Op)) {
	if l.state == lockWaiting || l.state == lockHeld {
		send(wire.Op{Verb: wire.Abandon, Kind: l.kind, Ticket: l.ticket})
		s.endLock(l, reason)
	}
}

// Interrupt ends every lock because play has ended.
func (s *Set) Interrupt() { s.endLocks(s.config.ErrInterrupted) }

// Close ends every lock because the client has left for good.
func (s *Set) Close() { s.endLocks(s.config.ErrInDoubt) }

// endLocks ends every lock. A lock whose release is under way gets releasingErr.
func (s *Set) endLocks(releasingErr error) {
	for _, l := range slices.Clone(s.locks) {
		if l.state == lockReleasing {
			s.endLock(l, releasingErr)
		} else {
			s.endLock(l, s.config.ErrInterrupted)
		}
		s.Drop(func(w *Write) bool { return w.ID == l.id && !w.Busy() })
	}
}

// endLock ends a lock, and puts its object back as it was granted.
func (s *Set) endLock(l *Lock, err error) {
	l.state = lockDone
	l.err = err
	s.locks = slices.DeleteFunc(s.locks, func(other *Lock) bool { return other == l })
	if w := s.byID[l.id]; w != nil && w.lock == l {
		w.lock = nil
		w.Assign(l.confirmed.Pos, l.confirmed.Row, l.confirmed.Tick)
	}
}

func (s *Set) applyLockResult(result *wire.Result, tick int, isRow RowCheck) error {
	i := slices.IndexFunc(s.locks, func(l *Lock) bool { return l.ticket == result.Ticket })
	if i < 0 { // The lock has been cancelled meanwhile.
		return nil
	}
	l := s.locks[i]
	if result.Code == wire.Granted {
		return s.grant(l, result, tick, isRow)
	}
	wasGranted := l.state != lockWaiting
	s.endLock(l, s.config.ResultError(result))
	if !wasGranted {
		return nil
	}
	w := s.byID[l.id]
	err := w.correct(result, tick, isRow)
	l.confirmed.Assign(w.Pos, w.Row, tick)
	return err
}

func (s *Set) grant(l *Lock, result *wire.Result, tick int, isRow RowCheck) error {
	w := s.byID[l.id]
	conflicts := w != nil && (w.lock != nil || w.Kind != l.kind)
	if l.state != lockWaiting || !isRow(l.kind, result.Fields) || conflicts {
		return ErrBadResult
	}
	if w == nil {
		w = &Write{ID: l.id, Kind: l.kind, Shared: true}
		s.Add(w)
	}
	w.lock = l
	l.state = lockHeld
	l.confirmed.Assign(wire.ToVec(result.Pos), result.Fields, tick)
	w.Assign(l.confirmed.Pos, result.Fields, tick)
	if l.OnGranted != nil {
		l.OnGranted()
	}
	return nil
}
