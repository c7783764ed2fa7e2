package vfcnet

import "slices"

// Audit returns what the auditor has found in all the server's matches, if [Config.Audit] is set.
// [Simulation.Audit] says what it checks.
func (s *Server) Audit() Audit {
	s.meter.mutex.Lock()
	defer s.meter.mutex.Unlock()
	found := s.meter.audit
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
func (a *auditor) tap(out sender, seated **peer) sender {
	if a == nil {
		return out
	}
	return tapped{out, a.watch(func() *peer { return *seated })}
}

// tapped is a connection whose messages an auditor's shadow gets too.
type tapped struct {
	sender
	tap sender
}

func (t tapped) send(message []byte) {
	t.sender.send(message)
	t.tap.send(message)
}

// afterConnectedTick is afterTick where each shadow is of one connection, and ends with it.
func (a *auditor) afterConnectedTick(round bool) {
	a.shadows = slices.DeleteFunc(a.shadows, func(s *shadow) bool { return s.peer() == nil || s.peer().gone })
	a.afterTick(round)
}
