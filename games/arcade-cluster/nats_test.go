//go:build e2e && unix

package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// maxElectionTime is the longest that NATS waits before it replaces a leader.
const maxElectionTime = 9 * time.Second

// surviveNATSFailure is like survive, for a failure of NATS. The census has a gap during such a failure.
func (w *workload) surviveNATSFailure(what string, fail func()) {
	w.t.Helper()
	before := w.census.histories()
	since := w.census.latest("")
	w.survive(what, func() {
		fail()
		w.awaitLeases()
	})
	w.census.lost(w.census.latest(""), "", 0)
	had := 0
	kept := 0
	after := w.census.histories()
	for id, l := range before {
		if l.died == 0 && l.seen >= since-10 && l.born < since-vfcnet.TicksPerSecond { // This leaves out shots, which are short-lived.
			had++
			if after[id].died != 0 || after[id].seen > w.census.latest("")-vfcnet.TicksPerSecond/2 {
				kept++
			}
		}
	}
	w.t.Logf("%s: %d of %d objects are accounted for", what, kept, had)
	if had == 0 || kept < had*4/5 {
		w.t.Errorf("%s: want all but the few that were destroyed in the gap", what)
	}
}

// awaitLeases waits until every node has written its lease again.
func (w *workload) awaitLeases() {
	w.t.Helper()
	rounds := func() (all []int) {
		for _, p := range w.report(w.nodes[0]).Partitions {
			all = append(all, p.Rounds)
		}
		return all
	}
	for range 2 { // the first change may have been on its way
		before := rounds()
		await(w.t, w.outage, func() error {
			now := rounds()
			stale := slices.ContainsFunc(now, func(n int) bool { return n == 0 || slices.Contains(before, n) })
			return errorUnless(!stale && len(now) == len(w.nodes), fmt.Sprint("the nodes' rounds have gone from ", before, " to ", now))
		})
	}
}

func TestPlayOutlivesARestartOfNATS(t *testing.T) {
	t.Parallel()
	nats := startNATS(t, "")
	w := newWorkload(t, nats.url(), 3)
	w.surviveNATSFailure("NATS down until the leases end", func() {
		nats.kill()
		await(t, timeout, func() error {
			return errorUnless(w.isStalled(), "the world goes on with no lease")
		})
		nats.start(t)
	})
	w.surviveNATSFailure("NATS back with an empty store", func() {
		nats.kill()
		check(t, os.RemoveAll(nats.store))
		nats.start(t)
	})
	w.loseMatchNode("SIGTERM after that", 0, func(n *node) { n.terminate(t) })
}

// isStalled reports whether no pilot has had a round for half a second.
func (w *workload) isStalled() bool {
	return !slices.ContainsFunc(w.pilots, func(p *player) bool {
		return withLock(p, func() bool { return time.Since(p.lastRound) < time.Second/2 })
	})
}

func TestPlayOutlivesOneOfThreeNATSServers(t *testing.T) {
	t.Parallel()
	routes := []string{freeAddress(), freeAddress(), freeAddress()}
	var urls []string
	servers := map[string]*natsServer{}
	for i, route := range routes {
		name := fmt.Sprint("nats", i)
		const settings = "server_name: %s\ncluster { name: test, listen: %q, routes: [nats://%s] }"
		servers[name] = startNATS(t, fmt.Sprintf(settings, name, route, strings.Join(routes, ", nats://")))
		urls = append(urls, servers[name].url())
	}
	w := newWorkload(t, strings.Join(urls, ","), 3)
	js, err := jetstream.New(w.census.conn)
	check(t, err)
	stream, err := js.Stream(t.Context(), "KV_vfc")
	check(t, err)
	info := stream.CachedInfo()
	if info.Config.Replicas != 3 {
		t.Fatalf("the bucket has %d replicas", info.Config.Replicas)
	}
	w.outage += maxElectionTime
	w.surviveNATSFailure("the bucket's leader killed", servers[info.Cluster.Leader].kill)
	w.loseMatchNode("SIGTERM after that", 0, func(n *node) { n.terminate(t) })
}

func TestANodeThatSleepsThroughTheLossOfTheStoreIsStillFenced(t *testing.T) {
	t.Parallel()
	nats := startNATS(t, "")
	census := takeCensus(t, nats.url())
	s := newCluster(t, 2, inWorld(nats.url(), 4)...)
	sleeper := s.nodes[1]
	name := s.report(sleeper).Node
	sleeper.signal(syscall.SIGSTOP)
	s.drop(sleeper)
	nats.kill()
	check(t, os.RemoveAll(nats.store))
	nats.start(t)
	await(t, timeout, s.healthy)
	sleeper.signal(syscall.SIGCONT)
	s.nodes = append(s.nodes, sleeper)
	await(t, maxOutage, s.healthy)
	census.lost(census.latest(""), "", 0)
	if s.report(sleeper).Node == name {
		t.Errorf("node %s goes on under its old name", name)
	}
}
