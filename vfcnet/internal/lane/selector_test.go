package lane

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/link"
)

func TestAPauseOfTheClientIsNotTakenForAQueue(t *testing.T) {
	var clock time.Duration
	path := newVirtual(&clock, link.Profile{}, 1)
	selector := Selector{lossy: true}
	for _, frame := range []struct {
		at, queueDelay time.Duration
		want           State
	}{
		{0, 0, StateOpening}, {20 * ms, 0, StateOpen},
		{1000 * ms, time.Second, StateOpen}, {1020 * ms, 0, StateOpen},
		{1040 * ms, 200 * ms, StateOpen}, {1400 * ms, 200 * ms, StateNarrow},
	} {
		status := Status{Phase: Open, Figures: Figures{QueueDelay: frame.queueDelay}}
		selector.Update(path, status, Conditions{Now: time.Unix(1, 0).Add(frame.at), Stalls: new(StallMeter)})
		if selector.State() != frame.want {
			t.Fatalf("at %v the state is %d, want %d", frame.at, selector.State(), frame.want)
		}
	}
}
