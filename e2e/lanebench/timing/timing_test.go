package timing

import (
	"testing"
	"time"
)

func TestStalled(t *testing.T) {
	const ms = time.Millisecond
	for name, c := range map[string]struct {
		rounds []Round
		want   time.Duration
	}{
		"no rounds":                   {nil, 0},
		"a long but steady trip":      {[]Round{{0, 900 * ms}, {40 * ms, 940 * ms}, {80 * ms, 980 * ms}}, 0},
		"empty rounds are not sent":   {[]Round{{0, 50 * ms}, {1000 * ms, 1050 * ms}}, 0},
		"just within the tolerance":   {[]Round{{0, 50 * ms}, {40 * ms, 190 * ms}}, 0},
		"a burst counts only once":    {[]Round{{0, 50 * ms}, {40 * ms, 300 * ms}, {80 * ms, 300 * ms}}, 110 * ms},
		"the fastest trip comes last": {[]Round{{0, 200 * ms}, {40 * ms, 240 * ms}, {400 * ms, 450 * ms}}, 40 * ms},
	} {
		if got := Stalled(c.rounds); got != c.want {
			t.Errorf("%s: stalled for %v, want %v", name, got, c.want)
		}
	}
}
