package schedule

import (
	"sync"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// batch is how many viewers a worker takes at a time. Fewer are not worth waking a core for.
const batch = 64

// crew shares a round's viewers among cores.
type crew struct {
	workers []*worker
	viewers []*Viewer
	taken   atomic.Int64
	helping sync.WaitGroup
}

// worker is the scratch memory in which one goroutine plans viewers, one at a time.
type worker struct {
	pool *Pool
	help func() // bound once, so that starting it allocates nothing

	sight
	plan    []step
	sharing []*step
	members []round.Member
	bits    bits.Writer
	arena   bits.Arena
	bodies  []byte
	updates [phi.MaxZones + 1]int // by zone
}

func (p *Pool) hire(count int) {
	for len(p.workers) < count {
		w := &worker{pool: p}
		w.help = func() {
			defer p.helping.Done()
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
	for _, v := range viewers {
		v.reserve()
	}
	cores = max(1, min(cores, len(viewers)/batch))
	p.hire(cores)
	p.viewers = viewers
	p.taken.Store(0)
	p.helping.Add(cores - 1)
	for _, w := range p.workers[1:cores] {
		go w.help()
	}
	p.workers[0].work()
	p.helping.Wait()
	p.viewers = nil
}

func (w *worker) work() {
	for all := w.pool.viewers; ; {
		end := int(w.pool.taken.Add(batch))
		if end-batch >= len(all) {
			return
		}
		for _, v := range all[end-batch : min(end, len(all))] {
			from := len(w.bodies)
			w.bodies = w.round(v, w.bodies)
			v.Body = w.bodies[from:]
		}
	}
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
