package trace

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Replay runs a trace through a model. It does so twice: once for the costs, with
// nothing else to disturb the clock or the caches, and once to decode and audit.
// The bytes are the same each time.
func Replay(ctx context.Context, t *Trace, o Options) (Result, error) {
	l, err := prepare(t, o)
	if err != nil {
		return Result{}, err
	}
	var result Result
	if err := measure(ctx, l, &result); err != nil {
		return result, err
	}
	if o.Checked < 0 && o.Watch == nil {
		return result, nil
	}
	return result, check(ctx, l, &result)
}

// prepare checks that a trace can be replayed with those options.
func prepare(t *Trace, o Options) (*layout, error) {
	if o.Model == nil {
		o.Model = phi.Predictive
	}
	o.Set.Kinds = []string{kindName}
	o.Set.Pivots = nil
	o.Viewers = min(len(t.Names), cmp.Or(o.Viewers, len(t.Names)))
	if err := (phi.Phi{o.Set}).Check(o.Set.Kinds); err != nil {
		return nil, err
	}
	if len(t.Frames) < 2 {
		return nil, errors.New("a trace needs samples at two times at least")
	}
	return newLayout(t, &o)
}

// measure fills in the costs.
func measure(ctx context.Context, l *layout, result *Result) error {
	before := liveHeap()
	s := newServer(l, func(object int) bool { return object < l.Viewers })
	var spent time.Duration
	var bytes, wireBytes, updates, held, viewerRounds int
	var viewerSeconds, last float64
	for i := range l.frames {
		began := time.Now()
		isRound := s.advance(i)
		if result.Rounds > 0 {
			spent += time.Since(began)
		}
		if l.Progress != nil && l.Checked < 0 {
			l.Progress(i + 1)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if !isRound {
			continue
		}
		sent := 0
		s.pool.TakeUpdates(func(_, count int) { sent += count })
		result.Rounds++
		if result.Rounds > 1 {
			for _, v := range s.viewers {
				held += v.Held()
			}
			wireBytes += s.wireBytes
			bytes += len(s.messages)
			updates += sent
			viewerRounds += len(s.viewers)
			viewerSeconds += float64(len(s.viewers)) * (l.frames[i].Time - last)
		}
		last = l.frames[i].Time
	}
	if viewerRounds == 0 {
		return errors.New("the trace has no viewer in any round after the first; is the round longer than the trace?")
	}
	result.BytesPerViewer = float64(bytes) / viewerSeconds
	result.UpdatesPerViewer = float64(updates) / viewerSeconds
	result.WireBytesPerViewer = float64(wireBytes) / viewerSeconds
	result.InView = float64(held) / float64(viewerRounds)
	result.RoundTime = spent / time.Duration(result.Rounds-1)
	result.Memory = max(0, liveHeap()-before)
	runtime.KeepAlive(s)
	return nil
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}
