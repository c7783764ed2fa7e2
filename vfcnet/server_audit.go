package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// Audit returns what the auditor has found in all the server's matches, if [Config.Audit] is set.
// [Simulation.Audit] says what it checks.
func (s *Server) Audit() Audit {
	s.metrics.mutex.Lock()
	defer s.metrics.mutex.Unlock()
	found := s.metrics.audit
	found.Examples = slices.Clone(found.Examples)
	return found
}

// add moves another's findings into these.
func (a *Audit) add(more *Audit) {
	a.Checked += more.Checked
	a.Violations += more.Violations
	a.Examples = append(a.Examples, more.Examples[:min(len(more.Examples), maxExamples-len(a.Examples))]...)
	*more = Audit{}
}

// tap has a connection audited once it has been seated as that peer, if there is an auditor.
func (a *auditor) tap(out transport.Sender, seated **peer) transport.Sender {
	if a == nil {
		return out
	}
	return tapped{out, a.watch(func() *peer { return *seated })}
}

// tapped is a connection whose messages an auditor's shadow gets too.
type tapped struct {
	transport.Sender
	tap transport.Sender
}

func (t tapped) Send(message []byte) {
	t.Sender.Send(message)
	t.tap.Send(message)
}

// afterConnectedTick is afterTick where each shadow is of one connection, and ends with it.
func (a *auditor) afterConnectedTick(round bool) {
	a.shadows = slices.DeleteFunc(a.shadows, func(s *shadow) bool { return s.peer() == nil || s.peer().gone })
	a.afterTick(round)
}
