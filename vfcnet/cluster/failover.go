//go:build !js

package cluster

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

// claimDelay is how long a node waits, for each node that is less loaded, before it claims a dead node's matches.
const claimDelay = 150 * time.Millisecond

// failover detects dead nodes and restores their matches. A dead node's lease goes through three steps:
// it is marked dead, one node claims it as its recovery coordinator, and that node deletes it when done.
// The first two are compare-and-swaps. If another node is first or NATS fails, the next check finds what is left to do.
type failover struct {
	identity
	lease       *leaseHolder
	checkpoints *checkpointer
	// attempted holds, by node and match, the restores that are not to be tried again.
	attempted map[string]bool
}

// check takes the next step for each node that is dead or has fallen silent.
func (f *failover) check(ctx context.Context) {
	for _, l := range f.directory.leases() {
		if l.name == f.name || !f.lease.valid() {
			continue
		}
		switch {
		case !l.Dead:
			f.markIfSilent(ctx, l)
		case l.Coordinator == f.name:
			f.recoverMatches(ctx, l)
		case !f.directory.alive(l.Coordinator) && time.Since(l.seen) >= time.Duration(f.lessLoadedNodes())*claimDelay:
			l.Coordinator = f.name
			_, _ = compareAndSwap(ctx, f.store, leasePrefix+l.name, l, l.revision) // The next check sees who won.
		}
	}
}

func (f *failover) markIfSilent(ctx context.Context, l lease) {
	if !f.lease.healthy() || time.Since(l.seen) < deadAfter {
		return
	}
	l.Dead = true
	if _, err := compareAndSwap(ctx, f.store, leasePrefix+l.name, l, l.revision); err == nil {
		f.config.Log("Node " + l.name + " has died.")
	}
}

func (f *failover) lessLoadedNodes() (n int) {
	own, _ := f.directory.lease(f.name)
	for _, l := range f.directory.leases() {
		if !l.Dead && l.weight() < own.weight() {
			n++
		}
	}
	return n
}

// recoverMatches runs a dead node's matches here. It deletes that node's lease and checkpoints once nothing needs them.
func (f *failover) recoverMatches(ctx context.Context, dead lease) {
	needed := false
	for id, ref := range dead.Saves {
		if id == clusterapi.WorldMatch || f.directory.listedByLivingNode(id) {
			continue
		}
		key := dead.name + id
		if !f.attempted[key] {
			f.attempted[key] = f.restore(ctx, dead.name, id, ref)
		}
		// A match that runs here needs its old checkpoint until this node's lease lists it.
		needed = needed || !f.attempted[key] || f.host.Has(id)
	}
	w := f.directory.currentWorld()
	if needed || slices.Contains(w.Map.Dead, dead.name) || w.part(dead.name) != nil {
		return
	}
	request, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	if f.store.purge(ctx, dead.name) == nil && f.store.kv.Delete(request, leasePrefix+dead.name) == nil {
		_ = f.store.kv.PurgeDeletes(request) // If this fails, old tombstones stay until the next failover.
	}
}

// restore runs one match from its checkpoint. It returns false if it should be tried again.
func (f *failover) restore(ctx context.Context, node, id string, ref checkpointRef) (done bool) {
	checkpoint, err := f.store.load(ctx, node, id, ref)
	if err != nil && !isLost(err) {
		return false
	}
	tick := 0
	if err == nil {
		tick, err = f.host.Restore(checkpoint)
	}
	f.checkpoints.saveSoon()
	if err != nil {
		f.config.Log(fmt.Sprintf("Match %s cannot go on: %v", id, err))
	} else {
		f.config.Log(fmt.Sprintf("Match %s goes on here, from tick %d.", id, tick))
	}
	return true
}
