package link_test

import (
	"math"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// On any link that Parse accepts, a message arrives no sooner than the link's delay after it was sent.
func FuzzParse(f *testing.F) {
	for _, text := range []string{"4g", "delay=80ms,jitter=20ms,rate=64kbit", "wifi,loss=100%,outage=8s,every=30s", "rate=1bit,delay=24h"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := link.Parse(text)
		if err != nil {
			return
		}
		if min(p.Delay, p.Jitter, p.Outage, p.Every) < 0 || !(p.Loss >= 0 && p.Loss <= 1) || !(p.Rate >= 0) || math.IsInf(p.Rate, 0) {
			t.Fatalf("%q gave %+v", text, p)
		}
		if due := link.NewLine(p, 1).Send(time.Minute, 1000); due < time.Minute+p.Delay {
			t.Fatalf("over %q, what is sent at a minute arrives at %v", text, due)
		}
	})
}
