package schedule

import (
	"runtime"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// encodingCache encodes states and deltas for one worker, and owns their memory until the next round.
type encodingCache struct {
	pool    *Pool
	scratch bits.Writer
	arena   bits.Arena
	private []bits.Writer // the encodings that only the current viewer can use
}

func (c *encodingCache) beginRound()  { c.arena.Reset() }
func (c *encodingCache) beginViewer() { c.private = c.private[:0] }

// shared returns the full state of a current version, or the delta from a stale version to the current one.
// The first worker that needs it in a round encodes it, and any other waits for that.
func (c *encodingCache) shared(id versionID) *bits.Writer {
	p := c.pool
	v := p.versions.get(id)
	ready := 2 * p.round
	busy := ready - 1
	for {
		stamp := v.encodedStamp.Load()
		if stamp == ready {
			return &v.encoding
		}
		if stamp != busy && v.encodedStamp.CompareAndSwap(stamp, busy) {
			break
		}
		runtime.Gosched()
	}
	if o := &p.primaries[v.slot]; p.current[v.slot] == id {
		v.encoding = c.whole(o, &v.State)
	} else {
		v.encoding = c.delta(o, &v.State, &p.latest(v.slot).State, p.halted(o))
	}
	v.encodedStamp.Store(ready)
	return &v.encoding
}

// privateWhole encodes a full state for the current viewer alone.
func (c *encodingCache) privateWhole(o *primary, state *round.State) *bits.Writer {
	c.private = append(c.private, c.whole(o, state))
	return &c.private[len(c.private)-1]
}

// privateDelta encodes a delta for the current viewer alone.
func (c *encodingCache) privateDelta(o *primary, held, next *round.State, halted bool) *bits.Writer {
	c.private = append(c.private, c.delta(o, held, next, halted))
	return &c.private[len(c.private)-1]
}

func (c *encodingCache) whole(o *primary, state *round.State) bits.Writer {
	c.scratch.Reset()
	c.pool.format.WriteWhole(&c.scratch, c.pool.tick, int(o.kind), state)
	return c.arena.Keep(&c.scratch)
}

func (c *encodingCache) delta(o *primary, held, next *round.State, halted bool) bits.Writer {
	c.scratch.Reset()
	c.pool.format.WriteChange(&c.scratch, c.pool.tick, int(o.kind), held, next, halted)
	return c.arena.Keep(&c.scratch)
}
