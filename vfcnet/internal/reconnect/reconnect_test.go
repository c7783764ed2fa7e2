package reconnect

import (
	"slices"
	"testing"
	"time"
)

const ms = time.Millisecond

func connected() *Session {
	s := new(Session)
	s.Established("token", time.Minute)
	s.Advance(time.Unix(100, 0), true)
	return s
}

// waitUntil lets silent milliseconds pass until done, and returns how long that took.
func waitUntil(s *Session, done func() bool) time.Duration {
	began := s.Now()
	for !done() {
		s.Advance(s.Now().Add(ms), false)
	}
	return s.Now().Sub(began)
}

func waitForAttempt(s *Session) time.Duration {
	return waitUntil(s, func() bool {
		_, due := s.NextAttempt()
		return due
	})
}

func TestTheWaitDoublesOnceEachRouteHasBeenTried(t *testing.T) {
	for routes, want := range map[int][]time.Duration{
		0: {125, 250, 500, 1000, 2000, 4000, 4000},
		2: {125, 125, 250, 250, 500},
	} {
		s := connected()
		var waits []time.Duration
		for range want {
			s.Failed(false, routes)
			waits = append(waits, waitForAttempt(s)/ms)
		}
		if !slices.Equal(waits, want) {
			t.Errorf("with %d routes the waits are %d ms, want %d", routes, waits, want)
		}
	}
}

func TestAnAttemptTimesOutSoonerWhileRoutesAreUntried(t *testing.T) {
	s := connected()
	silent := func() bool { return s.Silent(100*ms, 2) }
	for i, want := range []time.Duration{4201 * ms, 1901 * ms, 4201 * ms} {
		if got := waitUntil(s, silent); got != want {
			t.Errorf("connection %d timed out after %v, want %v", i, got, want)
		}
		s.Failed(true, 2)
		waitForAttempt(s)
	}
}

func TestALongFrameIsNotSilence(t *testing.T) {
	s := connected()
	s.Advance(s.Now().Add(time.Hour), false)
	if s.Silent(0, 0) {
		t.Error("the connection counts as silent")
	}
}
