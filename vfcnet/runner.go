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

// longestBurst is how long a match that is behind goes without looking whether its server is closing.
const longestBurst = 200 * time.Millisecond

var errEnded = errors.New("that match has ended")

// runner is the one goroutine that owns a match, and runs it on the real clock.
type runner struct {
	match  *match
	meter  *meter
	tasks  chan func()
	done   chan struct{}
	joined bool // someone has asked for a seat
}

func newRunner(m *match, meter *meter) *runner {
	return &runner{match: m, meter: meter, tasks: make(chan func(), 256), done: make(chan struct{})}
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
		r.meter.read(r.match, 0, true)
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
			began = r.catchUp(began)
		}
	}
	return nil
}

// catchUp runs the steps that are due, counting from when the match began, and
// returns what to count from next time.
func (r *runner) catchUp(began time.Time) time.Time {
	m := r.match
	behind := int((time.Since(began)+Tick/2)/Tick) - m.steps
	for n, since := 0, time.Now(); n < min(behind, maxCatchUp) && time.Since(since) < longestBurst; n++ {
		r.hear()
		start := time.Now()
		m.step()
		if m.tally.work += time.Since(start); m.tally.rounds > 0 || m.phase != PhaseActive || m.paused {
			r.meter.read(m, max(0, time.Since(began)-time.Duration(m.steps)*Tick), false)
		}
	}
	return began.Add(time.Duration(max(0, behind-maxCatchUp)) * Tick)
}

// hear runs the tasks that wait. A match that is behind must still hear its clients, or
// it would take them all for lost, and have their resuming to deal with as well.
func (r *runner) hear() {
	for range cap(r.tasks) + 2*len(r.match.peers) {
		select {
		case task := <-r.tasks:
			task()
		default:
			return
		}
	}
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
