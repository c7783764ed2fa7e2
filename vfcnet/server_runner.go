package vfcnet

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/watchdog"
)

// maxCatchUp is the most ticks that a match runs in a burst after a stall. Any
// more are given up, and play goes on from where it was.
const maxCatchUp = 25

// maxBurst is how long a match that is behind goes without checking whether its server is closing.
const maxBurst = 200 * time.Millisecond

var (
	errEnded = errors.New("that match has ended")
	errFault = errors.New("the match has ended on a fault in the game")
	errStuck = errors.New("the match has ended on a fault in the game, which stopped responding")
	// errMoved is for a match that goes on elsewhere. Its clients get no disconnect reason, so that they resume.
	errMoved = retryableError("that match has moved")
)

// runner is the one goroutine that owns a match, and runs it on the real clock.
type runner struct {
	match    *match
	runnable runnable
	// entrance is nil unless the match is a shard's.
	entrance worldEntrance
	metrics  *metricsStore
	opener   string // the address of the client that it was opened for
	tasks    chan func()
	watchdog watchdog.Watchdog

	// done closes when the match has ended or been abandoned, after reason has been set.
	done   chan struct{}
	reason error
	ending sync.Once
	// abandoned is cancelled if the match is given up while its goroutine is in the game's code.
	abandoned context.Context
	cancel    context.CancelFunc

	// What is known of the match while it does not answer: how it is listed, and its last checkpoint, if any.
	listed atomic.Pointer[MatchInfo]
	saved  atomic.Pointer[clusterapi.Match]

	// The rest belongs to the match's goroutine.
	revision int       // the match's, when listed was set
	joined   bool      // someone has asked for a seat
	unsaved  bool      // its last checkpoint failed
	began    time.Time // from which its steps are counted
}

func newRunner(m *match, metrics *metricsStore) *runner {
	r := &runner{match: m, metrics: metrics, tasks: make(chan func(), 256), done: make(chan struct{})}
	r.runnable = runningMatch{r}
	r.abandoned, r.cancel = context.WithCancel(context.Background())
	r.list()
	return r
}

// list returns the match's info, and keeps it for when the match does not answer.
func (r *runner) list() *MatchInfo {
	info := r.match.info()
	r.listed.Store(&info)
	r.revision = r.match.version()
	return &info
}

// progressed runs after each task and each step. It feeds the watchdog, and keeps the listing fresh.
func (r *runner) progressed() {
	r.watchdog.Advance()
	if r.match.version() != r.revision || r.match.tick >= r.listed.Load().Tick+TicksPerSecond {
		r.list()
	}
}

func (r *runner) end(reason error) {
	r.ending.Do(func() {
		r.reason = reason
		close(r.done)
	})
}

// abandon ends the match from outside its goroutine, which Go cannot stop. If the
// game's code ever returns, the goroutine finds that the match has ended, and exits.
func (r *runner) abandon(reason error) {
	r.metrics.forget(r.match)
	r.closeAttendance(reason)
	r.end(reason)
	r.cancel()
}

// dismissIfAbandoned disconnects a client, with the reason, if the match is abandoned and so cannot do that itself.
// Call the function that it returns when the client has gone, before its connection is closed.
func (r *runner) dismissIfAbandoned(out transport.Sender) (finish func()) {
	dismiss := sync.OnceFunc(func() {
		if errors.Is(r.reason, errMoved) {
			out.Close()
		} else {
			sayBye(out, r.reason)
		}
	})
	stop := context.AfterFunc(r.abandoned, dismiss)
	return func() {
		stop()
		if isClosed(r.done) { // after an orderly end the connection is closed already
			dismiss()
		}
	}
}

// run returns when the last person leaves or the server closes. A panic in the
// game ends this match only.
func (r *runner) run(closing <-chan struct{}) (err error) {
	reason := ErrClosed
	defer func() {
		if cause := recover(); cause != nil {
			reason = errFault
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
		if !isClosed(r.done) { // or else it was abandoned, and its clients have been told
			r.dismiss(reason)
		}
		r.watchdog.Excuse(func() { err = errors.Join(err, r.match.recorder.finish()) })
		r.end(reason)
	}()
	r.began = time.Now()
	timer := time.NewTimer(Tick)
	defer timer.Stop()
	for r.running() {
		select {
		case <-closing:
			return nil
		case task := <-r.tasks:
			task()
			if len(r.tasks) == 0 {
				r.runnable.flush()
			}
		case <-timer.C:
			r.catchUp()
			timer.Reset(Tick - r.overdue())
		}
		r.progressed()
	}
	return nil
}

// closeAttendance tells the hooks that the match has ended, unless its players go on at another node.
func (r *runner) closeAttendance(reason error) {
	switch a := r.match.attendance; {
	case r.seamless() || errors.Is(reason, errMoved):
		a.handOver()
	case errors.Is(reason, ErrClosed):
		a.close(reasonClosed)
	default:
		a.close(reasonFault)
	}
}

func (r *runner) dismiss(reason error) {
	r.match.flushEffects()
	r.match.attendance.update(r.match)
	if !r.running() && errors.Is(reason, ErrClosed) {
		r.match.attendance.end(r.match, reasonDeserted, Outcome{})
	}
	r.closeAttendance(reason)
	r.runnable.dismiss(reason)
	r.metrics.collect(r.match, 0, true)
}

func (r *runner) running() bool { return !isClosed(r.done) && r.runnable.running() }

// seamless reports whether it runs a shard of a seamless world.
func (r *runner) seamless() bool { return r.entrance != nil }

// overdue returns how long ago the last step that has been run was due.
func (r *runner) overdue() time.Duration {
	return time.Since(r.began) - time.Duration(r.match.steps)*Tick
}

// catchUp runs the steps that are due.
func (r *runner) catchUp() {
	for since := time.Now(); time.Since(since) < maxBurst; {
		r.runQueuedTasks()
		if r.overdue() < Tick || !r.running() {
			return
		}
		if !r.runnable.step() {
			r.began = r.began.Add(r.overdue())
		}
	}
}

// timed runs a step, and measures it.
func (r *runner) timed(step func()) {
	m := r.match
	start := time.Now()
	// A shard that another node has hurried on counts from remote.
	early := min(0, r.overdue()-Tick)
	r.began = r.began.Add(early)
	step()
	r.progressed()
	m.tally.work += time.Since(start)
	if m.tally.rounds > 0 || m.phase != PhaseActive || m.paused {
		r.metrics.collect(m, r.overdue(), false)
	}
	r.began = r.began.Add(max(0, r.overdue()-maxCatchUp*Tick))
}

// runQueuedTasks runs the tasks that are waiting. A match that is behind must still read its clients'
// messages. Otherwise it would count them all as disconnected, and then have to handle their reconnections too.
func (r *runner) runQueuedTasks() {
	for range cap(r.tasks) + 2*len(r.match.roster.peers) {
		select {
		case task := <-r.tasks:
			task()
			r.progressed()
		default:
			return
		}
		if isClosed(r.done) {
			return
		}
	}
}

// runWatched runs a game's code that belongs to no running match yet. A panic or a hang in it is an error.
func runWatched[T any](closing <-chan struct{}, work func() (T, error)) (T, error) {
	result, err := watchdog.Run(closing, work)
	if errors.Is(err, watchdog.ErrClosing) {
		err = ErrClosed
	}
	return result, err
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
