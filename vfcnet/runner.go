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
	match   *match
	meter   *meter
	opener  string // the address of the client that it was opened for
	tasks   chan func()
	done    chan struct{}
	joined  bool      // someone has asked for a seat
	unsaved bool      // its last checkpoint failed
	began   time.Time // from which its steps are counted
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
		if h := r.match.shard; h != nil {
			h.stop() // the world goes on without it
		}
		r.match.dismiss(reason)
		r.meter.read(r.match, 0, true)
		err = errors.Join(err, r.match.recorder.finish())
		close(r.done)
	}()
	r.began = time.Now()
	timer := time.NewTimer(Tick)
	defer timer.Stop()
	if h := r.match.shard; h != nil {
		h.onStep = r.timed
	}
	for r.goesOn() {
		select {
		case <-closing:
			return nil
		case task := <-r.tasks:
			if task(); r.match.shard != nil && len(r.tasks) == 0 {
				r.match.shard.flush(false)
			}
		case <-timer.C:
			r.catchUp()
			timer.Reset(Tick - r.overdue())
		}
	}
	return nil
}

func (r *runner) goesOn() bool {
	if h := r.match.shard; h != nil {
		return !h.stopped
	}
	return !r.joined || r.match.leader != 0
}

// overdue returns how long ago the last step that has been run was due.
func (r *runner) overdue() time.Duration {
	return time.Since(r.began) - time.Duration(r.match.steps)*Tick
}

// catchUp runs the steps that are due.
func (r *runner) catchUp() {
	for since := time.Now(); time.Since(since) < longestBurst; {
		r.hear()
		switch h := r.match.shard; {
		case r.overdue() < Tick || !r.goesOn():
			return
		case h == nil:
			r.timed(r.match.step)
		case h.live():
			h.step()
		default: // time stands still for it
			r.began = r.began.Add(r.overdue())
		}
	}
}

// timed runs a step, and meters it.
func (r *runner) timed(step func()) {
	m, start := r.match, time.Now()
	// A shard that another node has hurried on counts from there.
	early := min(0, r.overdue()-Tick)
	r.began = r.began.Add(early)
	step()
	if m.tally.work += time.Since(start); m.tally.rounds > 0 || m.phase != PhaseActive || m.paused {
		r.meter.read(m, r.overdue(), false)
	}
	r.began = r.began.Add(max(0, r.overdue()-maxCatchUp*Tick))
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
			if p, err = r.match.join(r.match.auditor.tap(out, &p), request); err != nil {
				p = nil
			}
		}
	})
	return p, err
}
