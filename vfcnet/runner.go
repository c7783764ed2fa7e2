package vfcnet

import (
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxCatchUp is the most ticks that a match runs in a burst after a stall. Any
// more are given up, and play goes on from where it was.
const maxCatchUp = 25

var errEnded = errors.New("that match has ended")

// runner is the one goroutine that owns a match, and runs it on the real clock.
type runner struct {
	match  *match
	tasks  chan func()
	done   chan struct{}
	joined bool // someone has asked for a seat
}

func newRunner(m *match) *runner {
	return &runner{match: m, tasks: make(chan func(), 256), done: make(chan struct{})}
}

// run returns when the last person leaves or the server closes. A panic in the
// game ends this match only.
func (r *runner) run(closing <-chan struct{}) (err error) {
	reason := ErrClosed
	defer func() {
		if cause := recover(); cause != nil {
			reason, err = errors.New("the match has ended on a fault in the game"), fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
		r.match.dismiss(reason)
		err = errors.Join(err, r.match.recorder.finish())
		close(r.done)
	}()
	ticker := time.NewTicker(Tick)
	defer ticker.Stop()
	began := time.Now()
	for !r.joined || r.match.leader != 0 {
		select {
		case <-closing:
			return nil
		case task := <-r.tasks:
			task()
		case <-ticker.C:
			behind := int((time.Since(began)+Tick/2)/Tick) - r.match.steps
			began = began.Add(time.Duration(max(0, behind-maxCatchUp)) * Tick)
			for range min(behind, maxCatchUp) {
				r.match.step()
			}
		}
	}
	return nil
}

// post queues a task for the match's goroutine, and reports whether it was still running.
func (r *runner) post(task func()) bool {
	select {
	case r.tasks <- task:
		return true
	case <-r.done:
		return false
	}
}

// call returns once the task has run, or the match has ended.
func (r *runner) call(task func()) {
	ran := make(chan struct{})
	if r.post(func() { task(); close(ran) }) {
		select {
		case <-ran:
		case <-r.done:
		}
	}
}

// join asks the match for a seat. Unless anyGame is set, it must be playing the game asked for.
func (r *runner) join(out sender, request *wire.Join, anyGame bool) (p *peer, err error) {
	err = errEnded
	r.call(func() {
		if r.joined = true; anyGame || request.Game == "" || request.Game == r.match.game.Name {
			p, err = r.match.join(out, request)
		}
	})
	return p, err
}
