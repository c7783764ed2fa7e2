package vfcnet

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
)

// Policy says which late inputs are replayed from their own tick. An input is late
// when it arrives after its tick has run; one that is not replayed applies at once.
type Policy int

// The policies.
const (
	// CriticalPolicy is CorrelationPolicy until rollbacks become frequent, and
	// then replays only critical actions in critical regions.
	CriticalPolicy Policy = iota
	// CorrelationPolicy replays those that affect what has run since, and drops those that are obsolete.
	CorrelationPolicy
	// TimewarpPolicy replays all that fall in the commit window.
	TimewarpPolicy
)

var policyNames = []string{"critical", "correlation", "timewarp"}

// String returns "critical", "correlation" or "timewarp".
func (p Policy) String() string { return nameOf(p, policyNames...) }

// PolicyNamed returns the policy whose String that is.
func PolicyNamed(name string) (Policy, error) {
	if i := slices.Index(policyNames, strings.ToLower(strings.TrimSpace(name))); i >= 0 {
		return Policy(i), nil
	}
	return 0, fmt.Errorf("there is no policy %q; choose from %s", name, strings.Join(policyNames, ", "))
}

// Lateness is for this project's benchmarks, and games do not need it.
// It counts what has become of a match's late inputs.
type Lateness struct {
	// Late counts them all. Those neither replayed nor dropped applied when they came.
	Late, Replayed, Dropped int
	// Rollbacks is fewer than Replayed, since one serves all that arrive together.
	Rollbacks int
	// Differed counts the ticks at which passing inputs over changed the critical
	// events of the next second. See [Simulation.CompareWithTimewarp].
	Differed int
	// LagTicks counts the ticks in which the rollback budget of [CriticalPolicy] was so far
	// overspent that distant clients were asked to delay their inputs by 40 ms.
	LagTicks int
}

const (
	// lanRTT is the RTT up to which a late input opens no commit window.
	lanRTT = 40 * time.Millisecond
	// windowHoldTicks is how long the commit window stays open after a late input.
	windowHoldTicks = 20 * TicksPerSecond
	// maxRollbackObjects is the most objects in a world that is rolled back. In a larger one
	// the copying would itself make inputs late.
	maxRollbackObjects = 4096
	// extraInputLag is the local lag, in ticks, that distant clients are asked to add while the rollback budget is overspent.
	extraInputLag = 2
)

// lateInputs decides which late inputs cause a rollback, and how long the commit window stays open.
type lateInputs struct {
	Lateness
	windowUntil int // the match's tick
	budget      inputs.RollbackBudget
	// passedOver, when set, is shown the inputs that were in the window and were not replayed.
	passedOver func([]datedCommand)
}

// datedCommand is a command and the tick at which it should have applied.
type datedCommand struct {
	tick int
	command
}

// asksForLag reports whether distant clients should add extraInputLag to their inputs.
func (l *lateInputs) asksForLag(policy Policy) bool {
	return policy == CriticalPolicy && l.budget.Overspent()
}

// window returns the length of the commit window in ticks, or 0 if it is shut.
func (l *lateInputs) window(s *stage, matchTick int) int {
	if matchTick >= l.windowUntil || len(s.slots) > maxRollbackObjects {
		return 0
	}
	return int(s.layout.Sync.Rollback / Tick)
}

// handle deals with the late inputs that have come since the last tick. One rollback serves all that are replayed.
func (l *lateInputs) handle(s *stage, r *matchRoster, policy Policy, matchTick int) {
	l.budget.Tick()
	if l.asksForLag(policy) {
		l.LagTicks++
	}
	replayed := l.Replayed
	var passed []datedCommand
	for _, p := range r.peers {
		for p.inputs.Len() > 0 && p.inputs.At(0).Late {
			if p.rtt > lanRTT {
				l.windowUntil = matchTick + windowHoldTicks
			}
			passed = l.handleNext(s, r.seat(p.seat), policy, passed)
		}
	}
	if len(passed) > 0 && l.passedOver != nil {
		l.passedOver(passed)
	}
	if l.Replayed > replayed {
		l.Rollbacks++
		s.rollBack()
	}
}

// handleNext replays a seat's next input, drops it, or leaves it to apply at the coming tick.
// It appends the input to passed if it was in the window and is not replayed.
func (l *lateInputs) handleNext(s *stage, from *seat, policy Policy, passed []datedCommand) []datedCommand {
	queue := &from.peer.inputs
	in := queue.At(0)
	in.Late = false
	l.Late++
	var action Action
	if judge := s.layout.Sync.Actions.judge; judge != nil {
		action = judge(queue.Current(), in.Row)
	}
	late := datedCommand{
		tick:    max(in.Tick, from.peer.lastInputTick+1),
		command: command{op: opInput, seat: from.Seat, input: in.Row, viewDelay: in.ViewDelay},
	}
	then := s.loggedAt(late.tick)
	if then != nil && l.shouldReplay(s, policy, late, action) {
		then.commands = append(then.commands, from.popInput(late.tick, s.confirmed))
		l.Replayed++
		l.budget.Spend()
		return passed
	}
	l.budget.Refund()
	// Controls that have changed again since are obsolete. An order never is.
	skippable := !in.Order && !action.Critical && s.layout.Avatar != nil && policy != TimewarpPolicy
	if skippable && queue.Len() > 1 && queue.At(1).Tick <= s.tick+1 {
		l.Dropped++
		queue.Pop()
	}
	if then != nil {
		passed = append(passed, late)
	}
	return passed
}

func (l *lateInputs) shouldReplay(s *stage, policy Policy, late datedCommand, action Action) bool {
	at, self := s.avatarOf(late.seat)
	if self == 0 {
		at = action.At
	}
	switch {
	case policy == TimewarpPolicy:
		return true
	case policy == CriticalPolicy && l.budget.Spent():
		return action.Critical && s.inCircle(s.circles, at, self)
	case action.Critical:
		return true
	}
	// The input is weakly correlated with whatever a nearby player has done since.
	byNeighbour := func(other command) bool {
		there, avatar := s.avatarOf(other.seat)
		return avatar != 0 && avatar != self && s.Space().Distance(at, there) <= s.layout.Sync.Reach
	}
	since := s.log[late.tick-s.settled.tick-1:]
	return self != 0 && slices.ContainsFunc(since, func(t loggedTick) bool { return slices.ContainsFunc(t.commands, byNeighbour) })
}

// avatarOf returns the position and the id of a seat's avatar, or the id 0 if it has none.
func (s *stage) avatarOf(seat Seat) (Vec, ID) {
	if p := s.Player(seat); p != nil {
		if slot, ok := s.slots[p.Avatar]; ok {
			return s.bodies[slot].Pos, p.Avatar
		}
	}
	return Vec{}, 0
}
