//go:build e2e && unix

package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// count is what one node publishes after a round.
type count struct {
	Node        string
	Tick        int
	Owned, Died []vfcnet.ID
}

// census collects the counts of all nodes.
type census struct {
	t      *testing.T
	conn   *nats.Conn
	mutex  sync.Mutex
	counts []count
}

func takeCensus(t *testing.T, url string) *census {
	t.Helper()
	conn, err := nats.Connect(url, nats.MaxReconnects(-1), nats.ReconnectWait(20*time.Millisecond), nats.ReconnectJitter(0, 0))
	check(t, err)
	t.Cleanup(conn.Close)
	c := &census{t: t, conn: conn}
	_, err = conn.Subscribe("vfc.census", func(m *nats.Msg) {
		var n count
		if err := json.Unmarshal(m.Data, &n); err != nil {
			t.Error(err)
		}
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.counts = append(c.counts, n)
	})
	check(t, err)
	check(t, conn.Flush())
	return c
}

// latest returns the last tick that a node has counted, or with "" that any has.
func (c *census) latest(node string) (tick int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, n := range c.counts {
		if node == "" || n.Node == node {
			tick = max(tick, n.Tick)
		}
	}
	return tick
}

// history is one object's history according to the counts, in ticks.
type history struct {
	born, seen, died int
	owner            string
	// undone is whether it was there again after it had died.
	undone bool
}

// histories returns each object's history. It fails the test if an object has ever had two owners.
func (c *census) histories() map[vfcnet.ID]history {
	c.t.Helper()
	c.mutex.Lock()
	counts := slices.Clone(c.counts)
	c.mutex.Unlock()
	slices.SortStableFunc(counts, func(a, b count) int { return a.Tick - b.Tick })
	histories := map[vfcnet.ID]history{}
	for _, n := range counts {
		for _, id := range n.Owned {
			l, known := histories[id]
			if !known {
				l.born = n.Tick
			} else if l.seen == n.Tick {
				c.t.Fatalf("at tick %d, both %s and %s own %d", n.Tick, l.owner, n.Node, id)
			}
			l.seen = n.Tick
			l.owner = n.Node
			l.undone = l.died != 0
			histories[id] = l
		}
		for _, id := range n.Died {
			l := histories[id]
			l.undone = l.died != 0
			if !l.undone {
				l.died = n.Tick
			}
			histories[id] = l
		}
	}
	return histories
}

// lost returns how much play a failover has undone since a tick. That is the time from the oldest undone spawn or
// removal to the dead node's last tick. It fails the test if that is over the limit. If dead is "", nothing may
// have been undone.
func (c *census) lost(since int, dead string, limit time.Duration) (lost time.Duration) {
	c.t.Helper()
	now := c.latest("")
	end := c.latest(dead)
	await(c.t, timeout, func() error {
		return errorUnless(c.latest("") >= now+vfcnet.TicksPerSecond/2, "the world stands still")
	})
	await(c.t, 3*time.Second, func() error { // An object may be in the middle of a handover.
		lost = 0
		for id, l := range c.histories() {
			var undone int
			switch {
			case l.undone && l.died >= since:
				undone = l.died
			case l.died == 0 && l.seen >= since && l.seen <= now:
				undone = l.born
			default:
				continue
			}
			lost = max(lost, time.Duration(end-undone)*vfcnet.Tick)
			if dead == "" || lost > limit {
				return fmt.Errorf("object %d is lost or doubled between ticks %d and %d: %+v, and node %q ended at %d",
					id, since, now, l, dead, end)
			}
		}
		return nil
	})
	return lost
}
