package watchdog

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestASuspendedProcessIsNotTakenForStuck(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var dog Watchdog
		checks := make(chan time.Time)
		verdict := make(chan error, 1)
		go func() { verdict <- dog.waitWith(checks, nil, nil) }()
		for range 100 { // it wakes after an hour, and is checked before it has run again
			checks <- <-time.After(time.Hour)
			checks <- <-time.After(CheckInterval)
			synctest.Wait()
			if dog.Stalled() || len(verdict) > 0 {
				t.Fatal("it was taken for stalled or stuck")
			}
			dog.Advance()
		}
		for range 1 + StuckAfter/CheckInterval {
			checks <- time.Now()
		}
		if err := <-verdict; err == nil || !strings.Contains(err.Error(), "stuck") {
			t.Errorf("the verdict is %v", err)
		}
	})
}
