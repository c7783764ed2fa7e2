package bench

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
)

// runner holds the options and the progress of a running scenario.
type runner struct {
	Options
	ctx context.Context
	// done counts finished runs. A scenario that runs several batches sets planned to their total first.
	done, planned int
}

// fullOrQuick returns an experiment's full size or its quick one.
func fullOrQuick[T any](r *runner, full, quick T) T {
	if r.Quick {
		return quick
	}
	return full
}

// runSequentially measures the cases one after another. Use it for cases that are timed.
func runSequentially[Case, Result any](r *runner, cases []Case, measure func(Case) (Result, error)) ([]Result, error) {
	return runOnWorkers(r, 1, cases, measure)
}

// runInParallel measures the cases on all cores.
func runInParallel[Case, Result any](r *runner, cases []Case, measure func(Case) (Result, error)) ([]Result, error) {
	return runOnWorkers(r, runtime.GOMAXPROCS(0), cases, measure)
}

func runOnWorkers[Case, Result any](r *runner, workers int, cases []Case, measure func(Case) (Result, error)) ([]Result, error) {
	results := make([]Result, len(cases))
	failures := make([]error, workers)
	var (
		group sync.WaitGroup
		taken atomic.Int64
		mutex sync.Mutex
	)
	advance := func(by int) {
		mutex.Lock()
		defer mutex.Unlock()
		r.done += by
		if r.Progress != nil {
			r.Progress(r.done, max(r.planned, len(cases)))
		}
	}
	advance(0)
	for w := range workers {
		group.Go(func() {
			for r.ctx.Err() == nil {
				i := int(taken.Add(1)) - 1
				if i >= len(cases) {
					return
				}
				results[i], failures[w] = measure(cases[i])
				if failures[w] != nil {
					return
				}
				advance(1)
			}
		})
	}
	group.Wait()
	return results, cmp.Or(r.ctx.Err(), errors.Join(failures...))
}
