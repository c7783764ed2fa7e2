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
	"github.com/nats-io/nats.go/jetstream"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

// A node renews its lease every renewEvery, and changes its share of the world only for leaseTime
// after it began its last renewal. The others wait for deadAfter, by their own clocks, from when they
// saw that renewal. So it has stopped before they can take over, even if it was paused meanwhile.
const (
	renewEvery = 500 * time.Millisecond
	leaseTime  = 3 * time.Second
	deadAfter  = 4 * time.Second
	// retireTime is how long a node that is told to stop tries to hand over.
	retireTime = 1200 * time.Millisecond
)

// term is a node's life under one name.
type term struct {
	*Node
	name    string
	began   time.Time
	tunnels *tunnels
	packets *nats.Subscription
	share   atomic.Pointer[share]

	// As times since it began: until when it is leased, and since when its renewals have all worked.
	leasedUntil, healthySince atomic.Int64
	// ended closes when it has been fenced, and retired is set when it takes no more clients.
	ended   chan struct{}
	end     func()
	retired atomic.Bool
	soon    chan struct{}
	stop    context.CancelFunc
	tasks   sync.WaitGroup

	// writing guards the lease, and what follows it.
	writing  sync.Mutex
	lease    lease
	bucket   time.Time // when that was made
	unfollow func()
	packer   packer
	area     float64 // of its part
	resized  time.Time
}

// begin starts a term, and returns once it has a lease and any share of the world.
func (n *Node) begin(ctx context.Context) (t *term, err error) {
	t = &term{
		Node: n, name: strings.ToLower(rand.Text()[:8]), began: time.Now(), ended: make(chan struct{}), soon: make(chan struct{}, 1),
		lease: lease{Address: n.config.Address}, unfollow: func() {},
	}
	t.end = sync.OnceFunc(func() { close(t.ended) })
	running, stop := context.WithCancel(context.WithoutCancel(ctx))
	t.stop = stop
	t.tunnels = newTunnels(n.store, t.name, n.host.Serve)
	n.term.Store(t)
	err = t.listen()
	if err == nil {
		for err = t.renew(ctx, nil); err != nil && pause(ctx, renewEvery); {
			err = t.renew(ctx, nil)
		}
	}
	t.tasks.Go(func() { t.keepLease(running) })
	t.tasks.Go(func() { t.keepSaving(running) })
	t.tasks.Go(func() { t.keepWatch(running) })
	if err == nil && n.config.World != "" {
		err = t.joinWorld(ctx)
	}
	if err != nil {
		t.retire()
		return nil, fmt.Errorf("cannot join the cluster: %w", err)
	}
	return t, nil
}

func (t *term) listen() (err error) {
	t.packets, err = t.store.conn.Subscribe(t.store.subject(t.name, "packet"), func(m *nats.Msg) {
		if s := t.share.Load(); s != nil {
			s.Receive(m.Data)
		}
	})
	return errors.Join(err, t.tunnels.listen())
}

// Leased implements [clusterapi.Node].
func (t *term) Leased() bool { return time.Since(t.began) < time.Duration(t.leasedUntil.Load()) }

// healthy reports whether NATS has worked for this node for so long that it must have for any other.
func (t *term) healthy() bool {
	return t.Leased() && time.Since(t.began)-time.Duration(t.healthySince.Load()) >= deadAfter
}

func (t *term) keepLease(ctx context.Context) {
	for pause(ctx, renewEvery) {
		_ = t.renew(ctx, nil) // the next may work, and a fence ends the term
	}
}

var errFenced = errors.New("the node has been taken for dead")

// renew writes the lease, as amend leaves it.
func (t *term) renew(ctx context.Context, amend func(*lease)) error {
	t.writing.Lock()
	defer t.writing.Unlock()
	next := t.lease
	began := time.Since(t.began)
	last := t.lease.revision
	if amend != nil {
		amend(&next)
	}
	var err error
	if _, heard, _ := t.directory.state(); last == 0 || (heard < last && time.Since(t.lease.seen) > renewEvery/2) {
		err = t.refollow(ctx)
	}
	if t.buried() {
		return t.fence()
	}
	if err == nil {
		next.revision, err = swap(ctx, t.store, leasePrefix+t.name, next, t.lease.revision)
	}
	if err != nil || !t.Leased() {
		t.healthySince.Store(int64(time.Since(t.began)))
	}
	if err != nil {
		return errors.Join(err, t.diagnose(ctx, err))
	}
	next.seen = time.Now()
	t.lease = next
	t.leasedUntil.Store(int64(began + leaseTime))
	return nil
}

// refollow replaces a watch that has fallen silent, as it does when NATS restarts.
func (t *term) refollow(ctx context.Context) error {
	born, err := t.store.born(ctx)
	if err != nil {
		return err
	}
	if !born.Equal(t.bucket) { // NATS has lost its store, and the nodes fill it again
		t.bucket = born
		t.lease.revision = 0
		t.lease.Saves = nil
		t.healthySince.Store(int64(time.Since(t.began)))
	}
	stop, err := t.directory.follow(ctx, t.store)
	if err == nil {
		t.unfollow()
		t.unfollow = stop
	}
	return err
}

// diagnose finds out why a renewal has failed. One that seemed to fail earlier may have worked.
func (t *term) diagnose(ctx context.Context, cause error) error {
	if !isConflict(cause) && !errors.Is(cause, jetstream.ErrNoStreamResponse) {
		return nil
	}
	if err := t.refollow(ctx); err != nil || !isConflict(cause) {
		return err
	}
	switch l, known := t.directory.lease(t.name); {
	case known && !l.Dead:
		t.lease.revision = l.revision
	case known || t.lease.revision != 0:
		return t.fence()
	}
	return nil
}

// buried reports whether the node's part has gone to others. If NATS has lost its store, no lease is left to say so.
func (t *term) buried() bool {
	if t.share.Load() == nil {
		return false
	}
	w, _, _ := t.directory.state()
	return w.part(t.name) == nil
}

func (t *term) fence() error {
	t.leasedUntil.Store(0)
	t.end()
	return errFenced
}

// retire stops the node's matches and its share, and unless it has been fenced leaves them to the others.
func (t *term) retire() {
	t.retired.Store(true)
	t.stop()
	t.tunnels.refuse()
	t.tasks.Wait()
	ctx, cancel := context.WithTimeout(context.Background(), retireTime)
	defer cancel()
	matches := t.host.Vacate()
	var last *clusterapi.Checkpoint
	if s := t.share.Load(); s != nil {
		last = new(s.Close())
	}
	t.tunnels.close()
	select {
	case <-t.ended:
	default:
		if err := t.deposit(ctx, matches, last, true); err != nil && t.lease.revision != 0 {
			t.config.Log("The node could not hand over, so the others will go on from its last checkpoint: " + err.Error())
		}
	}
	t.unfollow()
	_ = t.packets.Unsubscribe() // it fails only with the connection, which ends it too
}

// The rest of [clusterapi.Node].

func (t *term) Name() string  { return t.name }
func (t *term) Audited() bool { return t.config.Audit }

func (t *term) Send(node string, packet []byte) {
	_ = t.store.conn.Publish(t.store.subject(node, "packet"), packet) // the shard sends it again
}

func (t *term) ReportOwnership(c clusterapi.OwnershipReport) {
	if data, err := json.Marshal(c); err == nil {
		_ = t.store.conn.Publish(t.store.name+".census", data) // whoever listens sees the gap
	}
}
