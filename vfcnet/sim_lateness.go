package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// Lateness is for this project's benchmarks, and games do not need it. It counts what has become of the match's late inputs.
func (s *Simulation) Lateness() Lateness { return s.match.late.Lateness }

// CompareWithTimewarp is for this project's benchmarks, and games do not need it.
// It counts [Lateness.Differed] from now on. Two whole matches would soon have nothing in
// common, so each decision is judged alone: whenever the policy does not replay
// inputs that timewarp would have replayed, the world is run both ways for a
// second more, with no further input, and the critical events are compared.
func (s *Simulation) CompareWithTimewarp() {
	m := s.match
	m.late.passedOver = func(passed []datedCommand) {
		now := slices.Clone(passed)
		for i := range now {
			now[i].tick = m.stage.tick + 1
		}
		if !slices.EqualFunc(m.stage.foresee(passed), m.stage.foresee(now), emission.like) {
			m.late.Differed++
		}
	}
}

// foresee returns the critical events that would follow from the confirmed state if those commands were added.
func (s *stage) foresee(extra []datedCommand) (events []emission) {
	for w := s.settled.clone(); w.tick < s.tick+TicksPerSecond && w.outcome == nil; w.sweep() {
		var commands []command
		if m := s.loggedAt(w.tick + 1); m != nil {
			commands = slices.Clone(m.commands)
		}
		for _, a := range extra {
			if a.tick == w.tick+1 {
				commands = append(commands, a.command)
			}
		}
		w.run(commands)
		events = append(events, w.emitted...)
	}
	return slices.DeleteFunc(events, func(e emission) bool { return s.kinds[e.kind].class != round.Critical })
}
