package schedule

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// batchSize is how many viewers a worker takes at a time. Fewer are not worth waking a core for.
const batchSize = 64

// workerPool spreads a round's viewers over the cores. The first worker runs on the caller's goroutine.
type workerPool struct {
	pool *Pool
	all  []*worker
	// queue holds the viewers to plan, with neighbours next to each other.
	// Neighbours read the same objects, which are then still in the cache.
	queue   *spatial.Grid[*Viewer]
	taken   atomic.Int64 // how much of the queue the workers have taken
	running sync.WaitGroup
}

// worker plans viewers one at a time, on one goroutine. It keeps its memory from round to round.
type worker struct {
	pool     *Pool
	start    func() // runRecovering, bound once so that a go statement allocates nothing
	panicked error  // a panic in the game's filter, to be raised again where the match can recover from it

	interest  interest
	toCheck   []int32 // the indexes of the replicas that may be stale or out of range
	plan      []step
	budget    budgeter
	units     unitEncoder
	encodings encodingCache
	message   bits.Writer
	bodies    []byte // the Body of each viewer that it has planned in this round

	prefetched    int // keeps the compiler from removing the reads of a prefetch
	updatesByZone [phi.MaxZones + 1]int
}

func (wp *workerPool) init(p *Pool) {
	wp.pool = p
	wp.queue = spatial.NewGrid[*Viewer](p.format.Space, p.format.Space.Size.X/16)
	wp.grow(1)
}

func (wp *workerPool) grow(count int) {
	for len(wp.all) < count {
		w := &worker{pool: wp.pool, encodings: encodingCache{pool: wp.pool}}
		w.start = w.runRecovering
		w.beginRound()
		wp.all = append(wp.all, w)
	}
}

func (wp *workerPool) beginRound() {
	for _, w := range wp.all {
		w.beginRound()
	}
}

// run plans all the viewers on up to that many cores.
func (wp *workerPool) run(viewers []*Viewer, cores int) {
	wp.queue.Clear()
	for _, v := range viewers {
		v.reserveAvatarVersion()
		var at deadreckon.Vec
		if len(v.Pivots) > 0 {
			at = v.Pivots[0].At
		}
		wp.queue.Add(at, v)
	}
	wp.queue.Index()
	wp.taken.Store(0)

	cores = max(1, min(cores, len(viewers)/batchSize))
	wp.grow(cores)
	wp.running.Add(cores - 1)
	for _, w := range wp.all[1:cores] {
		go w.start()
	}
	defer wp.wait()
	wp.all[0].run()
}

// wait waits for the other goroutines, and panics if one of them did.
func (wp *workerPool) wait() {
	wp.running.Wait()
	for _, w := range wp.all {
		if w.panicked != nil {
			panic(w.panicked)
		}
	}
}

// nextBatch returns viewers that no other worker has taken, or nil when there are none left.
func (wp *workerPool) nextBatch() []spatial.Entry[*Viewer] {
	queue := wp.queue.All()
	end := int(wp.taken.Add(batchSize))
	start := end - batchSize
	if start >= len(queue) {
		return nil
	}
	return queue[start:min(end, len(queue))]
}

func (w *worker) beginRound() {
	w.encodings.beginRound()
	w.bodies = w.bodies[:0]
	newSlots := len(w.pool.primaries) - len(w.interest.marks)
	w.interest.marks = append(w.interest.marks, make([]uint32, newSlots)...)
}

func (w *worker) runRecovering() {
	defer w.pool.workers.running.Done()
	defer func() {
		if cause := recover(); cause != nil {
			w.panicked = fmt.Errorf("%v\n%s", cause, debug.Stack())
		}
	}()
	w.run()
}

func (w *worker) run() {
	for {
		batch := w.pool.workers.nextBatch()
		if batch == nil {
			return
		}
		w.prefetch(batch)
		for i := range batch {
			v := batch[i].Value
			start := len(w.bodies)
			w.bodies = w.planViewer(v, w.bodies)
			v.Body = w.bodies[start:]
		}
	}
}

// prefetch reads a little of each viewer's memory, to bring it into the cache. Go has no prefetch instruction.
// In a short loop the cache misses overlap. If each came in its viewer's turn, they would add up.
func (w *worker) prefetch(batch []spatial.Entry[*Viewer]) {
	const (
		replicasPerLine = 4 // in one cache line
		maxLines        = 16
	)
	sum := 0
	for i := range batch {
		v := batch[i].Value
		if len(v.Pivots) > 0 {
			sum += v.Pivots[0].FirstZone + v.Budget + int(v.avatarVersion)
		}
	}
	for i := range batch {
		replicas := batch[i].Value.replicas
		for j := 0; j < min(len(replicas), maxLines*replicasPerLine); j += replicasPerLine {
			sum += int(replicas[j].slot)
		}
	}
	w.prefetched = sum
}
