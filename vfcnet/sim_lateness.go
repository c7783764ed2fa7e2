package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// Lateness returns what has become of the match's late inputs.
func (s *Simulation) Lateness() Lateness { return s.match.late.Lateness }

// CompareWithTimewarp counts [Lateness.Differed] from now on. Two whole matches
// soon share nothing, so each decision is judged alone: whenever the policy passes
// over inputs that timewarp would have replayed, the world is run both ways for a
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

// foresee returns the critical events from the settled world on, were those acts added.
func (s *stage) foresee(extra []datedCommand) (events []emission) {
	for w := s.settled.clone(); w.tick < s.tick+TicksPerSecond && w.outcome == nil; w.sweep() {
		var acts []command
		if m := s.loggedAt(w.tick + 1); m != nil {
			acts = slices.Clone(m.commands)
		}
		for _, a := range extra {
			if a.tick == w.tick+1 {
				acts = append(acts, a.command)
			}
		}
		w.run(acts)
		events = append(events, w.emitted...)
	}
	return slices.DeleteFunc(events, func(e emission) bool { return s.kinds[e.kind].class != round.Critical })
}
