//go:build e2e && unix

package main

import (
	"fmt"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
)

// The lane ends at the node that a client has dialled, wherever its match or its part of the world runs.
func TestEachNodeOpensTheLaneForItsClients(t *testing.T) {
	t.Parallel()
	cluster := newEmbeddedCluster(t, "--world", "asteroids", "--max-players", "4")
	match := play(t, cluster.nodes[0].dialer(), vfcnet.Join{Game: "pacman", New: true, Start: true}, nil).match(t)
	var all players
	for _, n := range cluster.nodes {
		inWorld := vfcnet.Join{Transport: vfcnet.TransportWebRTC}
		inMatch := vfcnet.Join{Transport: vfcnet.TransportWebRTC, Match: match}
		all = append(all, play(t, rtc.Dialer(n.address), inWorld, nil), play(t, rtc.Dialer(n.address), inMatch, nil))
	}
	for i, p := range all {
		await(t, timeout, func() error {
			state := withLock(p, p.Stats).Lane
			return errorUnless(state == vfcnet.LaneOpen, fmt.Sprintf("the lane of player %d is %v", i, state))
		})
	}
	all.await(t)
	for i, p := range all {
		if resumes := withLock(p, p.Stats).Resumes; resumes > 0 {
			t.Errorf("player %d has resumed %d times", i, resumes)
		}
	}
}
