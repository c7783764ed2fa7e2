//go:build !js

package cluster

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
)

// lease is a node's entry. Only a swap changes it, so once another node has marked it dead,
// its own next renewal fails: that is the fence.
type lease struct {
	Address string             `json:"address"`
	Matches []clusterapi.Match `json:"matches,omitempty"`
	// Saves holds each match's checkpoint, by ID.
	Saves map[string]saved `json:"saves,omitempty"`
	// Load is that of its share of the world, and Density its load for its area when that was last settled.
	Load    *clusterapi.Load `json:"load,omitempty"`
	Density float64          `json:"density,omitempty"`
	// Heir is the node that takes a dead one's matches.
	Dead bool   `json:"dead,omitempty"`
	Heir string `json:"heir,omitempty"`

	name     string
	revision uint64
	seen     time.Time // when this node first saw that revision
}

// weight is how busy a node is. A match costs something even before it has players.
func (l *lease) weight() (n int) {
	for _, m := range l.Matches {
		n += 1 + m.Clients
	}
	return n
}

// world is the entry of the seamless world.
type world struct {
	Terms clusterapi.WorldConfig `json:"terms"`
	Map   partition.Map          `json:"map"`

	revision uint64
}

// directory is a node's copy of the leases and the world's entry.
type directory struct {
	mutex sync.Mutex
	nodes map[string]lease
	world world
	// revision is the latest that it has heard of.
	revision uint64
	// addresses holds each that a node has had.
	addresses map[string]bool
	changed   chan struct{}
}

func newDirectory() *directory {
	return &directory{nodes: map[string]lease{}, addresses: map[string]bool{}, changed: make(chan struct{})}
}

// leases returns them in order of name.
func (d *directory) leases() []lease {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return slices.SortedFunc(maps.Values(d.nodes), func(a, b lease) int { return strings.Compare(a.name, b.name) })
}

func (d *directory) lease(node string) (lease, bool) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	l, known := d.nodes[node]
	return l, known
}

func (d *directory) alive(node string) bool {
	l, known := d.lease(node)
	return known && !l.Dead
}

// state returns the world's entry and the latest revision, and what closes at the next change.
func (d *directory) state() (world, uint64, <-chan struct{}) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.world, d.revision, d.changed
}

// follow copies the bucket, and returns once the copy is whole. It then keeps it up until stop is called.
func (d *directory) follow(ctx context.Context, s *store) (stop func(), err error) {
	watching, cancel := context.WithCancel(context.WithoutCancel(ctx))
	timeout := time.AfterFunc(3*askTime, cancel)
	defer context.AfterFunc(ctx, cancel)()
	watcher, err := s.kv.WatchFiltered(watching, []string{leasePrefix + "*", worldKey})
	if err != nil {
		cancel()
		return nil, err
	}
	var first []jetstream.KeyValueEntry
	for entry := range watcher.Updates() {
		if entry == nil {
			break
		}
		first = append(first, entry)
	}
	if !timeout.Stop() || watching.Err() != nil {
		cancel()
		return nil, context.DeadlineExceeded
	}
	d.take(true, first...)
	go func() {
		for entry := range watcher.Updates() {
			if entry != nil && watching.Err() == nil {
				d.take(false, entry)
			}
		}
	}()
	return cancel, nil
}

// take passes over an entry that it cannot read. If NATS has lost the world's entry, the copy is kept, at revision 0.
func (d *directory) take(afresh bool, entries ...jetstream.KeyValueEntry) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if afresh {
		clear(d.nodes)
		d.revision = 0
		d.world.revision = 0
	}
	for _, entry := range entries {
		d.revision = entry.Revision()
		name, isLease := strings.CutPrefix(entry.Key(), leasePrefix)
		l := lease{name: name, revision: entry.Revision(), seen: time.Now()}
		w := world{revision: entry.Revision()}
		switch {
		case entry.Operation() != jetstream.KeyValuePut:
			delete(d.nodes, name)
		case isLease && json.Unmarshal(entry.Value(), &l) == nil:
			d.nodes[name] = l
			d.addresses[l.Address] = true
		case !isLease && json.Unmarshal(entry.Value(), &w) == nil:
			d.world = w
		}
	}
	close(d.changed)
	d.changed = make(chan struct{})
}
