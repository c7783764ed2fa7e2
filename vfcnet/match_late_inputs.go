package vfcnet

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// Policy says which late inputs are replayed from their own tick. An input is late
// when it arrives after its tick has run; one that is not replayed applies at once.
type Policy int

// The policies.
const (
	// CriticalPolicy is CorrelationPolicy until rollbacks become frequent, and
	// then replays only critical actions in critical regions.
	CriticalPolicy Policy = iota
	// CorrelationPolicy replays those that bear on what has run since, and drops those that are obsolete.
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

// Lateness counts what has become of a match's late inputs.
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
	// lanRTT is the round trip up to which lateness opens no commit window.
	lanRTT = 40 * time.Millisecond
	// windowMemory is how long, in ticks, the window stays open after a late input.
	windowMemory = 20 * TicksPerSecond
	// maxRollbackObjects is the most objects in a world that is rolled back. In a larger one
	// the copying would itself make inputs late.
	maxRollbackObjects = 4096
	// These set the rollback budget. Each replayed input adds replayCost to the strain, which falls by
	// one a tick and by relief for each late input that is not replayed. While any remains, only critical
	// actions in critical regions are replayed. So about one in thirteen of the others is, by construction.
	replayCost = 60 * TicksPerSecond
	relief     = replayCost / 12
	// strainedLag is the local lag, in ticks, that a match with the strain of more than one replay asks its distant clients to add to their inputs.
	strainedLag = 2
)

// lateInputs is a match's handling of them.
type lateInputs struct {
	Lateness
	windowUntil, strain int
	// passedOver, when set, is shown the inputs that were in the window and not replayed.
	passedOver func([]datedCommand)
}

type datedCommand struct {
	tick int
	command
}

func (m *match) strained() bool {
	return m.settings.Policy == CriticalPolicy && m.late.strain > 0
}

// asksForLag reports whether distant clients should add strainedLag to their inputs.
func (m *match) asksForLag() bool { return m.strained() && m.late.strain > replayCost }

func (m *match) window() int {
	if m.tick >= m.late.windowUntil || m.shard != nil || len(m.stage.slots) > maxRollbackObjects {
		return 0
	}
	return int(m.stage.layout.Sync.Rollback / Tick)
}

// takeLate deals with the late inputs that have come since the last tick.
func (m *match) takeLate() {
	m.late.strain = max(0, m.late.strain-1)
	if m.asksForLag() {
		m.late.LagTicks++
	}
	replayed := m.late.Replayed
	var passed []datedCommand
	for _, p := range m.peers {
		for q := &p.inputs; len(q.waiting) > 0 && q.waiting[0].late; {
			passed = m.takeOneLate(p, passed)
		}
	}
	if len(passed) > 0 && m.late.passedOver != nil {
		m.late.passedOver(passed)
	}
	if m.late.Replayed > replayed {
		m.late.Rollbacks++
		m.stage.rollBack()
	}
}

func (m *match) takeOneLate(p *peer, passed []datedCommand) []datedCommand {
	s, q := m.stage, &p.inputs
	in := &q.waiting[0]
	in.late = false
	m.late.Late++
	if p.rtt > lanRTT {
		m.late.windowUntil = m.tick + windowMemory
	}
	var action Action
	if judge := s.layout.Sync.Actions.judge; judge != nil {
		action = judge(q.current, in.row)
	}
	a := datedCommand{max(in.tick, p.gave+1), command{opInput, p.seat, in.row, in.sight}}
	then := s.moment(a.tick)
	if then != nil && m.replays(a, action) {
		then.acts = append(then.acts, m.popInput(p, a.tick))
		m.late.Replayed++
		m.late.strain = min(m.late.strain+replayCost, 2*replayCost)
		return passed
	}
	m.late.strain = max(0, m.late.strain-relief)
	// Controls that have changed again since are obsolete. An order never is.
	skippable := !in.order && !action.Critical && s.layout.Avatar != nil && m.settings.Policy != TimewarpPolicy
	if skippable && len(q.waiting) > 1 && q.waiting[1].tick <= s.tick+1 {
		m.late.Dropped++
		q.pop()
	}
	if then != nil {
		passed = append(passed, a)
	}
	return passed
}

func (m *match) replays(a datedCommand, action Action) bool {
	s := m.stage
	at, self := s.avatarOf(a.seat)
	if self == 0 {
		at = action.At
	}
	switch {
	case m.settings.Policy == TimewarpPolicy:
		return true
	case m.strained():
		return action.Critical && s.inCircle(s.circles, at, self)
	case action.Critical:
		return true
	}
	// It is weakly correlated with whatever a neighbour has done since.
	return self != 0 && slices.ContainsFunc(s.log[a.tick-s.settled.tick-1:], func(since logged) bool {
		return slices.ContainsFunc(since.acts, func(other command) bool {
			there, avatar := s.avatarOf(other.seat)
			return avatar != 0 && avatar != self && s.Space().Distance(at, there) <= s.layout.Sync.Reach
		})
	})
}

func (s *stage) avatarOf(seat Seat) (Vec, ID) {
	if p := s.Player(seat); p != nil {
		if slot, ok := s.slots[p.Avatar]; ok {
			return s.bodies[slot].Pos, p.Avatar
		}
	}
	return Vec{}, 0
}
