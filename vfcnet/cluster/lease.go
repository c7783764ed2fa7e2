//go:build !js

package cluster

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// A node renews its lease every renewEvery. It changes its share of the world only within leaseTime
// of the start of its last renewal. The others wait for deadAfter, by their own clocks, from when they
// saw that renewal. So a node has stopped before they can take over, even if its process was paused.
const (
	renewEvery = 500 * time.Millisecond
	leaseTime  = 3 * time.Second
	deadAfter  = 4 * time.Second
)

var errFenced = errors.New("the node has been taken for dead")

// leaseHolder keeps an incarnation's own lease alive. It also does the fencing: it ends
// the incarnation when it finds that the other nodes have declared it dead.
type leaseHolder struct {
	identity
	// reassigned reports whether the node's part of the world has gone to other nodes.
	reassigned func() bool

	// validUntil and healthySince are times since began. Every renewal after healthySince has worked.
	began                    time.Time
	validUntil, healthySince atomic.Int64
	// ended is closed by end, when the incarnation cannot continue.
	ended chan struct{}
	end   func()

	// mutex guards the fields below, and is held for the whole of a renewal.
	mutex         sync.Mutex
	lease         lease
	bucketCreated time.Time
	stopFollowing func() // stops the directory's watch
}

func newLeaseHolder(id identity, reassigned func() bool) *leaseHolder {
	ended := make(chan struct{})
	return &leaseHolder{
		identity:      id,
		reassigned:    reassigned,
		began:         time.Now(),
		ended:         ended,
		end:           sync.OnceFunc(func() { close(ended) }),
		lease:         lease{Address: id.config.Address},
		stopFollowing: func() {},
	}
}

// valid reports whether it is certain that no other node has taken over from this one.
func (h *leaseHolder) valid() bool { return time.Since(h.began) < time.Duration(h.validUntil.Load()) }

// healthy reports whether NATS has worked for this node for a whole deadAfter.
// Only then does another node's silence mean that it is dead, and not that NATS was down.
func (h *leaseHolder) healthy() bool {
	return h.valid() && time.Since(h.began)-time.Duration(h.healthySince.Load()) >= deadAfter
}

func (h *leaseHolder) resetHealth() { h.healthySince.Store(int64(time.Since(h.began))) }

func (h *leaseHolder) hasEnded() bool {
	select {
	case <-h.ended:
		return true
	default:
		return false
	}
}

// written returns the lease as it was last written.
func (h *leaseHolder) written() lease {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.lease
}

// acquire writes the first lease. It keeps trying until ctx ends.
func (h *leaseHolder) acquire(ctx context.Context) error {
	for {
		err := h.renew(ctx, nil)
		if err == nil || !pause(ctx, renewEvery) {
			return err
		}
	}
}

func (h *leaseHolder) keepRenewing(ctx context.Context) {
	for pause(ctx, renewEvery) {
		_ = h.renew(ctx, nil) // The next renewal may work. Being fenced ends the incarnation.
	}
}

// renew writes the lease, after edit has changed it if edit is not nil.
func (h *leaseHolder) renew(ctx context.Context, edit func(*lease)) error {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	started := time.Since(h.began)
	next := h.lease
	if edit != nil {
		edit(&next)
	}
	var err error
	watchIsSilent := h.directory.lastRevision() < h.lease.revision && time.Since(h.lease.seen) > renewEvery/2
	if h.lease.revision == 0 || watchIsSilent {
		err = h.restartWatch(ctx)
	}
	if h.reassigned() {
		return h.fence()
	}
	if err == nil {
		next.revision, err = compareAndSwap(ctx, h.store, leasePrefix+h.name, next, h.lease.revision)
	}
	if err != nil || !h.valid() {
		h.resetHealth()
	}
	if err != nil {
		return errors.Join(err, h.diagnose(ctx, err))
	}
	next.seen = time.Now()
	h.lease = next
	h.validUntil.Store(int64(started + leaseTime))
	return nil
}

// restartWatch replaces the directory's watch, which falls silent when NATS restarts.
func (h *leaseHolder) restartWatch(ctx context.Context) error {
	created, err := h.store.bucketCreated(ctx)
	if err != nil {
		return err
	}
	if !created.Equal(h.bucketCreated) { // NATS has lost its data, and the nodes write it again.
		h.bucketCreated = created
		h.lease.revision = 0
		h.lease.Saves = nil
		h.resetHealth()
	}
	stop, err := h.directory.follow(ctx, h.store)
	if err != nil {
		return err
	}
	h.stopFollowing()
	h.stopFollowing = stop
	return nil
}

// diagnose finds out why a renewal failed. A conflict means that the node has been
// declared dead, or that an earlier renewal which seemed to fail was written after all.
func (h *leaseHolder) diagnose(ctx context.Context, cause error) error {
	if !isConflict(cause) && !errors.Is(cause, jetstream.ErrNoStreamResponse) {
		return nil
	}
	if err := h.restartWatch(ctx); err != nil || !isConflict(cause) {
		return err
	}
	stored, known := h.directory.lease(h.name)
	switch {
	case known && !stored.Dead:
		h.lease.revision = stored.revision
	case known || h.lease.revision != 0:
		return h.fence()
	}
	return nil
}

func (h *leaseHolder) fence() error {
	h.validUntil.Store(0)
	h.end()
	return errFenced
}
