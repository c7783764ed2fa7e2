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

// election is the longest that NATS waits before it replaces a leader.
const election = 9 * time.Second

// outlive is like survive, for a failure of NATS. The census has a gap during such a failure.
func (e *evening) outlive(what string, fail func()) {
	e.t.Helper()
	before := e.census.lives()
	since := e.census.latest("")
	e.survive(what, func() {
		fail()
		e.stored()
	})
	e.census.lost(e.census.latest(""), "", 0)
	had := 0
	kept := 0
	after := e.census.lives()
	for id, l := range before {
		if l.died == 0 && l.seen >= since-10 && l.born < since-vfcnet.TicksPerSecond { // This leaves out shots, which are short-lived.
			had++
			if after[id].died != 0 || after[id].seen > e.census.latest("")-vfcnet.TicksPerSecond/2 {
				kept++
			}
		}
	}
	e.t.Logf("%s: %d of %d objects are accounted for", what, kept, had)
	if had == 0 || kept < had*4/5 {
		e.t.Errorf("%s: want all but the few that were destroyed in the gap", what)
	}
}

// stored waits until every node has written its lease again.
func (e *evening) stored() {
	e.t.Helper()
	rounds := func() (all []int) {
		for _, p := range e.report(e.nodes[0]).Partitions {
			all = append(all, p.Rounds)
		}
		return all
	}
	for range 2 { // the first change may have been on its way
		before := rounds()
		await(e.t, e.outage, func() error {
			now := rounds()
			stale := slices.ContainsFunc(now, func(n int) bool { return n == 0 || slices.Contains(before, n) })
			return unless(!stale && len(now) == len(e.nodes), fmt.Sprint("the nodes' rounds have gone from ", before, " to ", now))
		})
	}
}

func TestPlayOutlivesARestartOfNATS(t *testing.T) {
	t.Parallel()
	nats := startNATS(t, "")
	e := newEvening(t, nats.url(), 3)
	e.outlive("NATS down until the leases end", func() {
		nats.kill()
		await(t, patience, func() error {
			return unless(e.stands(), "the world goes on with no lease")
		})
		nats.start(t)
	})
	e.outlive("NATS back with an empty store", func() {
		nats.kill()
		check(t, os.RemoveAll(nats.store))
		nats.start(t)
	})
	e.lose("SIGTERM after that", 0, func(n *node) { n.terminate(t) })
}

// stands reports whether no pilot has had a round for half a second.
func (e *evening) stands() bool {
	return !slices.ContainsFunc(e.pilots, func(p *player) bool {
		return look(p, func() bool { return time.Since(p.heard) < time.Second/2 })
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
	e := newEvening(t, strings.Join(urls, ","), 3)
	js, err := jetstream.New(e.census.conn)
	check(t, err)
	stream, err := js.Stream(t.Context(), "KV_vfc")
	check(t, err)
	info := stream.CachedInfo()
	if info.Config.Replicas != 3 {
		t.Fatalf("the bucket has %d replicas", info.Config.Replicas)
	}
	e.outage += election
	e.outlive("the bucket's leader killed", servers[info.Cluster.Leader].kill)
	e.lose("SIGTERM after that", 0, func(n *node) { n.terminate(t) })
}

func TestANodeThatSleepsThroughTheLossOfTheStoreIsStillFenced(t *testing.T) {
	t.Parallel()
	nats := startNATS(t, "")
	census := takeCensus(t, nats.url())
	s := newSite(t, 2, inWorld(nats.url(), 4)...)
	sleeper := s.nodes[1]
	name := s.report(sleeper).Node
	sleeper.signal(syscall.SIGSTOP)
	s.drop(sleeper)
	nats.kill()
	check(t, os.RemoveAll(nats.store))
	nats.start(t)
	await(t, patience, s.whole)
	sleeper.signal(syscall.SIGCONT)
	s.nodes = append(s.nodes, sleeper)
	await(t, longestOutage, s.whole)
	census.lost(census.latest(""), "", 0)
	if s.report(sleeper).Node == name {
		t.Errorf("node %s goes on under its old name", name)
	}
}
