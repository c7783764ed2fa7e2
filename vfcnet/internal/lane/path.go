package lane

import (
	"context"
	"sync/atomic"
	"time"
)

// Mode says when the lane is used. The values are those of vfcnet.Transport, and of the protocol.
type Mode int

// The modes.
const (
	WhenNeeded Mode = iota
	Never
	Always
)

// Phase says how far a lane has been set up.
type Phase int

// The phases.
const (
	Closed Phase = iota
	Opening
	Open
)

// Path is a client's control of the lane on one connection. No method waits.
type Path interface {
	// OpenLane begins to open the lane. If that fails, or the lane does later, the phase goes back to Closed.
	OpenLane()
	CloseLane()
	// ReportStalls tells the server that the client has been stalled for that much longer.
	ReportStalls(time.Duration)
	Status() Status
}

// Status is the state of a [Path].
type Status struct {
	// ServerMode is Never until the server has said otherwise.
	ServerMode Mode
	Phase      Phase
	Figures
	// SentOnWire and ReceivedOnWire estimate the IP bytes of all the connection's datagrams.
	SentOnWire, ReceivedOnWire int64
}

func (e *endpoint) status(serverMode Mode, phase Phase) Status {
	return Status{ServerMode: serverMode, Phase: phase, Figures: e.figures(), SentOnWire: e.sentOnWire, ReceivedOnWire: e.receivedOnWire}
}

// Slot is where a dialer leaves its connection's [Path] for the client. It travels in the context of
// the dial, so it gets past any wrapper of the connection. The zero value is empty.
type Slot struct{ path atomic.Pointer[Path] }

type slotKey struct{}

// In returns a context that carries the slot.
func (s *Slot) In(ctx context.Context) context.Context { return context.WithValue(ctx, slotKey{}, s) }

// Fill puts a path in the slot.
func (s *Slot) Fill(path Path) { s.path.Store(&path) }

// Path returns what is in the slot, or nil.
func (s *Slot) Path() Path {
	if path := s.path.Load(); path != nil {
		return *path
	}
	return nil
}
