//go:build !js

package cluster

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
)

// worldShare is an incarnation's part of the seamless world. It keeps the node's shard and the partition map in step.
type worldShare struct {
	identity
	running atomic.Pointer[clusterapi.Shard]
	// recovered holds the dead nodes whose checkpoints the shard has been given. Only followMap uses it.
	recovered map[string]bool
}

// shard returns the node's shard, or nil if it has none.
func (s *worldShare) shard() clusterapi.Shard {
	if running := s.running.Load(); running != nil {
		return *running
	}
	return nil
}

// reassigned reports whether the node's part has gone to other nodes.
// If NATS has lost its data, this is the only sign that they declared the node dead.
func (s *worldShare) reassigned() bool {
	if s.shard() == nil {
		return false
	}
	w := s.directory.currentWorld()
	return w.part(s.name) == nil
}

// join creates the world, or takes half of its most loaded part. It then starts the shard.
func (s *worldShare) join(ctx context.Context, node clusterapi.Node) error {
	var joined, created bool
	for {
		changed := s.directory.nextChange()
		w := s.directory.currentWorld()
		if w.exists() && w.Config.Game != s.config.World {
			return fmt.Errorf("its seamless world is of %s, not %s", w.Config.Game, s.config.World)
		}
		if own := w.part(s.name); own != nil {
			shard, err := s.host.OpenShard(w.Config, node, created && own.Serial == 1)
			if err != nil {
				return err
			}
			shard.SetMap(w.Map)
			s.running.Store(&shard)
			return nil
		}
		if !joined {
			var err error
			if !w.exists() {
				w.Config, err = s.host.Plan(s.config.World)
				if err != nil {
					return err
				}
				created = true
			}
			w.Map.Join(s.name, s.busiestPart(&w))
			_, err = compareAndSwap(ctx, s.store, worldKey, w, w.revision)
			joined = err == nil
		}
		if !awaitChange(ctx, changed) {
			return ctx.Err()
		}
	}
}

// busiestPart estimates each part's load as its node's density times its area.
// The node's last reported load would be wrong if its part has been halved since.
func (s *worldShare) busiestPart(w *world) (busiest partition.Part) {
	defaultDensity := 1e-9 // for a node that has reported none
	for _, l := range s.directory.leases() {
		defaultDensity = max(defaultDensity, l.Density)
	}
	maxLoad := -1.0
	for _, p := range w.Map.Parts(w.Config.Size) {
		l, _ := s.directory.lease(p.Node)
		if load := cmp.Or(l.Density, defaultDensity) * areaOf(&p); load > maxLoad {
			busiest = p
			maxLoad = load
		}
	}
	return busiest
}

// followMap takes dead nodes off the partition map, and passes the map to the shard.
// On the recovery coordinator it also passes on the dead nodes' checkpoints.
func (s *worldShare) followMap(ctx context.Context, healthy func() bool) {
	w := s.directory.currentWorld()
	if !w.exists() {
		return
	}
	next := w
	for _, p := range w.Map.Parts(w.Config.Size) {
		if l, known := s.directory.lease(p.Node); l.Dead || (!known && healthy()) {
			next.Map.MarkDead(p.Node)
		}
	}
	if next.Map.Version != w.Map.Version || w.revision == 0 {
		_, _ = compareAndSwap(ctx, s.store, worldKey, next, w.revision) // If this fails, the next call tries again.
	}
	shard := s.shard()
	if shard == nil {
		return
	}
	shard.SetMap(w.Map)
	for _, node := range w.Map.Dead {
		if w.Map.Coordinator == s.name && !s.recovered[node] {
			s.recovered[node] = s.recoverObjects(ctx, node)
		}
	}
}

// recoverObjects gives the shard a dead node's checkpoint. It returns false if it should be tried again.
func (s *worldShare) recoverObjects(ctx context.Context, node string) (done bool) {
	var checkpoint []byte
	var loadErr error
	l, _ := s.directory.lease(node)
	if ref, saved := l.Saves[clusterapi.WorldMatch]; saved {
		checkpoint, loadErr = s.store.load(ctx, node, clusterapi.WorldMatch, ref)
		if loadErr != nil && !isLost(loadErr) {
			return false
		}
	}
	recoverErr := s.shard().Recover(node, checkpoint)
	if err := cmp.Or(loadErr, recoverErr); err != nil {
		s.config.Log(fmt.Sprintf("The objects of node %s are lost: %v", node, err))
	}
	return true
}

// markRecovered records on the map that the objects of those dead nodes are in this node's stored checkpoint.
func (s *worldShare) markRecovered(ctx context.Context, nodes []string) {
	w := s.directory.currentWorld()
	if slices.ContainsFunc(w.Map.Dead, func(node string) bool { return slices.Contains(nodes, node) }) {
		w.Map.MarkRecovered(nodes)
		_, _ = compareAndSwap(ctx, s.store, worldKey, w, w.revision) // If this fails, the next checkpoint tries again.
	}
}

// playerWeight is about how many objects cost a node as much as one player.
const playerWeight = 20

// densityMeter measures a node's load for each unit of its area.
type densityMeter struct {
	area    float64
	resized time.Time
}

// measure returns 0 just after the part has changed size, while objects may still be moving between nodes.
func (m *densityMeter) measure(part *partition.Part, load *clusterapi.Load) float64 {
	if area := areaOf(part); area != m.area {
		m.area = area
		m.resized = time.Now()
	}
	if m.area == 0 || time.Since(m.resized) < saveEvery {
		return 0
	}
	return float64(1+load.Objects+playerWeight*load.Players) / m.area
}

func areaOf(p *partition.Part) float64 {
	if p == nil {
		return 0
	}
	return (p.High.X - p.Low.X) * (p.High.Y - p.Low.Y)
}
