//go:build !js

package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

const (
	// watchEvery is how often a node looks for dead nodes when the directory does not change.
	watchEvery = 100 * time.Millisecond
	// handoverTimeout is how long a node that is told to stop tries to hand over.
	handoverTimeout = 1200 * time.Millisecond
)

// identity is what every part of an incarnation needs: the node's services, and the name that it now has.
type identity struct {
	*services
	name string
}

// incarnation is a node's life under one name. A node that the others have declared
// dead never uses that name again: it stops, and joins as a new incarnation.
type incarnation struct {
	identity
	lease       *leaseHolder
	share       *worldShare
	checkpoints *checkpointer
	tunnels     *tunnels
	packets     *nats.Subscription

	retired atomic.Bool // it takes no more clients
	stop    context.CancelFunc
	tasks   sync.WaitGroup
}

func newIncarnation(s *services) *incarnation {
	id := identity{services: s, name: strings.ToLower(rand.Text()[:8])}
	share := &worldShare{identity: id, recovered: map[string]bool{}}
	lease := newLeaseHolder(id, share.reassigned)
	return &incarnation{
		identity:    id,
		lease:       lease,
		share:       share,
		checkpoints: &checkpointer{identity: id, lease: lease, share: share, requests: make(chan struct{}, 1)},
		tunnels:     newTunnels(s.store, id.name, s.host.Serve),
	}
}

// start returns once the incarnation has a lease, and its share of the world if it is to have one.
func (in *incarnation) start(ctx context.Context) error {
	running, stop := context.WithCancel(context.WithoutCancel(ctx))
	in.stop = stop
	err := in.listen()
	if err == nil {
		err = in.lease.acquire(ctx)
	}
	in.tasks.Go(func() { in.lease.keepRenewing(running) })
	in.tasks.Go(func() { in.checkpoints.run(running) })
	in.tasks.Go(func() { in.watch(running) })
	if err == nil && in.config.World != "" {
		err = in.share.join(ctx, shardNode{identity: in.identity, lease: in.lease})
		if err == nil {
			in.checkpoints.saveSoon()
		}
	}
	if err != nil {
		in.retire()
		return fmt.Errorf("cannot join the cluster: %w", err)
	}
	return nil
}

func (in *incarnation) listen() (err error) {
	in.packets, err = in.store.conn.Subscribe(in.store.subject(in.name, "packet"), func(m *nats.Msg) {
		if shard := in.share.shard(); shard != nil {
			shard.Receive(m.Data)
		}
	})
	return errors.Join(err, in.tunnels.listen())
}

// watch reacts to the deaths of other nodes, until ctx ends.
func (in *incarnation) watch(ctx context.Context) {
	matches := failover{identity: in.identity, lease: in.lease, checkpoints: in.checkpoints, attempted: map[string]bool{}}
	for {
		changed := in.directory.nextChange()
		matches.check(ctx)
		in.tunnels.closeTo(func(node string) bool {
			l, _ := in.directory.lease(node)
			return l.Dead
		})
		if in.lease.valid() {
			in.share.followMap(ctx, in.lease.healthy)
		}
		if !awaitChange(ctx, changed) {
			return
		}
	}
}

// awaitChange waits until the directory changes, or for watchEvery. It returns false if ctx ends first.
func awaitChange(ctx context.Context, changed <-chan struct{}) bool {
	select {
	case <-ctx.Done():
		return false
	case <-changed:
	case <-time.After(watchEvery):
	}
	return true
}

// retire stops the node's matches and its share of the world. Unless the node has been
// fenced, it then stores their last checkpoints, so that the other nodes take over at once.
func (in *incarnation) retire() {
	in.retired.Store(true)
	in.stop()
	in.tunnels.refuse()
	in.tasks.Wait()
	ctx, cancel := context.WithTimeout(context.Background(), handoverTimeout)
	defer cancel()
	matches := in.host.Vacate()
	var last *clusterapi.Checkpoint
	if shard := in.share.shard(); shard != nil {
		last = new(shard.Close())
	}
	in.tunnels.close()
	if !in.lease.hasEnded() {
		err := in.checkpoints.save(ctx, matches, last, true)
		if err != nil && in.lease.written().revision != 0 {
			in.config.Log("The node could not hand over, so the others will go on from its last checkpoint: " + err.Error())
		}
	}
	in.lease.stopFollowing()
	_ = in.packets.Unsubscribe() // It fails only if the connection has ended, which also unsubscribes.
}

// shardNode implements [clusterapi.Node].
type shardNode struct {
	identity
	lease *leaseHolder
}

func (n shardNode) Name() string  { return n.name }
func (n shardNode) Leased() bool  { return n.lease.valid() }
func (n shardNode) Audited() bool { return n.config.Audit }

func (n shardNode) Send(node string, packet []byte) {
	_ = n.store.conn.Publish(n.store.subject(node, "packet"), packet) // The shard resends what is lost.
}

func (n shardNode) ReportOwnership(report clusterapi.OwnershipReport) {
	if data, err := json.Marshal(report); err == nil {
		_ = n.store.conn.Publish(n.store.name+".census", data) // A listener can see that a report is missing.
	}
}
