//go:build e2e && unix

package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// report is /api/cluster.
type report struct {
	Node  string
	Nodes []struct {
		Node, Address string
		Matches       []string
	}
	World      [4]float64
	Partitions []struct {
		Node                                                    string
		Rect                                                    [4]float64
		Objects, Players, Crossings, Handovers, Rounds, Checked int
		Behind                                                  int `json:"rounds_behind"`
		Violations                                              int
		Examples                                                []string
	}
	Recovering []string
}

type node struct {
	*process
	address string
}

func launch(t *testing.T, flags ...string) *node {
	t.Helper()
	n := &node{address: freeAddress()}
	n.process = start(t, "NO_COLOR=1", program, append([]string{"--listen", n.address, "--no-discovery"}, flags...)...)
	return n
}

func (n *node) dialer() vfcnet.Dialer { return socket.Dialer(n.address) }

func (n *node) report() (r report, err error) {
	response, err := (&http.Client{Timeout: 2 * time.Second}).Get("http://" + n.address + "/api/cluster")
	if err != nil {
		return r, err
	}
	defer response.Body.Close()
	return r, json.NewDecoder(response.Body).Decode(&r)
}

// testCluster is a cluster under test. It lists the nodes that should be working.
type testCluster struct {
	t     *testing.T
	flags []string
	nodes []*node
}

func newCluster(t *testing.T, nodes int, flags ...string) *testCluster {
	t.Helper()
	c := &testCluster{t: t, flags: flags}
	for range nodes {
		c.add()
	}
	return c
}

// inWorld returns the flags of an audited node with a share of a world.
func inWorld(nats string, seats int) []string {
	return []string{"--nats", nats, "--world", "asteroids", "--max-players", fmt.Sprint(seats), "--audit"}
}

func (c *testCluster) add(flags ...string) *node {
	c.t.Helper()
	n := launch(c.t, slices.Concat(c.flags, flags)...)
	c.nodes = append(c.nodes, n)
	await(c.t, timeout, c.healthy)
	return n
}

func (c *testCluster) drop(n *node) {
	c.nodes = slices.DeleteFunc(c.nodes, func(other *node) bool { return other == n })
}

// healthy returns an error unless each node lists exactly the working nodes, and any seamless world is divided among
// them all.
func (c *testCluster) healthy() error {
	for _, n := range c.nodes {
		r, err := n.report()
		if err != nil {
			return err
		}
		area := r.World[2] * r.World[3]
		for _, p := range r.Partitions {
			area -= (p.Rect[2] - p.Rect[0]) * (p.Rect[3] - p.Rect[1])
		}
		shared := !slices.Contains(c.flags, "--world") || len(r.Partitions) == len(c.nodes)
		if len(r.Nodes) != len(c.nodes) || !shared || area != 0 || len(r.Recovering) > 0 {
			return fmt.Errorf("want %d nodes, and %s says %+v", len(c.nodes), n.address, r)
		}
	}
	return nil
}

func (c *testCluster) report(n *node) (r report) {
	c.t.Helper()
	await(c.t, timeout, func() (err error) {
		r, err = n.report()
		return err
	})
	return r
}

// holder waits until a match is on exactly one node, and returns that node.
func (c *testCluster) holder(match string) (holder *node) {
	c.t.Helper()
	await(c.t, timeout, func() error {
		var holders []*node
		for _, n := range c.nodes {
			r := c.report(n)
			for _, listed := range r.Nodes {
				if listed.Node == r.Node && slices.Contains(listed.Matches, match) {
					holder = n
					holders = append(holders, n)
				}
			}
		}
		return errorUnless(len(holders) == 1, fmt.Sprintf("%d nodes have match %s", len(holders), match))
	})
	return holder
}

func (c *testCluster) other(than *node) *node {
	return c.nodes[slices.IndexFunc(c.nodes, func(n *node) bool { return n != than })]
}

// checkAudit fails the test if an auditor has found anything, or none has looked.
func (c *testCluster) checkAudit() {
	c.t.Helper()
	checked := 0
	for _, p := range c.report(c.nodes[0]).Partitions {
		checked += p.Checked
		if p.Violations > 0 {
			c.t.Errorf("node %s has %d violations: %q", p.Node, p.Violations, p.Examples)
		}
	}
	if checked == 0 {
		c.t.Error("the auditors have checked nothing")
	}
}
