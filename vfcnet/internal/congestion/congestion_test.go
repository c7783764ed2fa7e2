package congestion

import (
	"testing"
	"time"
)

func TestTheLimitFollowsTheLink(t *testing.T) {
	const round, wanted = 100 * time.Millisecond, 2000
	var p Pacer
	var now time.Duration
	var sent, received int64
	run := func(rounds int, capacity int64) {
		for range rounds {
			now += round
			sent += int64(max(0, min(wanted, p.Budget(now, sent, round))))
			received = min(sent, received+capacity)
			p.Acknowledge(now, received, round)
		}
	}
	run(50, wanted)
	if p.Limited() {
		t.Fatal("a link that keeps up is limited")
	}
	run(300, 500)
	if queue := sent - received; !p.Limited() || queue > 10*500 {
		t.Fatalf("on a narrow link, limited is %v and %d bytes wait", p.Limited(), queue)
	}
	run(300, wanted)
	if p.Limited() {
		t.Error("the limit stays after the link has recovered")
	}
}
