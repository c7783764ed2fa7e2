//go:build !js

// Package cluster makes a [vfcnet.Server] one node of many, on NATS. Any node lists and
// reaches every match, a match outlives its node, and the nodes can share one seamless
// world. JetStream's key-value store holds the directory, the leases and the checkpoints.
// docs/hosting/cluster.md describes it.
//
// Each node keeps a lease alive (lease.go) and stores checkpoints (checkpoints.go). When a lease
// expires, another node restores the matches (failover.go) and the objects of the world (world.go).
// A client may connect to any node, which chooses the node to serve it (router.go) and forwards its messages (tunnel.go).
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
	// Audit is for tests and benchmarks, and slows the node down. It runs the auditor on the node's share,
	// and publishes the ids of the objects that it owns after each round on the subject NAME.census.
	Audit bool
	// Log, when set, receives the node's log lines. It may be called from any goroutine.
	Log func(string)
}

// Node is a server's membership of a cluster.
type Node struct {
	services
	current atomic.Pointer[incarnation]
	matches atomic.Int64 // how many match IDs it has given out
	stop    context.CancelFunc
	stopped chan struct{}
}

// services are the parts of a node that last through all its incarnations.
type services struct {
	config    Config
	host      clusterapi.Host
	store     *store
	directory *directory
}

// joinTimeout is how long NATS has to be ready, and a world to let the node in.
const joinTimeout = 20 * time.Second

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
	ctx, cancel := context.WithTimeout(ctx, joinTimeout)
	defer cancel()
	n := &Node{services: services{config: config, directory: newDirectory()}, stopped: make(chan struct{})}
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
	if err := n.startIncarnation(ctx); err != nil {
		n.store.close()
		return nil, err
	}
	running, stop := context.WithCancel(context.WithoutCancel(ctx))
	n.stop = stop
	go n.run(running)
	return n, nil
}

// ErrConfig is wrapped by an error of [Join] that a wrong [Config] causes.
var ErrConfig = errors.New("the node cannot start")

// startIncarnation joins the cluster under a new name.
func (n *Node) startIncarnation(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, joinTimeout)
	defer cancel()
	in := newIncarnation(&n.services)
	n.current.Store(in)
	return in.start(ctx)
}

// run keeps the node in the cluster. Each time that the others declare it dead, it joins again as a new incarnation.
func (n *Node) run(ctx context.Context) {
	defer close(n.stopped)
	for {
		in := n.current.Load()
		select {
		case <-ctx.Done():
			in.retire()
			return
		case <-in.lease.ended:
		}
		n.config.Log(fmt.Sprintf("Node %s has lost its lease, so the others have its matches and objects. It joins again.", in.name))
		in.retire()
		if !n.rejoin(ctx) {
			return
		}
	}
}

// rejoin tries to start an incarnation until one starts. It returns false if ctx ends first.
func (n *Node) rejoin(ctx context.Context) bool {
	for {
		err := n.startIncarnation(ctx)
		if err == nil {
			return true
		}
		if !pause(ctx, time.Second) {
			return false
		}
		n.config.Log(err.Error())
	}
}

// pause sleeps. It returns false if ctx ends first.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}

func (n *Node) disconnected() {
	if in := n.current.Load(); in != nil {
		in.tunnels.closeAll()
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
	in := m.current.Load()
	in.checkpoints.saveSoon()
	return in.name + "-" + strconv.FormatInt(m.matches.Add(1), 10)
}

func (m *member) Others() (matches []clusterapi.Match) {
	self := m.current.Load().name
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
