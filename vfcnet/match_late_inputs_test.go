package vfcnet

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// lateMatch has two players with high latency, whose avatars start at one place. Its commit (rollback) window is open.
// A push along X is a critical action.
type lateMatch struct{ *Simulation }

func newLateMatch(t *testing.T, policy Policy, regions ...Region) lateMatch {
	t.Helper()
	config := swarmConfig{script: func(*swarm) {}, sync: Sync{
		Rollback: 200 * ms, Reach: 20, Regions: regions,
		Actions: Judge(pushes, func(_, now push) Action { return Action{Critical: now.X != 0} }),
	}}
	m := lateMatch{must(NewSimulation(config.game(), Settings{Policy: policy}))(t)}
	must(m.Join(Join{Start: true}, 200*ms))(t)
	must(m.Join(Join{}, 200*ms))(t)
	m.Advance(2 * time.Second)
	m.give(1, 1, push{}) // which opens the window
	m.Advance(time.Second)
	return m
}

// give hands the server a seat's controls, as if they had arrived lateBy ticks late.
func (m lateMatch) give(seat Seat, lateBy int, in push) {
	input := wire.Input{Stage: 1, Tick: m.World().Tick() + 1 - lateBy, Fields: pushes.codec.Append(nil, &in)}
	m.match.receive(m.links[seat-1].peer, wire.Encode(&input))
}

func TestALateInputIsReplayedIfANeighbourHasActedSince(t *testing.T) {
	for name, c := range map[string]struct {
		walksAway, acts bool
		replayed        int
	}{
		"a near player acted":    {acts: true, replayed: 1},
		"a near player did not":  {},
		"a distant player acted": {walksAway: true, acts: true},
	} {
		m := newLateMatch(t, CorrelationPolicy)
		if c.walksAway {
			m.give(2, 0, push{Y: 50})
			m.Advance(time.Second)
		}
		if c.acts {
			m.give(2, 0, push{Y: 1})
		}
		m.Advance(2 * Tick)
		m.give(1, 6, push{Y: 50})
		m.Advance(Tick)
		if got := m.Lateness(); got.Replayed != c.replayed {
			t.Errorf("%s: %+v, want %d replayed", name, got, c.replayed)
		}
	}
}

func TestLateControlsThatHaveChangedAgainAreDropped(t *testing.T) {
	for name, c := range map[string]struct {
		policy  Policy
		first   push
		dropped int
	}{
		"ordinary controls": {CorrelationPolicy, push{Y: 50}, 1},
		"a critical action": {CorrelationPolicy, push{X: 50}, 0},
		"under timewarp":    {TimewarpPolicy, push{Y: 50}, 0},
	} {
		m := newLateMatch(t, c.policy)
		m.give(1, 30, c.first) // too old to be replayed
		m.give(1, 29, push{})
		m.Advance(time.Second)
		moved := motes.Get(m.World(), m.World().Player(1).Avatar).Pos != Vec{X: 100, Y: 100}
		if got := m.Lateness(); got.Dropped != c.dropped || moved != (c.dropped == 0) {
			t.Errorf("%s: %+v, and moved is %v; want %d dropped", name, got, moved, c.dropped)
		}
	}
}

// The share of inputs that CriticalPolicy replays follows from its budget, and does not depend on the game.
func TestTheRollbackBudgetAllowsOneLateInputInThirteen(t *testing.T) {
	const inputs = 39
	region := Places(50, Vec{X: 100, Y: 100})
	for name, c := range map[string]struct {
		policy   Policy
		regions  []Region
		replayed int
		inputLag time.Duration
	}{
		"with no budget":       {CorrelationPolicy, nil, inputs, 0},
		"with the budget":      {CriticalPolicy, nil, inputs / 13, 0},
		"in a critical region": {CriticalPolicy, []Region{region}, inputs, 40 * ms},
	} {
		m := newLateMatch(t, c.policy, c.regions...)
		for range inputs {
			m.give(1, 6, push{X: 1})
			m.Advance(10 * Tick)
		}
		got := m.Lateness()
		inputLag := time.Duration(m.links[0].client.inputs.delay) * Tick
		if got.Replayed != c.replayed || inputLag != c.inputLag || (got.LagTicks > 0) != (c.inputLag > 0) {
			t.Errorf("%s: %+v with %v of input lag; want %d replayed and %v", name, got, inputLag, c.replayed, c.inputLag)
		}
	}
}
