package vfcnet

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
	// checkEvery is the time between a watchdog's checks.
	checkEvery = 250 * time.Millisecond
	// After stalledAfter with no progress, nothing waits for a match unless no other will do.
	// After stuckAfter, it is given up.
	stalledAfter, stuckAfter = time.Second, 5 * time.Second
	// maxStackDump is how many bytes of all goroutines' stacks are searched for the stuck one's.
	maxStackDump = 8 << 20
)

// watchdog notices when a goroutine that runs a game's code stops making progress.
//
// It counts its own checks and reads no clock. So a process that was suspended has
// lost one check when it wakes, however long it slept.
type watchdog struct {
	progress atomic.Uint64
	// excused is set while the goroutine waits for the server's owner, who may take any time.
	excused atomic.Bool

	mutex     sync.Mutex
	goroutine []byte // how its stack begins, such as "goroutine 7 ["
	seen      uint64 // the progress at the last check
	misses    int    // checks in a row that found no progress
}

// start runs work on the goroutine to be watched, and returns a channel that closes when it ends.
func (w *watchdog) start(work func()) <-chan struct{} {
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

// advance notes progress.
func (w *watchdog) advance() { w.progress.Add(1) }

// excuse runs code that is not the game's. It may stall the goroutine, but is never taken for stuck.
func (w *watchdog) excuse(work func()) {
	w.excused.Store(true)
	defer w.excused.Store(false)
	defer w.advance()
	work()
}

// idle returns for how long, at least, there has been no progress.
func (w *watchdog) idle() time.Duration {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.progress.Load() != w.seen {
		return 0
	}
	return time.Duration(w.misses) * checkEvery
}

func (w *watchdog) stalled() bool { return w.idle() >= stalledAfter }

func (w *watchdog) check() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.misses++
	if progress := w.progress.Load(); progress != w.seen {
		w.seen = progress
		w.misses = 0
	}
}

// wait returns nil when the goroutine has finished, or an error with its stack when it is
// stuck. Once closing is closed, it gives up a goroutine that is only stalled, with [ErrClosed].
func (w *watchdog) wait(finished, closing <-chan struct{}) error {
	checks := time.NewTicker(checkEvery)
	defer checks.Stop()
	return w.waitWith(checks.C, finished, closing)
}

func (w *watchdog) waitWith(checks <-chan time.Time, finished, closing <-chan struct{}) error {
	for {
		select {
		case <-finished:
			return nil
		case <-checks:
			w.check()
		}
		switch {
		case w.excused.Load():
		case w.idle() >= stuckAfter:
			return fmt.Errorf("the game is stuck: its code has not returned for %v\n%s", stuckAfter, w.stack())
		case w.stalled() && isClosed(closing):
			return ErrClosed
		}
	}
}

// stack returns the watched goroutine's stack, or nothing if there are too many to find it.
func (w *watchdog) stack() []byte {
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

// watched runs a game's code that belongs to no running match yet. A panic or a hang in it is an error.
func watched[T any](closing <-chan struct{}, work func() (T, error)) (T, error) {
	var dog watchdog
	var result, none T
	err := errors.New("the game's code ended its goroutine")
	finished := dog.start(func() {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("panic: %v", cause)
			}
		}()
		result, err = work()
	})
	if stuck := dog.wait(finished, closing); stuck != nil {
		return none, stuck
	}
	return result, err
}
