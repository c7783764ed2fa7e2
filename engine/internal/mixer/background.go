package mixer

import (
	"log/slog"
	"sync"
)

// output controls the device that [Open] opened.
var output suspension

// SetBackground suspends the sound device, or resumes it. Any goroutine may call it, also before the device is open.
// It leaves a [Shared] mixer alone, since Ebitengine suspends that.
func SetBackground(background bool) { output.setBackground(background) }

// suspender is the part of an Oto context that stops and starts its output.
type suspender interface {
	Suspend() error
	Resume() error
}

// suspension keeps a device suspended while the program is in the background, and running otherwise.
type suspension struct {
	mutex      sync.Mutex
	device     suspender // nil until it is open
	background bool
}

// attach takes a device that has just started to run.
func (s *suspension) attach(device suspender) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.device = device
	if s.background {
		s.apply()
	}
}

func (s *suspension) setBackground(background bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if background != s.background {
		s.background = background
		s.apply()
	}
}

// apply needs the mutex.
func (s *suspension) apply() {
	if s.device == nil {
		return
	}
	change := s.device.Resume
	if s.background {
		change = s.device.Suspend
	}
	if err := change(); err != nil {
		slog.Warn("the sound device could not be suspended or resumed", "error", err)
	}
}
