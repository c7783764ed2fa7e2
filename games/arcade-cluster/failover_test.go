//go:build e2e && unix

package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// The limits on what a failover may cost.
const (
	maxOutage = 10 * time.Second
	maxLost   = 2 * time.Second
)

// workload is a cluster with play on it: pilots in the seamless world, and an RTS match in which one player is
// relayed through another node.
type workload struct {
	*testCluster
	census          *census
	pilots, session players
	match           string
	// outage is the longest that play may stop for.
	outage time.Duration
}

func newWorkload(t *testing.T, nats string, nodes int) *workload {
	t.Helper()
	w := &workload{outage: maxOutage, census: takeCensus(t, nats), testCluster: newCluster(t, nodes, inWorld(nats, 8)...)}
	for i := range 6 {
		w.pilots = append(w.pilots, play(t, w.nodes[i%nodes].dialer(), vfcnet.Join{DialOther: socket.Dialer}, weave))
	}
	first := play(t, w.nodes[0].dialer(), vfcnet.Join{Game: "rts", DialOther: socket.Dialer}, nil)
	w.match = first.match(t)
	gateway := w.nodes[0]
	if w.holder(w.match) == gateway {
		gateway = w.other(gateway)
	}
	w.session = players{first, play(t, gateway.dialer(), vfcnet.Join{Match: w.match, DialOther: socket.Dialer}, nil)}
	w.session[1].match(t)
	first.Lock()
	first.Start()
	first.Unlock()
	w.pilots.await(t)
	w.session.await(t)
	await(t, timeout, func() error {
		return errorUnless(withLock(first, func() bool { return first.View().Countdown() == 0 }), "the match has not begun")
	})
	return w
}

// survive causes a failure, and waits until the cluster has recovered and everyone is playing again.
func (w *workload) survive(what string, fail func()) {
	w.t.Helper()
	w.pilots.silence()
	w.session.silence()
	seats := w.seats()
	began := time.Now()
	fail()
	await(w.t, w.outage, w.healthy)
	healthy := time.Now()
	tick := w.census.latest("")
	await(w.t, w.outage, func() error {
		return errors.Join(w.pilots.playing(healthy), w.session.playing(healthy), w.shipsUpdated(tick))
	})
	world := w.pilots.silence()
	session := w.session.silence()
	if max(world, session) > w.outage || !slices.Equal(seats, w.seats()) {
		w.t.Errorf("%s: want play within %v in seats %v; got %v", what, w.outage, seats, w.seats())
	}
	w.checkAudit()
	w.t.Logf("%s: longest without a round %v in the world and %v in the match; whole after %.1f s",
		what, world, session, healthy.Sub(began).Seconds())
}

func (w *workload) seats() (seats []vfcnet.Seat) {
	for _, p := range slices.Concat(w.pilots, w.session) {
		seats = append(seats, withLock(p, p.Seat))
	}
	return seats
}

// shipsUpdated returns an error unless the next pilot sees exactly one ship for each pilot, and has had an update for it
// since a tick.
func (w *workload) shipsUpdated(since int) (err error) {
	for i, p := range w.pilots {
		seat := withLock(p, p.Seat)
		next := w.pilots[(i+1)%len(w.pilots)]
		err = errors.Join(err, withLock(next, func() error {
			var updatedAt []int
			for s := range asteroids.Ships.Replicas(next.View()) {
				if s.Owner == seat {
					updatedAt = append(updatedAt, s.Refreshed)
				}
			}
			return errorUnless(
				len(updatedAt) == 1 && updatedAt[0] > since,
				fmt.Sprintf("seat %d has ships as of %v, at tick %d", seat, updatedAt, next.tick),
			)
		}))
	}
	return err
}

var restored = regexp.MustCompile(`Match (\S+) goes on here, from tick (\d+)`)

// matchLost returns how far the match went back in its last failover, counted from the last tick that a player had
// seen.
func (w *workload) matchLost(seen int) time.Duration {
	w.t.Helper()
	from, err := strconv.Atoi(w.holder(w.match).awaitLogged(w.t, restored)[2])
	check(w.t, err)
	return max(0, time.Duration(seen-from)*vfcnet.Tick)
}

// loseMatchNode causes a failure of the node that holds the match, and checks that at most limit of play is lost.
func (w *workload) loseMatchNode(what string, limit time.Duration, fail func(*node)) (victim *node, name string) {
	w.t.Helper()
	victim = w.holder(w.match)
	name = w.report(victim).Node
	since := w.census.latest("")
	w.survive(what, func() {
		for _, p := range w.session {
			p.Lock()
			p.left = 0
			p.Unlock()
		}
		fail(victim)
		w.drop(victim)
	})
	seen, dead := 0, name
	for _, p := range w.session {
		seen = max(seen, withLock(p, func() int { return p.left }))
	}
	if limit == 0 {
		dead = ""
	}
	match := w.matchLost(seen)
	world := w.census.lost(since, dead, limit)
	w.t.Logf("%s: %v lost in the world and %v in the match", what, world, match)
	if match > limit || seen == 0 {
		w.t.Errorf("%s: the match lost %v before tick %d, want at most %v", what, match, seen, limit)
	}
	return victim, name
}

func TestPlayGoesOnAsNodesJoinLeaveDieAndWake(t *testing.T) {
	t.Parallel()
	w := newWorkload(t, startNATS(t, "").url(), 3)
	w.survive("join", func() { w.add() })
	w.census.lost(0, "", 0)
	w.loseMatchNode("SIGTERM", 0, func(n *node) { n.terminate(t) })
	w.loseMatchNode("SIGKILL", maxLost, func(n *node) { n.kill() })

	sleeper, name := w.loseMatchNode("SIGSTOP", maxLost, func(n *node) { n.signal(syscall.SIGSTOP) })
	asleep := w.census.latest(name)
	since := w.census.latest("")
	w.survive("SIGCONT", func() {
		sleeper.signal(syscall.SIGCONT)
		w.nodes = append(w.nodes, sleeper)
	})
	w.census.lost(since, "", 0)
	// It may finish the round in which it was stopped.
	if last := w.census.latest(name); last > asleep+int(vfcnet.DefaultRound/vfcnet.Tick) || w.report(sleeper).Node == name {
		t.Errorf("node %s was fenced at tick %d, and has gone on to %d", name, asleep, last)
	}
	if w.holder(w.match) == sleeper {
		t.Error("the woken node has the match")
	}
}
