//go:build !js

package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

const (
	watchEvery = 100 * time.Millisecond
	// deference is how long a node leaves a dead one's matches to each that is less loaded.
	deference = 150 * time.Millisecond
)

// keepWatch marks the nodes that have died, and takes over from them. Each step is a
// swap, so if another node takes it first or NATS fails, the next look finds what is left to do.
func (t *term) keepWatch(ctx context.Context) {
	restored := map[string]bool{}
	for {
		_, _, changed := t.directory.state()
		for _, l := range t.directory.leases() {
			switch {
			case l.name == t.name || !t.Leased():
			case !l.Dead:
				if t.healthy() && time.Since(l.seen) >= deadAfter {
					l.Dead = true
					t.amend(ctx, l, "Node "+l.name+" has died.")
				}
			case l.Heir == t.name:
				t.inherit(ctx, l, restored)
			case !t.directory.alive(l.Heir) && time.Since(l.seen) >= time.Duration(t.rank())*deference:
				l.Heir = t.name
				t.amend(ctx, l, "")
			}
		}
		t.tunnels.closeAll(func(node string) bool {
			l, _ := t.directory.lease(node)
			return l.Dead
		})
		if t.Leased() {
			t.tendWorld(ctx)
		}
		select {
		case <-ctx.Done():
			return
		case <-changed:
		case <-time.After(watchEvery):
		}
	}
}

func (t *term) amend(ctx context.Context, l lease, news string) {
	if _, err := swap(ctx, t.store, leasePrefix+l.name, l, l.revision); err == nil && news != "" {
		t.config.Log(news)
	}
}

// rank counts the living nodes that are less loaded than this one.
func (t *term) rank() (n int) {
	own, _ := t.directory.lease(t.name)
	for _, l := range t.directory.leases() {
		if !l.Dead && l.weight() < own.weight() {
			n++
		}
	}
	return n
}

// inherit runs a dead node's matches, and drops its entry once nothing in it is needed.
func (t *term) inherit(ctx context.Context, dead lease, restored map[string]bool) {
	needed := false
	for id, v := range dead.Saves {
		if _, listed := t.holder(id); id == clusterapi.WorldMatch || listed {
			continue
		}
		if key := dead.name + id; !restored[key] {
			restored[key] = t.restore(ctx, dead.name, id, v)
		}
		needed = needed || !restored[dead.name+id] || t.host.Has(id)
	}
	if w, _, _ := t.directory.state(); needed || slices.Contains(w.Map.Dead, dead.name) || w.part(dead.name) != nil {
		return
	}
	asking, cancel := context.WithTimeout(ctx, askTime)
	defer cancel()
	if t.store.purge(ctx, dead.name) == nil && t.store.kv.Delete(asking, leasePrefix+dead.name) == nil {
		_ = t.store.kv.PurgeDeletes(asking) // old marks of deletion, which can wait for the next death
	}
}

// restore reports whether there is no point in trying again.
func (t *term) restore(ctx context.Context, node, id string, v saved) bool {
	checkpoint, err := t.store.load(ctx, node, id, v)
	if err != nil && !isLost(err) {
		return false
	}
	tick := 0
	if err == nil {
		tick, err = t.host.Restore(checkpoint)
	}
	t.saveSoon()
	if err != nil {
		t.config.Log(fmt.Sprintf("Match %s cannot go on: %v", id, err))
	} else {
		t.config.Log(fmt.Sprintf("Match %s goes on here, from tick %d.", id, tick))
	}
	return true
}

func isLost(err error) bool {
	return errors.Is(err, errDamaged) || errors.Is(err, jetstream.ErrKeyNotFound)
}

// holder returns the living node that lists a match.
func (n *Node) holder(match string) (node string, listed bool) {
	for _, l := range n.directory.leases() {
		if !l.Dead && slices.ContainsFunc(l.Matches, func(m clusterapi.Match) bool { return m.ID == match }) {
			return l.name, true
		}
	}
	return "", false
}
