package schedule

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// batch is how many viewers a worker takes at a time. Fewer are not worth waking a core for.
const batch = 64

// crew shares a round's viewers among cores.
type crew struct {
	workers []*worker
	// viewers holds those being planned, with neighbours together: they read the same
	// objects, which are then still in the cache.
	viewers *spatial.Grid[*Viewer]
	taken   atomic.Int64
	helping sync.WaitGroup
}

// worker is the scratch memory in which one goroutine plans viewers, one at a time.
type worker struct {
	pool  *Pool
	help  func() // bound once, so that starting it allocates nothing
	fault error  // a panic in the game's filter, to be raised again where the match can catch it

	sight
	doubtful []int32 // the pairs that may not be up to date and in view
	plan     []step
	picked   []*step
	members  []round.Member
	bits     bits.Writer
	arena    bits.Arena
	privates []bits.Writer
	bodies   []byte
	fetched  int                   // keeps the compiler from dropping fetch's reads
	updates  [phi.MaxZones + 1]int // by zone
}

func (p *Pool) hire(count int) {
	for len(p.workers) < count {
		w := &worker{pool: p}
		w.help = func() {
			defer p.helping.Done()
			defer func() {
				if cause := recover(); cause != nil {
					w.fault = fmt.Errorf("%v\n%s", cause, debug.Stack())
				}
			}()
			w.work()
		}
		w.begin()
		p.workers = append(p.workers, w)
	}
}

func (w *worker) begin() {
	w.arena.Reset()
	w.bodies = w.bodies[:0]
	w.marks = append(w.marks, make([]mark, len(w.pool.primaries)-len(w.marks))...)
}

// Plan sets each viewer's Body to its part of the round under way, on up to that
// many cores. The bytes are the same on any number.
func (p *Pool) Plan(viewers []*Viewer, cores int) {
	p.viewers.Clear()
	for _, v := range viewers {
		var at deadreckon.Vec
		v.reserve()
		if len(v.Pivots) > 0 {
			at = v.Pivots[0].At
		}
		p.viewers.Add(at, v)
	}
	p.viewers.Index()
	cores = max(1, min(cores, len(viewers)/batch))
	p.hire(cores)
	p.taken.Store(0)
	p.helping.Add(cores - 1)
	for _, w := range p.workers[1:cores] {
		go w.help()
	}
	defer p.gather()
	p.workers[0].work()
}

func (p *Pool) gather() {
	p.helping.Wait()
	for _, w := range p.workers {
		if w.fault != nil {
			panic(w.fault)
		}
	}
}

func (w *worker) work() {
	for all := w.pool.viewers.All(); ; {
		end := int(w.pool.taken.Add(batch))
		if end-batch >= len(all) {
			return
		}
		taken := all[end-batch : min(end, len(all))]
		w.fetch(taken)
		for i := range taken {
			v := taken[i].Value
			from := len(w.bodies)
			w.bodies = w.round(v, w.bodies)
			v.Body = w.bodies[from:]
		}
	}
}

// fetch reads a little of each viewer's memory. These reads do not wait for each
// other, as they would if each came only in its viewer's turn.
func (w *worker) fetch(viewers []spatial.Entry[*Viewer]) {
	const line = 4 // pairs in a line of the cache
	sum := 0
	for i := range viewers {
		v := viewers[i].Value
		if len(v.Pivots) > 0 {
			sum += v.Pivots[0].FirstZone + v.Budget + int(v.own)
		}
	}
	for i := range viewers {
		for j, pairs := 0, viewers[i].Value.pairs; j < min(len(pairs), 16*line); j += line {
			sum += int(pairs[j].slot)
		}
	}
	w.fetched = sum
}

// TakeUpdates reports how many objects have been sent from each zone since it was last called.
func (p *Pool) TakeUpdates(report func(zone, count int)) {
	for _, w := range p.workers {
		for zone, count := range &w.updates {
			if count > 0 {
				report(zone, count)
			}
		}
		clear(w.updates[:])
	}
}
