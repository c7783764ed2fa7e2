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

// lease is a node's entry in the bucket. It is changed only by compare-and-swap. So once another
// node has marked it dead, its owner's next renewal fails, which fences the owner.
type lease struct {
	Address string             `json:"address"`
	Matches []clusterapi.Match `json:"matches,omitempty"`
	// Saves holds each match's checkpoint, by ID.
	Saves map[string]checkpointRef `json:"saves,omitempty"`
	// Load is that of the node's shard. Density is its load for each unit of area, when its part was last stable.
	Load    *clusterapi.Load `json:"load,omitempty"`
	Density float64          `json:"density,omitempty"`
	// Coordinator is the recovery coordinator of a dead node: the node that takes over its matches.
	Dead        bool   `json:"dead,omitempty"`
	Coordinator string `json:"heir,omitempty"`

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

func (l *lease) lists(match string) bool {
	return slices.ContainsFunc(l.Matches, func(m clusterapi.Match) bool { return m.ID == match })
}

// world is the entry of the seamless world.
type world struct {
	Config clusterapi.WorldConfig `json:"terms"`
	Map    partition.Map          `json:"map"`

	revision uint64
}

func (w *world) exists() bool { return w.Config.Game != "" }

// part returns a node's part of the world, or nil if it has none.
func (w *world) part(node string) *partition.Part {
	parts := w.Map.Parts(w.Config.Size)
	if i := slices.IndexFunc(parts, func(p partition.Part) bool { return p.Node == node }); i >= 0 {
		return &parts[i]
	}
	return nil
}

// directory is a node's copy of the leases and the world's entry.
type directory struct {
	mutex sync.Mutex
	nodes map[string]lease
	world world
	// revision is the latest that it has heard of.
	revision uint64
	// addresses holds every address that a node has had.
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

func (d *directory) listedByLivingNode(match string) bool {
	return slices.ContainsFunc(d.leases(), func(l lease) bool { return !l.Dead && l.lists(match) })
}

func (d *directory) currentWorld() world {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.world
}

func (d *directory) lastRevision() uint64 {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.revision
}

// nextChange returns a channel that is closed at the next change. Call it before reading, so as to miss none.
func (d *directory) nextChange() <-chan struct{} {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.changed
}

// follow copies the bucket, and returns once the copy is complete. It keeps the copy up to date until stop is called.
func (d *directory) follow(ctx context.Context, s *store) (stop func(), err error) {
	watching, cancel := context.WithCancel(context.WithoutCancel(ctx))
	timeout := time.AfterFunc(3*requestTimeout, cancel)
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
	d.apply(true, first...)
	go func() {
		for entry := range watcher.Updates() {
			if entry != nil && watching.Err() == nil {
				d.apply(false, entry)
			}
		}
	}()
	return cancel, nil
}

// apply updates the copy, and skips an entry that it cannot read.
// If NATS has lost the world's entry, the copy of it is kept, at revision 0.
func (d *directory) apply(replaceAll bool, entries ...jetstream.KeyValueEntry) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if replaceAll {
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
