package ratelimit

import (
	"errors"
	"slices"
	"testing"
	"time"
)

func TestATickRateAllowsABurstAndThenOneActionPerInterval(t *testing.T) {
	var limiter Limiter
	var allowed []int
	for tick := 100; tick < 135; tick++ {
		for limiter.AllowAtTick(TickRate{Burst: 3, Interval: 12}, tick) {
			allowed = append(allowed, tick)
		}
	}
	if want := []int{100, 100, 100, 101, 113, 125}; !slices.Equal(allowed, want) {
		t.Errorf("actions were allowed at %v, want %v", allowed, want)
	}
}

func TestFailuresAreForgottenWithTime(t *testing.T) {
	throttle := NewThrottle(3)
	began := time.Unix(0, 0)
	for i := range 3 {
		if !throttle.MayTry("a", began) {
			t.Fatalf("attempt %d is refused", i+1)
		}
		throttle.CountFailure("a", began)
	}
	if throttle.MayTry("a", began.Add(19*time.Second)) {
		t.Error("it may try again after 19 s")
	}
	if !throttle.MayTry("a", began.Add(21*time.Second)) {
		t.Error("it may not try again after 21 s")
	}
	throttle.CountFailure("b", began.Add(61*time.Second))
	if len(throttle.byAddress) != 1 {
		t.Errorf("%d addresses are remembered, want 1", len(throttle.byAddress))
	}
}

func TestConnectionsAreLimitedInAllAndByAddress(t *testing.T) {
	counter := NewConnCounter(3, 1)
	acquire := func(address string, want error) {
		t.Helper()
		if err := counter.Acquire(address); !errors.Is(err, want) {
			t.Errorf("a connection from %q gives %v, want %v", address, err, want)
		}
	}
	acquire("a", nil)
	acquire("a", ErrAddressFull)
	acquire("", nil)
	acquire("", nil)
	acquire("b", ErrFull)
	counter.Release("a")
	acquire("a", nil)
}
