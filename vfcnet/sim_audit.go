package vfcnet

// Audit turns the auditor on for the clients that join afterwards, and returns
// its findings, which it keeps up to date.
//
// After each round the auditor decodes the bytes sent to each client, and checks
// that every object which the client may see is exact to the wire's precision or
// inside all the bounds of its zone, and that it holds no other. It shares no code
// with the scheduler. A round in which the server itself counted a missed bound is
// not checked, nor are rounds held back for fair play.
func (s *Simulation) Audit() *Audit {
	if s.auditor == nil {
		s.auditor = &auditor{match: s.match}
		s.match.afterTick = s.auditor.afterTick
	}
	return &s.auditor.found
}
