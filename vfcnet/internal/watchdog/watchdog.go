// Package watchdog notices when a game's code hangs, so that a server can end that match and keep the others running.
package watchdog

import (
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// CheckInterval is the time between a watchdog's checks.
	CheckInterval = 250 * time.Millisecond
	// StalledAfter is the time without progress after which callers avoid waiting for a goroutine.
	StalledAfter = time.Second
	// StuckAfter is the time without progress after which a goroutine is given up.
	StuckAfter = 5 * time.Second
	// maxStackDump is how many bytes of all goroutines' stacks are searched for the stuck one's.
	maxStackDump = 8 << 20
)

// ErrClosing is the reason for giving up a stalled goroutine while its server is closing.
var ErrClosing = errors.New("the server is closing")

// Watchdog notices when a goroutine that runs a game's code stops making progress.
//
// It counts its own checks and reads no clock. So a process that was suspended has
// lost one check when it wakes, however long it slept.
type Watchdog struct {
	progress atomic.Uint64
	// excused is set while the goroutine waits for the server's owner, who may take any time.
	excused atomic.Bool

	mutex     sync.Mutex
	goroutine []byte // how its stack begins, such as "goroutine 7 ["
	seen      uint64 // the progress at the last check
	misses    int    // checks in a row that found no progress
}

// Start runs work on the goroutine to be watched, and returns a channel that closes when it ends.
func (w *Watchdog) Start(work func()) <-chan struct{} {
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		stack := debug.Stack()
		w.mutex.Lock()
		w.goroutine = stack[:bytes.IndexByte(stack, '[')+1]
		w.mutex.Unlock()
		work()
	}()
	return finished
}

// Advance notes progress.
func (w *Watchdog) Advance() { w.progress.Add(1) }

// Excuse runs code that is not the game's. It may stall the goroutine, but never counts as stuck.
func (w *Watchdog) Excuse(work func()) {
	w.excused.Store(true)
	defer w.excused.Store(false)
	defer w.Advance()
	work()
}

// idle returns for how long, at least, there has been no progress.
func (w *Watchdog) idle() time.Duration {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.progress.Load() != w.seen {
		return 0
	}
	return time.Duration(w.misses) * CheckInterval
}

// Stalled reports whether there has been no progress for [StalledAfter].
func (w *Watchdog) Stalled() bool { return w.idle() >= StalledAfter }

func (w *Watchdog) check() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.misses++
	if progress := w.progress.Load(); progress != w.seen {
		w.seen = progress
		w.misses = 0
	}
}

// Wait returns nil when the goroutine has finished, or an error with its stack when it is
// stuck. Once closing is closed, it gives up a goroutine that is only stalled, with [ErrClosing].
func (w *Watchdog) Wait(finished, closing <-chan struct{}) error {
	checks := time.NewTicker(CheckInterval)
	defer checks.Stop()
	return w.waitWith(checks.C, finished, closing)
}

func (w *Watchdog) waitWith(checks <-chan time.Time, finished, closing <-chan struct{}) error {
	for {
		select {
		case <-finished:
			return nil
		case <-checks:
			w.check()
		}
		if w.excused.Load() {
			continue
		}
		switch {
		case w.idle() >= StuckAfter:
			return fmt.Errorf("the game is stuck: its code has not returned for %v\n%s", StuckAfter, w.stack())
		case w.Stalled() && isClosed(closing):
			return ErrClosing
		}
	}
}

// stack returns the watched goroutine's stack, or nothing if there are too many to find it.
func (w *Watchdog) stack() []byte {
	w.mutex.Lock()
	goroutine := w.goroutine
	w.mutex.Unlock()
	all := make([]byte, maxStackDump)
	for stack := range bytes.SplitSeq(all[:runtime.Stack(all, true)], []byte("\n\n")) {
		if bytes.HasPrefix(stack, goroutine) {
			return stack
		}
	}
	return nil
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// Run runs a game's code that belongs to no running match yet. A panic or a hang in it is an error.
func Run[T any](closing <-chan struct{}, work func() (T, error)) (T, error) {
	var dog Watchdog
	var result, none T
	err := errors.New("the game's code ended its goroutine")
	finished := dog.Start(func() {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("panic: %v", cause)
			}
		}()
		result, err = work()
	})
	if stuck := dog.Wait(finished, closing); stuck != nil {
		return none, stuck
	}
	return result, err
}
