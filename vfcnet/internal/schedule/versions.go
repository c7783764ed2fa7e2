package schedule

import (
	"math"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// versionID is a version's index in the store. It is not a pointer, so the garbage collector need not scan tables of them.
type versionID int32

const noVersion versionID = 0

// withdrawnGeneration replaces the generation of a version whose object has been withdrawn.
const withdrawnGeneration = math.MaxUint32

// version is one state of an object: the baseline of a delta, for the clients that hold it.
// While viewers are being planned, only its encoding changes.
type version struct {
	// encodedStamp is twice the round that encoding is for, or one less while a worker is writing it.
	encodedStamp atomic.Uint32
	slot         Slot
	generation   uint32
	writes       int32
	// encoding is the full state for a current version, and the delta to the current one for a stale version.
	encoding bits.Writer
	round.State
}

// fill makes v a version of the object o, which is in that slot.
func (v *version) fill(slot Slot, o *primary, state *round.State) {
	v.Set(state)
	v.slot = slot
	v.generation = o.generation
	v.writes = o.writes
}

// versionHeader is the part of a version that every holder reads or writes. Headers are packed together for the cache.
type versionHeader struct {
	holders    atomic.Int32 // how many viewers hold the version
	comparison int32        // for a stale version, its index in comparisons
}

// comparison says how a stale version differs from its primary in this round. It has all that
// the bounds need, so a replica that is not yet due costs no other read of memory.
type comparison struct {
	primaryPos   deadreckon.Vec
	divergence   float64
	missedWrites int32
	set          int16
	differs      bool
	removed      bool // the object was destroyed or withdrawn
}

// pageSize is how many versions are allocated at a time.
const pageSize = 64

// versionStore allocates versions, counts their holders and reuses them.
type versionStore struct {
	pages   []*[pageSize]version
	headers []versionHeader // by versionID
	// stale lists the versions that are no longer current, and that a viewer may still hold.
	stale       []versionID
	comparisons []comparison // one for each stale version
	free        []versionID
}

func newVersionStore() (s versionStore) {
	s.allocate() // The first id is noVersion.
	return s
}

func (s *versionStore) get(id versionID) *version {
	return &s.pages[uint32(id)/pageSize][uint32(id)%pageSize]
}

func (s *versionStore) comparison(id versionID) *comparison {
	return &s.comparisons[s.headers[id].comparison]
}

// hold and release count a version's holders. Workers may call them at the same time.
func (s *versionStore) hold(id versionID)    { s.headers[id].holders.Add(1) }
func (s *versionStore) release(id versionID) { s.headers[id].holders.Add(-1) }

// allocate returns a version to fill in. Workers must not call it.
func (s *versionStore) allocate() versionID {
	if last := len(s.free) - 1; last >= 0 {
		id := s.free[last]
		s.free = s.free[:last]
		return id
	}
	if len(s.headers)%pageSize == 0 {
		s.pages = append(s.pages, new([pageSize]version))
	}
	s.headers = append(s.headers, versionHeader{})
	return versionID(len(s.headers) - 1)
}

// retire takes a version that is not current. It is freed now if no viewer holds it, and otherwise becomes stale.
func (s *versionStore) retire(id versionID) {
	if id == noVersion {
		return
	}
	if s.headers[id].holders.Load() == 0 {
		s.free = append(s.free, id)
	} else {
		s.stale = append(s.stale, id)
	}
}

// freeUnheld frees the stale versions that no viewer holds any more.
func (s *versionStore) freeUnheld() {
	stale := s.stale
	s.stale = stale[:0]
	for _, id := range stale {
		s.retire(id)
	}
}

// compareStaleVersions compares each stale version that a viewer holds with its primary.
func (p *Pool) compareStaleVersions() {
	s := &p.versions
	s.freeUnheld()
	s.comparisons = s.comparisons[:0]
	// The first loop is kept short, so that the processor overlaps its cache misses.
	for i, id := range s.stale {
		v := s.get(id)
		o := &p.primaries[v.slot]
		s.headers[id].comparison = int32(i)
		s.comparisons = append(s.comparisons, comparison{})
		c := &s.comparisons[i]
		c.primaryPos = o.motion.Pos
		c.missedWrites = o.writes - v.writes
		c.set = int16(p.kinds[o.kind].Set)
		c.differs = v.Tick != o.trajectory.Tick
		c.removed = o.generation != v.generation || v.generation == 0
	}
	for i, id := range s.stale {
		v := s.get(id)
		if c := &s.comparisons[i]; !c.removed {
			p.measureDivergence(v, c)
		} else if p.withdrawn[v.generation] {
			v.generation = withdrawnGeneration
		}
	}
	clear(p.withdrawn)
}

func (p *Pool) measureDivergence(v *version, c *comparison) {
	c.differs = c.differs || !v.Equal(&p.latest(v.slot).State)
	c.divergence = p.format.Space.Distance(p.format.At(&v.Trajectory, p.tick), c.primaryPos)
	if o := &p.primaries[v.slot]; o.relayed {
		c.divergence = math.Inf(1)
	} else if measure := p.kinds[o.kind].Measure; measure != nil {
		c.divergence = measure(c.divergence, v.Fields, p.latest(v.slot).Fields)
	}
}
