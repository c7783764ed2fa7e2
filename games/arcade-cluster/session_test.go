//go:build e2e && unix

package main

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// newEmbeddedCluster starts a node with an embedded NATS, and a second node with the flags that the first prints.
func newEmbeddedCluster(t *testing.T, flags ...string) *testCluster {
	t.Helper()
	cluster := newCluster(t, 0, flags...)
	first := cluster.add("--nats-listen", "127.0.0.1:0")
	told := first.awaitLogged(t, regexp.MustCompile(`Other nodes join with (\S+) (\S+)\s`))
	cluster.add(told[1:]...)
	return cluster
}

func TestOneCommandRunsAWorldThatASecondNodeJoins(t *testing.T) {
	t.Parallel()
	cluster := newEmbeddedCluster(t, "--world", "asteroids", "--max-players", "4", "--nats-secret", secret)
	all := players{play(t, cluster.nodes[0].dialer(), vfcnet.Join{}, nil), play(t, cluster.nodes[1].dialer(), vfcnet.Join{}, nil)}
	all.await(t)
	await(t, timeout, func() error {
		r := cluster.report(cluster.nodes[1])
		return errorUnless(
			r.Partitions[0].Objects > 0 && r.Partitions[1].Objects > 0 && len(withLock(all[0], all[0].Members)) == 2,
			fmt.Sprint(r),
		)
	})
	cluster.nodes[1].terminate(t)
	cluster.nodes[0].terminate(t)
}

func TestMatchesSpreadAndAnyNodeListsAndReachesThem(t *testing.T) {
	t.Parallel()
	cluster := newEmbeddedCluster(t)
	var matches []string
	for _, want := range cluster.nodes { // the first wins the tie, and then the second is lighter
		match := play(t, cluster.nodes[0].dialer(), vfcnet.Join{Game: "pacman", New: true}, nil).match(t)
		matches = append(matches, match)
		if cluster.holder(match) != want {
			t.Errorf("match %s is not on %s", match, want.address)
		}
	}
	for _, n := range cluster.nodes {
		await(t, timeout, func() error {
			listing, err := vfcnet.List(t.Context(), n.dialer())
			missing := func(id string) bool {
				return !slices.ContainsFunc(listing.Matches, func(m vfcnet.Summary) bool { return m.ID == id && m.Game == "pacman" })
			}
			return errorUnless(len(listing.Matches) == 2 && !slices.ContainsFunc(matches, missing), fmt.Sprint(listing, err))
		})
		for _, match := range matches {
			if got := play(t, n.dialer(), vfcnet.Join{Match: match}, nil).match(t); got != match {
				t.Errorf("asked %s for match %s, and got %s", n.address, match, got)
			}
		}
	}
}

func TestAClientMovesToTheNearerNode(t *testing.T) {
	t.Parallel()
	const delay = 200 * time.Millisecond
	cluster := newEmbeddedCluster(t)
	far := vfcnet.Over(link.Profile{Delay: delay}, 1, cluster.nodes[0].dialer())
	p := play(t, far, vfcnet.Join{Game: "pacman", Start: true, DialOther: func(address string) vfcnet.Dialer {
		if strings.Contains(address, cluster.nodes[0].address) {
			return far
		}
		return socket.Dialer(address)
	}}, nil)
	match := p.match(t)
	await(t, timeout, func() error {
		stats := withLock(p, p.Stats)
		return errorUnless(stats.Resumes == 1 && stats.RoundTrip > 0 && stats.RoundTrip < delay, fmt.Sprintf("%+v", stats))
	})
	(players{p}).await(t)
	if p.match(t) != match {
		t.Error("it has changed matches")
	}
}

func TestAStoreBringsPlayBackAfterAFullRestart(t *testing.T) {
	t.Parallel()
	cluster := newCluster(t, 1, "--nats-listen", "127.0.0.1:0", "--nats-store", t.TempDir(), "--world", "asteroids", "--max-players", "4")
	n := cluster.nodes[0]
	all := players{play(t, n.dialer(), vfcnet.Join{Game: "rts", Start: true}, nil), play(t, n.dialer(), vfcnet.Join{}, nil)}
	all.await(t)
	tickets := func() []string { return []string{withLock(all[0], all[0].Ticket), withLock(all[1], all[1].Ticket)} }
	before := tickets()
	n.terminate(t)
	n.process = start(t, "NO_COLOR=1", program, n.command.Args[1:]...)
	await(t, timeout, cluster.healthy)
	all.await(t)
	n.awaitLogged(t, restored)
	if !slices.Equal(tickets(), before) {
		t.Errorf("the tickets were %q, and are %q", before, tickets())
	}
}

func TestOnlyThisProgramLinksNATS(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		path string
		env  []string
		want bool
	}{{".", nil, true}, {"../..", nil, false}, {"../arcade-web", []string{"GOOS=js", "GOARCH=wasm"}, false}} {
		list := exec.Command("go", "list", "-deps", c.path)
		list.Env = append(list.Environ(), c.env...)
		packages, err := list.Output()
		check(t, err)
		if strings.Contains(string(packages), "nats-io") != c.want {
			t.Errorf("%s links NATS: %v", c.path, !c.want)
		}
	}
}
