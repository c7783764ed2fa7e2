//go:build !js

package cluster

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
)

// playerWeight is about how many objects cost a node as much as one player.
const playerWeight = 20

// share is a term's part in the seamless world.
type share struct {
	clusterapi.Shard
	term *term
	// given are the dead whose checkpoints the shard has had. Only keepWatch uses it.
	given map[string]bool
}

func (w *world) part(node string) *partition.Part {
	parts := w.Map.Parts(w.Terms.Size)
	if i := slices.IndexFunc(parts, func(p partition.Part) bool { return p.Node == node }); i >= 0 {
		return &parts[i]
	}
	return nil
}

func areaOf(p *partition.Part) float64 {
	if p == nil {
		return 0
	}
	return (p.High.X - p.Low.X) * (p.High.Y - p.Low.Y)
}

// density returns the node's load for its area, or 0 while objects may still be moving after a change of that.
func (t *term) density(load *clusterapi.Load) float64 {
	w, _, _ := t.directory.state()
	if area := areaOf(w.part(t.name)); area != t.area {
		t.area = area
		t.resized = time.Now()
	}
	if t.area == 0 || time.Since(t.resized) < saveEvery {
		return 0
	}
	return float64(1+load.Objects+playerWeight*load.Players) / t.area
}

// joinWorld makes the world, or takes half of its most loaded part.
func (t *term) joinWorld(ctx context.Context) error {
	var joined, first bool
	for {
		w, _, changed := t.directory.state()
		if w.Terms.Game != "" && w.Terms.Game != t.config.World {
			return fmt.Errorf("its seamless world is of %s, not %s", w.Terms.Game, t.config.World)
		}
		if own := w.part(t.name); own != nil {
			shard, err := t.host.OpenShard(w.Terms, t, first && own.Serial == 1)
			if err == nil {
				shard.SetMap(w.Map)
				t.share.Store(&share{shard, t, map[string]bool{}})
				t.saveSoon()
			}
			return err
		}
		if !joined {
			var err error
			if w.Terms.Game == "" {
				w.Terms, err = t.host.Plan(t.config.World)
				if err != nil {
					return err
				}
				first = true
			}
			w.Map.Join(t.name, t.busiest(&w))
			_, err = swap(ctx, t.store, worldKey, w, w.revision)
			joined = err == nil
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-changed:
		case <-time.After(watchEvery):
		}
	}
}

// busiest goes by each node's load for its area, since its part may have been halved since it last said.
func (t *term) busiest(w *world) (best partition.Part) {
	usual, most := 1e-9, -1.0
	for _, l := range t.directory.leases() {
		usual = max(usual, l.Density)
	}
	for _, p := range w.Map.Parts(w.Terms.Size) {
		l, _ := t.directory.lease(p.Node)
		if load := cmp.Or(l.Density, usual) * areaOf(&p); load > most {
			best, most = p, load
		}
	}
	return best
}

// tendWorld takes the dead off the map, and keeps the node's share up with it.
func (t *term) tendWorld(ctx context.Context) {
	w, _, _ := t.directory.state()
	if w.Terms.Game == "" {
		return
	}
	next := w
	for _, p := range w.Map.Parts(w.Terms.Size) {
		if l, known := t.directory.lease(p.Node); l.Dead || (!known && t.healthy()) {
			next.Map.MarkDead(p.Node)
		}
	}
	if next.Map.Version != w.Map.Version || w.revision == 0 {
		_, _ = swap(ctx, t.store, worldKey, next, w.revision) // or the next look tries again
	}
	s := t.share.Load()
	if s == nil {
		return
	}
	s.SetMap(w.Map)
	for _, node := range w.Map.Dead {
		if w.Map.Coordinator == t.name && !s.given[node] {
			s.given[node] = s.give(ctx, node)
		}
	}
}

// give hands the shard a dead node's checkpoint, and reports whether that is done with.
func (s *share) give(ctx context.Context, node string) bool {
	t := s.term
	var checkpoint []byte
	var err error
	l, _ := t.directory.lease(node)
	if v, has := l.Saves[clusterapi.WorldMatch]; has {
		checkpoint, err = t.store.load(ctx, node, clusterapi.WorldMatch, v)
		if err != nil && !isLost(err) {
			return false
		}
	}
	if unread := s.Recover(node, checkpoint); err == nil {
		err = unread
	}
	if err != nil {
		t.config.Log(fmt.Sprintf("The objects of node %s are lost: %v", node, err))
	}
	return true
}

// settle notes on the map that the objects of those dead are in this node's checkpoint.
func (s *share) settle(ctx context.Context, inherited []string) {
	w, _, _ := s.term.directory.state()
	if slices.ContainsFunc(w.Map.Dead, func(node string) bool { return slices.Contains(inherited, node) }) {
		w.Map.MarkRecovered(inherited)
		_, _ = swap(ctx, s.term.store, worldKey, w, w.revision) // or the next checkpoint tries again
	}
}
