package schedule

import (
	"runtime"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// ref is a version's index. Tables of them give the garbage collector nothing to follow.
type ref int32

const none ref = 0

// version is one state of an object. While viewers are planned, only its atomic
// fields and its code change.
type version struct {
	holders atomic.Int32 // viewers
	// coded is twice the round of code, or one less while a worker is writing it.
	coded  atomic.Uint32
	slot   Slot
	life   uint32
	writes int32
	// For a stale version, these compare it with its primary as of this round.
	missed     int32
	differs    bool
	divergence float64
	// code is the whole of a current version, or what brings a stale one up to date.
	code bits.Writer
	round.State
}

type versions struct {
	all []version
	// stale are those that are no object's current one, and that a viewer may still hold.
	stale, spare []ref
}

func newVersions() versions { return versions{all: make([]version, none+1)} }

// blank returns a version to fill in. It may move them all, so no worker calls it.
func (vs *versions) blank() ref {
	if last := len(vs.spare) - 1; last >= 0 {
		r := vs.spare[last]
		vs.spare = vs.spare[:last]
		return r
	}
	vs.all = append(vs.all, version{})
	return ref(len(vs.all) - 1)
}

// retire sets aside what was an object's current version.
func (vs *versions) retire(r ref) {
	switch {
	case r == none:
	case vs.all[r].holders.Load() == 0:
		vs.spare = append(vs.spare, r)
	default:
		vs.stale = append(vs.stale, r)
	}
}

// judgeStale frees the stale versions that nobody holds, and compares the rest with their primaries.
func (p *Pool) judgeStale() {
	held := p.stale[:0]
	for _, r := range p.stale {
		v := &p.all[r]
		if v.holders.Load() == 0 {
			p.spare = append(p.spare, r)
			continue
		}
		held = append(held, r)
		if v.life == 0 || p.primaries[v.slot].life != v.life {
			continue
		}
		o, latest := &p.primaries[v.slot], p.latest(v.slot)
		v.differs, v.missed = !v.Equal(&latest.State), latest.writes-v.writes
		v.divergence = p.format.Space.Distance(p.format.At(&v.Trajectory, p.tick), o.motion.Pos)
		if measure := p.kinds[o.kind].Measure; measure != nil {
			v.divergence = measure(v.divergence, v.Fields, latest.Fields)
		}
	}
	p.stale = held
}

// code returns a version's code for this round. The first worker to need it writes it.
func (w *worker) code(r ref) bits.Writer {
	p, v := w.pool, &w.pool.all[r]
	for ready := 2 * p.round; ; runtime.Gosched() {
		coded := v.coded.Load()
		if coded == ready {
			return v.code
		}
		if coded == ready-1 || !v.coded.CompareAndSwap(coded, ready-1) {
			continue
		}
		if o := &p.primaries[v.slot]; p.current[v.slot] == r {
			v.code = w.whole(o, &v.State)
		} else {
			v.code = w.change(&v.State, &p.latest(v.slot).State, p.halted(o))
		}
		v.coded.Store(ready)
		return v.code
	}
}

func (w *worker) whole(o *primary, state *round.State) bits.Writer {
	w.bits.Reset()
	w.pool.format.WriteWhole(&w.bits, w.pool.tick, int(o.kind), state)
	return w.arena.Keep(&w.bits)
}

func (w *worker) change(held, next *round.State, halted bool) bits.Writer {
	w.bits.Reset()
	w.pool.format.WriteChange(&w.bits, w.pool.tick, held, next, halted)
	return w.arena.Keep(&w.bits)
}
