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
	// saveEvery is the time between checkpoints, and so about the most play that a death loses.
	saveEvery = time.Second
	// settleTime lets a new match seat its first player before it is listed.
	settleTime = 30 * time.Millisecond
)

// saveSoon has the node's entry brought up to date without waiting for its turn.
func (t *term) saveSoon() {
	select {
	case t.soon <- struct{}{}:
	default:
	}
}

func (t *term) keepSaving(ctx context.Context) {
	room := roomReporter{log: t.config.Log}
	for turns := time.Tick(saveEvery); ; {
		select {
		case <-ctx.Done():
			return
		case <-turns:
		case <-t.soon:
			pause(ctx, settleTime)
		}
		var checkpoint *clusterapi.Checkpoint
		s := t.share.Load()
		if s != nil {
			checkpoint = new(s.Checkpoint())
			if checkpoint.Data == nil { // a fault in the game has ended it
				t.config.Log("The node's share of the world has stopped.")
				t.end()
				return
			}
		}
		// If this fails the last checkpoints stand, and the next turn tries again.
		err := t.deposit(ctx, t.host.SaveMatches(), checkpoint, false)
		room.note(err)
		if err == nil && s != nil {
			checkpoint.Stored()
			s.settle(ctx, checkpoint.Recovered)
		}
	}
}

// roomReporter logs when NATS runs out of room for checkpoints, and when it has room again.
type roomReporter struct {
	log  func(string)
	full bool
}

// note takes the result of an attempt to save.
func (r *roomReporter) note(err error) {
	switch {
	case isFull(err) && !r.full:
		r.full = true
		r.log(
			"NATS has no room for checkpoints, so a failure would lose more play. Raise the limit of the bucket or the account: " + err.Error(),
		)
	case err == nil && r.full:
		r.full = false
		r.log("Checkpoints are saved again.")
	}
}

// deposit writes checkpoints, and then the lease that names them.
func (t *term) deposit(ctx context.Context, matches []clusterapi.Match, share *clusterapi.Checkpoint, final bool) error {
	t.writing.Lock()
	before := t.lease.Saves
	t.writing.Unlock()
	if share != nil && share.Data != nil {
		share.Match.Checkpoint = share.Data
		matches = append(matches, share.Match)
	} else if _, had := before[clusterapi.WorldMatch]; had {
		return errors.New("its share of the world has stopped")
	}
	saves := map[string]saved{}
	for i, m := range matches {
		matches[i].Checkpoint = nil
		if m.Checkpoint == nil {
			continue
		}
		var err error
		saves[m.ID], err = t.store.save(ctx, t.name, m.ID, (before[m.ID].Turn+1)%2, t.packer.pack(m.Checkpoint))
		if err != nil {
			return err
		}
	}
	err := t.renew(ctx, func(l *lease) {
		l.Matches = matches
		l.Saves = saves
		l.Dead = final
		if share != nil {
			l.Load, l.Density = &share.Load, cmp.Or(t.density(&share.Load), l.Density)
		}
	})
	for id := range before {
		if err == nil && !slices.ContainsFunc(matches, func(m clusterapi.Match) bool { return m.ID == id }) {
			_ = t.store.purge(ctx, t.name+"."+id) // or else it goes with the node
		}
	}
	return err
}
