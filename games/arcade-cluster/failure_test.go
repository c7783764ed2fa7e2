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
	longestOutage = 10 * time.Second
	mostLost      = 2 * time.Second
)

// evening is a cluster with play on it: pilots in the seamless world, and an RTS match in which one player is
// relayed through another node.
type evening struct {
	*site
	census          *census
	pilots, session players
	match           string
	// outage is the longest that play may stop for.
	outage time.Duration
}

func newEvening(t *testing.T, nats string, nodes int) *evening {
	t.Helper()
	e := &evening{outage: longestOutage, census: takeCensus(t, nats), site: newSite(t, nodes, inWorld(nats, 8)...)}
	for i := range 6 {
		e.pilots = append(e.pilots, play(t, e.nodes[i%nodes].dialer(), vfcnet.Join{DialOther: socket.Dialer}, weave))
	}
	first := play(t, e.nodes[0].dialer(), vfcnet.Join{Game: "rts", DialOther: socket.Dialer}, nil)
	e.match = first.match(t)
	gateway := e.nodes[0]
	if e.holder(e.match) == gateway {
		gateway = e.other(gateway)
	}
	e.session = players{first, play(t, gateway.dialer(), vfcnet.Join{Match: e.match, DialOther: socket.Dialer}, nil)}
	e.session[1].match(t)
	first.Lock()
	first.Start()
	first.Unlock()
	e.pilots.await(t)
	e.session.await(t)
	await(t, patience, func() error {
		return unless(look(first, func() bool { return first.View().Countdown() == 0 }), "the match has not begun")
	})
	return e
}

// survive causes a failure, and waits until the cluster has recovered and everyone is playing again.
func (e *evening) survive(what string, fail func()) {
	e.t.Helper()
	e.pilots.silence()
	e.session.silence()
	seats := e.seats()
	began := time.Now()
	fail()
	await(e.t, e.outage, e.whole)
	whole := time.Now()
	tick := e.census.latest("")
	await(e.t, e.outage, func() error { return errors.Join(e.pilots.playing(whole), e.session.playing(whole), e.seeing(tick)) })
	world := e.pilots.silence()
	session := e.session.silence()
	if max(world, session) > e.outage || !slices.Equal(seats, e.seats()) {
		e.t.Errorf("%s: want play within %v in seats %v; got %v", what, e.outage, seats, e.seats())
	}
	e.audited()
	e.t.Logf("%s: longest without a round %v in the world and %v in the match; whole after %.1f s",
		what, world, session, whole.Sub(began).Seconds())
}

func (e *evening) seats() (seats []vfcnet.Seat) {
	for _, p := range slices.Concat(e.pilots, e.session) {
		seats = append(seats, look(p, p.Seat))
	}
	return seats
}

// seeing returns an error unless the next pilot sees exactly one ship for each pilot, and has had an update for it
// since a tick.
func (e *evening) seeing(since int) (err error) {
	for i, p := range e.pilots {
		seat := look(p, p.Seat)
		next := e.pilots[(i+1)%len(e.pilots)]
		err = errors.Join(err, look(next, func() error {
			var updatedAt []int
			for s := range asteroids.Ships.Replicas(next.View()) {
				if s.Owner == seat {
					updatedAt = append(updatedAt, s.Refreshed)
				}
			}
			return unless(len(updatedAt) == 1 && updatedAt[0] > since, fmt.Sprintf("seat %d has ships as of %v, at tick %d", seat, updatedAt, next.tick))
		}))
	}
	return err
}

var restored = regexp.MustCompile(`Match (\S+) goes on here, from tick (\d+)`)

// matchLost returns how far the match went back in its last failover, counted from the last tick that a player had
// seen.
func (e *evening) matchLost(seen int) time.Duration {
	e.t.Helper()
	found := restored.FindAllStringSubmatch(e.holder(e.match).said(), -1)
	if len(found) == 0 {
		e.t.Fatal("the match has not moved")
	}
	from, err := strconv.Atoi(found[len(found)-1][2])
	check(e.t, err)
	return max(0, time.Duration(seen-from)*vfcnet.Tick)
}

// lose causes a failure of the node that holds the match, and checks that at most limit of play is lost.
func (e *evening) lose(what string, limit time.Duration, fail func(*node)) (victim *node, name string) {
	e.t.Helper()
	victim = e.holder(e.match)
	name = e.report(victim).Node
	since := e.census.latest("")
	e.survive(what, func() {
		for _, p := range e.session {
			p.Lock()
			p.left = 0
			p.Unlock()
		}
		fail(victim)
		e.drop(victim)
	})
	seen, dead := 0, name
	for _, p := range e.session {
		seen = max(seen, look(p, func() int { return p.left }))
	}
	if limit == 0 {
		dead = ""
	}
	match := e.matchLost(seen)
	world := e.census.lost(since, dead, limit)
	e.t.Logf("%s: %v lost in the world and %v in the match", what, world, match)
	if match > limit || seen == 0 {
		e.t.Errorf("%s: the match lost %v before tick %d, want at most %v", what, match, seen, limit)
	}
	return victim, name
}

func TestPlayGoesOnAsNodesJoinLeaveDieAndWake(t *testing.T) {
	t.Parallel()
	e := newEvening(t, startNATS(t, "").url(), 3)
	e.survive("join", func() { e.add() })
	e.census.lost(0, "", 0)
	e.lose("SIGTERM", 0, func(n *node) { n.terminate(t) })
	e.lose("SIGKILL", mostLost, func(n *node) { n.kill() })

	sleeper, name := e.lose("SIGSTOP", mostLost, func(n *node) { n.signal(syscall.SIGSTOP) })
	asleep := e.census.latest(name)
	since := e.census.latest("")
	e.survive("SIGCONT", func() {
		sleeper.signal(syscall.SIGCONT)
		e.nodes = append(e.nodes, sleeper)
	})
	e.census.lost(since, "", 0)
	// It may finish the round in which it was stopped.
	if last := e.census.latest(name); last > asleep+int(vfcnet.DefaultRound/vfcnet.Tick) || e.report(sleeper).Node == name {
		t.Errorf("node %s was fenced at tick %d, and has gone on to %d", name, asleep, last)
	}
	if e.holder(e.match) == sleeper {
		t.Error("the woken node has the match")
	}
}
