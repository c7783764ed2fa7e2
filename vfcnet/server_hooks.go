package vfcnet

import (
	"crypto/rand"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/workqueue"
)

const (
	// maxQueuedHooks is how many calls of hooks may wait.
	maxQueuedHooks = 1 << 16
	// hookDrainTimeout is how long a closing server waits for its hooks.
	hookDrainTimeout = 5 * time.Second
)

// PlayerEvent describes a player to [Config.OnJoin], [Config.OnLeave] and [Config.OnEnd].
type PlayerEvent struct {
	// Match is the match's ID, and Game the name of its game.
	Match, Game string
	Seat        Seat
	Identity    Identity
	// Bot is true for the server's own bots, which only [MatchEnd.Players] lists.
	Bot bool
	// Team and Score are the last that no rollback can change. Each start of play sets the score to 0.
	Team, Score int
	// Reason is set for OnLeave, to one of these:
	//
	//	"left"          the player chose to leave
	//	"kicked"        the leader removed them
	//	"disconnected"  their connection failed, and they did not resume within the grace time
	//	"misbehaved"    their client sent a bad message or too many, or fell too far behind
	//	"game changed"  the leader chose a game; those who are connected then join again
	//	"fault"         the game's code panicked or hung
	//	"closed"        the server closed
	Reason string
}

// MatchEnd describes the end of play to [Config.OnEnd].
type MatchEnd struct {
	// Match is the match's ID, and Game the name of its game.
	Match, Game string
	// Reason is "finished" if the rules called [World.End]. Otherwise play was cut short, and it is
	// "restarted", "deserted" (the last person left), "game changed", "fault" or "closed".
	Reason string
	// Outcome is what the rules gave to [World.End], or zero if play was cut short.
	Outcome Outcome
	// Players are those who were seated at the end, bots included, in order of seat.
	Players []PlayerEvent
}

// hookQueue calls a server's hooks one at a time and in order, away from the matches' goroutines.
type hookQueue struct {
	queue *workqueue.Queue
	log   *serverLog
	lost  atomic.Int64 // calls that found the queue full, and have not been reported
}

func newHookQueue(log *serverLog) *hookQueue {
	return &hookQueue{queue: workqueue.New(maxQueuedHooks), log: log}
}

// add queues a call of the hook with that name, and never waits. A panic in the hook, or a full queue, is reported as a fault.
func (h *hookQueue) add(name string, call func()) {
	added := h.queue.Add(func() {
		defer func() {
			if cause := recover(); cause != nil {
				h.log.fault(fmt.Errorf("the hook %s: panic: %v\n%s", name, cause, debug.Stack()))
			}
		}()
		call()
	})
	if !added && h.lost.Add(1) == 1 {
		// The wait gathers a flood of losses into one report.
		time.AfterFunc(time.Second, h.reportLost)
	}
}

func (h *hookQueue) reportLost() {
	if lost := h.lost.Swap(0); lost > 0 {
		h.log.fault(fmt.Errorf("the hooks are too slow: %d calls were lost, because %d were waiting", lost, maxQueuedHooks))
	}
}

// drain waits for the calls that are queued, and reports those that it gives up.
func (h *hookQueue) drain() {
	if unfinished := h.queue.Drain(hookDrainTimeout); unfinished > 0 {
		h.log.fault(fmt.Errorf("the hooks are too slow: %d calls were unfinished %v after the server closed", unfinished, hookDrainTimeout))
	}
	h.reportLost()
}

// newResultOutlet returns an outlet for one match. Match IDs start again on each run of a server, so its keys begin with random text.
func (s *Server) newResultOutlet() resultOutlet {
	source := rand.Text()
	deliver := func(d Delivery) { queueHook(s.hooks, "OnResult", s.config.OnResult, d) }
	return resultOutlet{deliver: deliver, source: source, keyPrefix: source}
}

// queueHook queues a call of a hook, if it is set.
func queueHook[T any](h *hookQueue, name string, hook func(T), value T) {
	if hook != nil {
		h.add(name, func() { hook(value) })
	}
}
