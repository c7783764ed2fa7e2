package schedule

import (
	"math"
	"runtime"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// ref is a version's index. Tables of them give the garbage collector nothing to follow.
type ref int32

const none ref = 0

// elsewhere is the life of a version whose object has been withdrawn.
const elsewhere = math.MaxUint32

// version is one state of an object. While viewers are planned, only its code changes.
type version struct {
	// coded is twice the round of code, or one less while a worker is writing it.
	coded  atomic.Uint32
	slot   Slot
	life   uint32
	writes int32
	// code is the whole of a current version, or what brings a stale one up to date.
	code bits.Writer
	round.State
}

// tag is the part of a version that every holder reads or writes.
type tag struct {
	holders atomic.Int32 // viewers
	verdict int32        // of a stale version, its index
}

// verdict compares a stale version with its primary, as of this round. It holds all
// that the rule needs, so that a replica which is not yet due costs no other read.
type verdict struct {
	pos                deadreckon.Vec // the primary's
	divergence         float64
	missed             int32
	set                int16
	differs, destroyed bool
}

// pageSize is how many versions are made at a time.
const pageSize = 64

type versions struct {
	pages []*[pageSize]version
	tags  []tag // by ref
	// stale are those that are no object's current one, and that a viewer may still hold.
	stale, spare []ref
	verdicts     []verdict
}

func newVersions() (vs versions) {
	vs.blank() // none
	return vs
}

func (vs *versions) version(r ref) *version { return &vs.pages[uint32(r)/pageSize][uint32(r)%pageSize] }

func (vs *versions) verdict(r ref) *verdict { return &vs.verdicts[vs.tags[r].verdict] }

// blank returns a version to fill in. No worker calls it.
func (vs *versions) blank() ref {
	if last := len(vs.spare) - 1; last >= 0 {
		r := vs.spare[last]
		vs.spare = vs.spare[:last]
		return r
	}
	if len(vs.tags)%pageSize == 0 {
		vs.pages = append(vs.pages, new([pageSize]version))
	}
	vs.tags = append(vs.tags, tag{})
	return ref(len(vs.tags) - 1)
}

// retire sets aside what was an object's current version.
func (vs *versions) retire(r ref) {
	switch {
	case r == none:
	case vs.tags[r].holders.Load() == 0:
		vs.spare = append(vs.spare, r)
	default:
		vs.stale = append(vs.stale, r)
	}
}

// judgeStale frees the stale versions that nobody holds, and compares the rest with their primaries.
func (p *Pool) judgeStale() {
	stale := p.stale
	p.stale = stale[:0]
	p.verdicts = p.verdicts[:0]
	for _, r := range stale {
		p.retire(r)
	}
	// In a loop this short, the reads of many versions and primaries overlap.
	for i, r := range p.stale {
		v := p.version(r)
		o := &p.primaries[v.slot]
		p.tags[r].verdict = int32(i)
		p.verdicts = append(p.verdicts, verdict{})
		j := &p.verdicts[i]
		j.pos = o.motion.Pos
		j.missed = o.writes - v.writes
		j.set = int16(p.kinds[o.kind].Set)
		j.differs = v.Tick != o.course.Tick
		j.destroyed = o.life != v.life || v.life == 0
	}
	for i, r := range p.stale {
		if j := &p.verdicts[i]; !j.destroyed {
			p.judge(p.version(r), j)
		} else if v := p.version(r); p.withdrawn[v.life] {
			v.life = elsewhere
		}
	}
	clear(p.withdrawn)
}

func (p *Pool) judge(v *version, j *verdict) {
	j.differs = j.differs || !v.Equal(&p.latest(v.slot).State)
	j.divergence = p.format.Space.Distance(p.format.At(&v.Trajectory, p.tick), j.pos)
	if o := &p.primaries[v.slot]; o.relayed {
		j.divergence = math.Inf(1)
	} else if measure := p.kinds[o.kind].Measure; measure != nil {
		j.divergence = measure(j.divergence, v.Fields, p.latest(v.slot).Fields)
	}
}

// code returns a version's code for this round. The first worker to need it writes it.
func (w *worker) code(r ref) *bits.Writer {
	p := w.pool
	v := w.pool.version(r)
	for ready := 2 * p.round; ; runtime.Gosched() {
		coded := v.coded.Load()
		if coded == ready {
			return &v.code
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
		return &v.code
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

// private keeps, until the next viewer, a code that no other viewer can use.
func (w *worker) private(code bits.Writer) *bits.Writer {
	w.privates = append(w.privates, code)
	return &w.privates[len(w.privates)-1]
}
