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
	s := newSite(t, 4, inWorld(nats.url(), seats)...)
	r := s.report(s.nodes[0])
	for _, p := range r.Partitions {
		if p.Rect[2]-p.Rect[0] != r.World[2]/2 || p.Rect[3]-p.Rect[1] != r.World[3]/2 {
			t.Errorf("four nodes that join an even world should quarter it, but one has %v", p.Rect)
		}
	}
	var all players
	var witnesses []*witness
	for i := range *pilots {
		w := newWitness(t)
		all = append(all, play(t, s.nodes[i%4].dialer(), vfcnet.Join{OnRound: w.onRound}, weave))
		witnesses = append(witnesses, w)
	}
	all.await(t)
	began := time.Now()
	var crossed, handed, rounds, behind, audited int
	await(t, patience+time.Duration(*crossings)*time.Second/4, func() error {
		crossed = 0
		handed = 0
		rounds = 0
		behind = 0
		audited = 0
		fewest := *crossings
		for _, p := range s.report(s.nodes[0]).Partitions {
			crossed += p.Crossings
			handed += p.Handovers
			rounds += p.Rounds
			behind += p.Behind
			audited += p.Checked
			fewest = min(fewest, p.Crossings)
		}
		return unless(crossed >= *crossings && fewest > 0, fmt.Sprintf("%d crossings, and %d from one of the nodes", crossed, fewest))
	})
	census.lost(0, "", 0)
	all.await(t)
	s.audited()
	checked, leaps := 0, 0
	for i, p := range all {
		p.Lock()
		checked += witnesses[i].checked
		leaps += witnesses[i].leaps
		if p.Stats().Resumes > 0 || witnesses[i].checked == 0 {
			t.Errorf("player %d has resumed %d times, and checked %d replicas", i, p.Stats().Resumes, witnesses[i].checked)
		}
		p.Unlock()
	}
	if leaps > checked/2000 { // A stalled node sends late updates, which cause a few.
		t.Errorf("rocks on screen have leapt %d times", leaps)
	}
	t.Logf("%d crossings and %d handovers in %.0f s, of %d objects", crossed, handed, time.Since(began).Seconds(), len(census.lives()))
	t.Logf("auditors checked %d replicas and clients %d, with %d leaps; %d of %d rounds were behind",
		audited, checked, leaps, behind, rounds)
}
