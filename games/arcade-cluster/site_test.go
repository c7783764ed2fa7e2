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

// site is a cluster under test. It lists the nodes that should be working.
type site struct {
	t     *testing.T
	flags []string
	nodes []*node
}

func newSite(t *testing.T, nodes int, flags ...string) *site {
	t.Helper()
	s := &site{t: t, flags: flags}
	for range nodes {
		s.add()
	}
	return s
}

// inWorld returns the flags of an audited node with a share of a world.
func inWorld(nats string, seats int) []string {
	return []string{"--nats", nats, "--world", "asteroids", "--max-players", fmt.Sprint(seats), "--audit"}
}

func (s *site) add(flags ...string) *node {
	s.t.Helper()
	n := launch(s.t, slices.Concat(s.flags, flags)...)
	s.nodes = append(s.nodes, n)
	await(s.t, patience, s.whole)
	return n
}

func (s *site) drop(n *node) {
	s.nodes = slices.DeleteFunc(s.nodes, func(other *node) bool { return other == n })
}

// whole returns an error unless each node lists exactly the working nodes, and any seamless world is divided among
// them all.
func (s *site) whole() error {
	for _, n := range s.nodes {
		r, err := n.report()
		if err != nil {
			return err
		}
		area := r.World[2] * r.World[3]
		for _, p := range r.Partitions {
			area -= (p.Rect[2] - p.Rect[0]) * (p.Rect[3] - p.Rect[1])
		}
		shared := !slices.Contains(s.flags, "--world") || len(r.Partitions) == len(s.nodes)
		if len(r.Nodes) != len(s.nodes) || !shared || area != 0 || len(r.Recovering) > 0 {
			return fmt.Errorf("want %d nodes, and %s says %+v", len(s.nodes), n.address, r)
		}
	}
	return nil
}

func (s *site) report(n *node) (r report) {
	s.t.Helper()
	await(s.t, patience, func() (err error) {
		r, err = n.report()
		return err
	})
	return r
}

// holder waits until a match is on one node of the site, and returns that.
func (s *site) holder(match string) (holder *node) {
	s.t.Helper()
	await(s.t, patience, func() error {
		var holders []*node
		for _, n := range s.nodes {
			r := s.report(n)
			for _, listed := range r.Nodes {
				if listed.Node == r.Node && slices.Contains(listed.Matches, match) {
					holder = n
					holders = append(holders, n)
				}
			}
		}
		return unless(len(holders) == 1, fmt.Sprintf("%d nodes have match %s", len(holders), match))
	})
	return holder
}

func (s *site) other(than *node) *node {
	return s.nodes[slices.IndexFunc(s.nodes, func(n *node) bool { return n != than })]
}

// audited fails the test if an auditor has found anything, or none has looked.
func (s *site) audited() {
	s.t.Helper()
	checked := 0
	for _, p := range s.report(s.nodes[0]).Partitions {
		checked += p.Checked
		if p.Violations > 0 {
			s.t.Errorf("node %s has %d violations: %q", p.Node, p.Violations, p.Examples)
		}
	}
	if checked == 0 {
		s.t.Error("the auditors have checked nothing")
	}
}
