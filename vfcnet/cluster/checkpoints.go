//go:build !js

package cluster

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

const (
	// saveEvery is the time between checkpoints, and so about the most play that a failover loses.
	saveEvery = time.Second
	// listingDelay lets a new match seat its first player before it is listed.
	listingDelay = 30 * time.Millisecond
)

// checkpointer stores checkpoints of the node's matches and shard, so that another node can take over after a failure.
type checkpointer struct {
	identity
	lease      *leaseHolder
	share      *worldShare
	requests   chan struct{} // from saveSoon
	compressor compressor
	density    densityMeter
}

// saveSoon asks for checkpoints and a new lease before the next ones are due.
func (c *checkpointer) saveSoon() {
	select {
	case c.requests <- struct{}{}:
	default:
	}
}

func (c *checkpointer) run(ctx context.Context) {
	full := fullReporter{log: c.config.Log}
	due := time.Tick(saveEvery)
	for {
		select {
		case <-ctx.Done():
			return
		case <-due:
		case <-c.requests:
			pause(ctx, listingDelay)
		}
		var checkpoint *clusterapi.Checkpoint
		if shard := c.share.shard(); shard != nil {
			checkpoint = new(shard.Checkpoint())
			if checkpoint.Data == nil { // A fault in the game has ended the shard.
				c.config.Log("The node's share of the world has stopped.")
				c.lease.end()
				return
			}
		}
		// If this fails, the last checkpoints stay valid, and the next save tries again.
		err := c.save(ctx, c.host.SaveMatches(), checkpoint, false)
		full.note(err)
		if err == nil && checkpoint != nil {
			checkpoint.Stored()
			c.share.markRecovered(ctx, checkpoint.Recovered)
		}
	}
}

// save writes checkpoints, and then the lease that refers to them. A final save also marks the node as dead.
func (c *checkpointer) save(ctx context.Context, matches []clusterapi.Match, shard *clusterapi.Checkpoint, final bool) error {
	before := c.lease.written().Saves
	if shard != nil && shard.Data != nil {
		shard.Match.Checkpoint = shard.Data
		matches = append(matches, shard.Match)
	} else if _, had := before[clusterapi.WorldMatch]; had {
		return errors.New("its share of the world has stopped")
	}
	saves := map[string]checkpointRef{}
	for i, m := range matches {
		matches[i].Checkpoint = nil
		if m.Checkpoint == nil {
			continue
		}
		turn := (before[m.ID].Turn + 1) % 2
		ref, err := c.store.save(ctx, c.name, m.ID, turn, c.compressor.compress(m.Checkpoint))
		if err != nil {
			return err
		}
		saves[m.ID] = ref
	}
	err := c.lease.renew(ctx, func(l *lease) {
		l.Matches = matches
		l.Saves = saves
		l.Dead = final
		if shard != nil {
			w := c.directory.currentWorld()
			l.Load = &shard.Load
			l.Density = cmp.Or(c.density.measure(w.part(c.name), &shard.Load), l.Density)
		}
	})
	if err != nil {
		return err
	}
	for id := range before {
		if !slices.ContainsFunc(matches, func(m clusterapi.Match) bool { return m.ID == id }) {
			_ = c.store.purge(ctx, c.name+"."+id) // If this fails, they are deleted with the node's lease.
		}
	}
	return nil
}

// fullReporter logs when NATS runs out of room for checkpoints, and when it has room again.
type fullReporter struct {
	log  func(string)
	full bool
}

// note takes the result of an attempt to save.
func (r *fullReporter) note(err error) {
	switch {
	case isFull(err) && !r.full:
		r.full = true
		const advice = "Raise the limit of the bucket or the account: "
		r.log("NATS has no room for checkpoints, so a failure would lose more play. " + advice + err.Error())
	case err == nil && r.full:
		r.full = false
		r.log("Checkpoints are saved again.")
	}
}
