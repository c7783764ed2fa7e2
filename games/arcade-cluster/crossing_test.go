//go:build e2e && unix

package main

import (
	"flag"
	"fmt"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

var (
	crossings = flag.Int("crossings", 250, "how often players must cross a border")
	pilots    = flag.Int("pilots", 16, "how many players do so")
)

func TestPlayersCrossBordersAmongFourNodes(t *testing.T) {
	t.Parallel()
	seats := max(*pilots, 33) // with more than 32 seats, a far ship is out of view
	nats := startNATS(t, "")
	census := takeCensus(t, nats.url())
	cluster := newCluster(t, 4, inWorld(nats.url(), seats)...)
	r := cluster.report(cluster.nodes[0])
	for _, p := range r.Partitions {
		if p.Rect[2]-p.Rect[0] != r.World[2]/2 || p.Rect[3]-p.Rect[1] != r.World[3]/2 {
			t.Errorf("four nodes that join an even world should quarter it, but one has %v", p.Rect)
		}
	}
	var all players
	var checkers []*viewChecker
	for i := range *pilots {
		checker := newViewChecker(t)
		all = append(all, play(t, cluster.nodes[i%4].dialer(), vfcnet.Join{OnRound: checker.onRound}, weave))
		checkers = append(checkers, checker)
	}
	all.await(t)
	began := time.Now()
	var crossed, handed, rounds, behind, checkAudit int
	await(t, timeout+time.Duration(*crossings)*time.Second/4, func() error {
		crossed = 0
		handed = 0
		rounds = 0
		behind = 0
		checkAudit = 0
		fewest := *crossings
		for _, p := range cluster.report(cluster.nodes[0]).Partitions {
			crossed += p.Crossings
			handed += p.Handovers
			rounds += p.Rounds
			behind += p.Behind
			checkAudit += p.Checked
			fewest = min(fewest, p.Crossings)
		}
		return errorUnless(crossed >= *crossings && fewest > 0, fmt.Sprintf("%d crossings, and %d from one of the nodes", crossed, fewest))
	})
	census.lost(0, "", 0)
	all.await(t)
	cluster.checkAudit()
	checked, leaps := 0, 0
	for i, p := range all {
		p.Lock()
		checked += checkers[i].checked
		leaps += checkers[i].leaps
		if p.Stats().Resumes > 0 || checkers[i].checked == 0 {
			t.Errorf("player %d has resumed %d times, and checked %d replicas", i, p.Stats().Resumes, checkers[i].checked)
		}
		p.Unlock()
	}
	if leaps > checked/2000 { // A stalled node sends late updates, which cause a few.
		t.Errorf("rocks on screen have leapt %d times", leaps)
	}
	t.Logf("%d crossings and %d handovers in %.0f s, of %d objects", crossed, handed, time.Since(began).Seconds(), len(census.histories()))
	t.Logf("auditors checked %d replicas and clients %d, with %d leaps; %d of %d rounds were behind",
		checkAudit, checked, leaps, behind, rounds)
}
