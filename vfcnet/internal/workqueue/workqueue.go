// Package workqueue runs functions in order on another goroutine, so that whoever adds one never waits for it.
package workqueue

import (
	"sync"
	"time"
)

// Queue is a bounded queue of functions. It has a goroutine only while it has work. It is safe for concurrent use.
type Queue struct {
	limit int

	mutex   sync.Mutex
	waiting []func()
	// idle is nil while there is no work. It closes when the work is done.
	idle chan struct{}
}

// New returns a queue in which at most limit functions wait.
func New(limit int) *Queue { return &Queue{limit: limit} }

// Add queues a function, and reports whether there was room for it.
func (q *Queue) Add(work func()) bool {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if len(q.waiting) >= q.limit {
		return false
	}
	q.waiting = append(q.waiting, work)
	if q.idle == nil {
		q.idle = make(chan struct{})
		go q.runNext()
	}
	return true
}

// runNext gives each function a goroutine of its own, so that the queue survives one that calls [runtime.Goexit].
func (q *Queue) runNext() {
	if work := q.take(); work != nil {
		defer func() { go q.runNext() }()
		work()
	}
}

func (q *Queue) take() func() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if len(q.waiting) == 0 {
		close(q.idle)
		q.idle = nil
		return nil
	}
	work := q.waiting[0]
	q.waiting[0] = nil
	q.waiting = q.waiting[1:]
	return work
}

// Drain waits until all the work is done. After the timeout it discards the functions
// that have not begun, and returns how many have not finished.
func (q *Queue) Drain(timeout time.Duration) (unfinished int) {
	q.mutex.Lock()
	idle := q.idle
	q.mutex.Unlock()
	if idle == nil {
		return 0
	}
	select {
	case <-idle:
		return 0
	case <-time.After(timeout):
	}
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if q.idle == nil {
		return 0
	}
	unfinished = len(q.waiting) + 1
	q.waiting = nil
	return unfinished
}
