package vfctest

import (
	"context"
	"crypto/rand"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

// Node is a server that is alone in a cluster. With it a game can keep a checkpoint of each
// of its releases, and test that today's build still restores them.
type Node struct {
	*vfcnet.Server
	t    testing.TB
	host clusterapi.Host
}

// NewNode returns a node that closes with the test. The test fails on anything that the server
// reports, such as a field of a checkpoint that this build has to pass over.
func NewNode(t testing.TB, settings vfcnet.Settings, games ...*vfcnet.Game) *Node {
	t.Helper()
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games, Settings: settings, Report: func(err error) { t.Error(err) }})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	n := &Node{Server: server, t: t}
	vfcnet.Attach(server, alone{n})
	return n
}

// Checkpoint saves the node's only match.
func (n *Node) Checkpoint() []byte {
	n.t.Helper()
	matches := n.host.SaveMatches()
	if len(matches) != 1 {
		n.t.Fatalf("the node has %d matches", len(matches))
	}
	return matches[0].Checkpoint
}

// Restore runs a match again, and returns its world's tick. A player takes their seat back with [vfcnet.Join.Ticket].
func (n *Node) Restore(checkpoint []byte) int {
	n.t.Helper()
	tick, err := n.host.Restore(checkpoint)
	if err != nil {
		n.t.Fatal(err)
	}
	return tick
}

// alone is a cluster with no other node.
type alone struct{ node *Node }

func (a alone) Attached(host clusterapi.Host)                                    { a.node.host = host }
func (alone) Route(context.Context, clusterapi.Request) (clusterapi.Conn, error) { return nil, nil }
func (alone) Others() []clusterapi.Match                                         { return nil }
func (alone) Addresses() []string                                                { return nil }
func (alone) NewMatch() string                                                   { return rand.Text()[:8] }
