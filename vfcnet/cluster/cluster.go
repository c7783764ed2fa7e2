//go:build !js

// Package cluster makes a [vfcnet.Server] one node of many, on NATS. Any node lists and
// reaches every match, a match outlives its node, and the nodes can share one seamless
// world. JetStream's key-value store holds the directory, the leases and the checkpoints.
// docs/hosting/cluster.md describes it.
package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

// Config is how a node joins its cluster.
type Config struct {
	NATS NATS
	// Name tells this cluster from others on the same NATS, and is by default "vfc". It
	// names the bucket and begins each subject, so it has only letters, digits, - and _.
	Name string
	// Address is the URL at which clients reach this node.
	Address string
	// World, when set, is the game of whose seamless world the node takes a share.
	// The first such node's settings are the world's.
	World string
	// Audit runs the auditor on the node's share, at some cost, and has it publish
	// a census of its objects after each round on the subject NAME.census.
	Audit bool
	// Log, when set, is told what happens to the node, from any goroutine.
	Log func(string)
}

// Node is a server's membership of a cluster.
type Node struct {
	config    Config
	host      clusterapi.Host
	store     *store
	directory *directory
	term      atomic.Pointer[term]
	matches   atomic.Int64
	stop      context.CancelFunc
	stopped   chan struct{}
}

// joinTime is how long NATS has to be ready, and a world to let the node in.
const joinTime = 20 * time.Second

// Join connects a server that has no clients yet, and returns once it can take some. Close
// the node before the server, so that its players go on elsewhere.
func Join(ctx context.Context, server *vfcnet.Server, config Config) (*Node, error) {
	config.Name = cmp.Or(config.Name, "vfc")
	if !isName(config.Name) {
		return nil, fmt.Errorf("%w: a cluster's name has only letters, digits, - and _, and %q does not", ErrConfig, config.Name)
	}
	if err := config.NATS.Check(); err != nil {
		return nil, err
	}
	if config.Log == nil {
		config.Log = func(string) {}
	}
	ctx, cancel := context.WithTimeout(ctx, joinTime)
	defer cancel()
	n := &Node{config: config, directory: newDirectory(), stopped: make(chan struct{})}
	vfcnet.Attach(server, (*member)(n))
	if config.World != "" {
		if _, err := n.host.Plan(config.World); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrConfig, err)
		}
	}
	var err error
	n.store, err = openStore(ctx, config, n.disconnected)
	if err != nil {
		return nil, err
	}
	first, err := n.begin(ctx)
	if err != nil {
		n.store.close()
		return nil, err
	}
	running, stop := context.WithCancel(context.WithoutCancel(ctx))
	n.stop = stop
	go n.run(running, first)
	return n, nil
}

// ErrConfig is wrapped by an error of Join that lies in its Config.
var ErrConfig = errors.New("the node cannot start")

// run keeps the node in the cluster, under a new name each time that the others have taken it for dead.
func (n *Node) run(ctx context.Context, t *term) {
	defer close(n.stopped)
	for {
		select {
		case <-ctx.Done():
			t.retire()
			return
		case <-t.ended:
		}
		n.config.Log(fmt.Sprintf("Node %s has lost its lease, so the others have its matches and objects. It joins again.", t.name))
		t.retire()
		for t = nil; t == nil; {
			attempt, cancel := context.WithTimeout(ctx, joinTime)
			var err error
			t, err = n.begin(attempt)
			cancel()
			if t == nil && !pause(ctx, time.Second) {
				return
			} else if err != nil {
				n.config.Log(err.Error())
			}
		}
	}
}

// pause waits, and reports whether it did so to the end.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}

func (n *Node) disconnected() {
	if t := n.term.Load(); t != nil {
		t.tunnels.closeAll(func(string) bool { return true })
	}
}

// URL returns where other nodes reach the embedded NATS server, or "" if there is none.
func (n *Node) URL() string { return n.store.url }

// Close hands the node's matches and objects over to the others, within about a second.
func (n *Node) Close() {
	n.stop()
	<-n.stopped
	n.store.close()
}

// member is a Node as its server sees it.
type member Node

// Attached implements [clusterapi.Cluster].
func (m *member) Attached(host clusterapi.Host) { m.host = host }

func (m *member) NewMatch() string {
	t := m.term.Load()
	t.saveSoon()
	return t.name + "-" + strconv.FormatInt(m.matches.Add(1), 10)
}

func (m *member) Others() (matches []clusterapi.Match) {
	self := m.term.Load().name
	for _, l := range m.directory.leases() {
		if l.name != self {
			matches = append(matches, l.Matches...)
		}
	}
	return matches
}

func (m *member) Addresses() (addresses []string) {
	for _, l := range m.directory.leases() {
		if !l.Dead && l.Address != "" {
			addresses = append(addresses, l.Address)
		}
	}
	if len(addresses) < 2 {
		return nil
	}
	return addresses
}
