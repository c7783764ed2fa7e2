package vfcnet

import (
	"errors"
	"sync/atomic"
	"time"
)

// pollInterval is how often a caller that waits for a match considers giving up.
const pollInterval = 50 * time.Millisecond

var errBusy = errors.New("that match is busy")

// query is a task that runs on a match's goroutine, and whose caller waits for its result.
type query[T any] struct {
	runner *runner
	task   func() T
	// queue is the runner's, or nil once the query is in it.
	queue chan<- func()
	// claimed is set by the match as it begins the task, or by the caller as it gives up, whichever is first.
	claimed atomic.Bool
	result  chan T
}

func newQuery[T any](r *runner, task func() T) *query[T] {
	return &query[T]{runner: r, task: task, queue: r.tasks, result: make(chan T, 1)}
}

// enqueue puts the query in the queue of a runner that has not started, which has room for it.
func (q *query[T]) enqueue() {
	q.queue <- q.run
	q.queue = nil
}

func (q *query[T]) run() {
	if q.claimed.CompareAndSwap(false, true) {
		q.result <- q.task()
	}
}

// wait returns the task's result. With errBusy, because giveUp said so, or with errEnded, the
// task has not run and never will. Any other error is why the match ended during the task.
func (q *query[T]) wait(giveUp func() bool) (none T, _ error) {
	polls := time.NewTicker(pollInterval)
	defer polls.Stop()
	for {
		if giveUp() && q.claimed.CompareAndSwap(false, true) {
			return none, errBusy
		}
		select {
		case q.queue <- q.run:
			q.queue = nil
		case <-polls.C:
		case result := <-q.result:
			return result, nil
		case <-q.runner.done:
			switch {
			case q.claimed.CompareAndSwap(false, true):
				return none, errEnded
			case len(q.result) > 0:
				return <-q.result, nil
			}
			return none, q.runner.reason
		}
	}
}

// never is the giveUp of a caller that waits for as long as the match runs.
func never() bool { return false }

// ask runs a task on a match's goroutine, and waits as [query.wait] does. A stuck task may go on
// after ask has returned, so it must hand back its result rather than write to the caller's variables.
func ask[T any](r *runner, giveUp func() bool, task func() T) (T, error) {
	return newQuery(r, task).wait(giveUp)
}

// call returns once the task has run, or the match has ended.
func (r *runner) call(task func()) {
	_, _ = ask(r, never, func() struct{} {
		task()
		return struct{}{}
	})
}

// post queues a task for the match's goroutine, and reports whether it was still running.
func (r *runner) post(task func()) bool {
	if isClosed(r.done) {
		return false
	}
	select {
	case r.tasks <- task:
		return true
	case <-r.done:
		return false
	}
}
