package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// How long, in ticks, a ghost lasts that no node is keeping up: until its next owner
// has had time to send it, or until the heir of a dead node has.
const (
	strayRounds = 5
	orphanTicks = 10 * TicksPerSecond
	// maxStallTicks is the most ticks for which a ghost, or a player who has come, waits for a node that is behind.
	maxStallTicks = 2 * TicksPerSecond
)

// ghost is what makes an object a replica of another node's.
type ghost struct {
	body  *Body
	entry *entry
	kind  int
	owner string
	// course is as its owner sent it in the round at that tick.
	course round.Trajectory
	tick   int
	halted bool
	// expires is the tick at which it goes, or 0 while its owner keeps it up.
	expires int
}

// feed is the subscriber's end of a subscription.
type feed struct {
	*shard
	from    *neighbour
	decoder round.Decoder[*round.Record]
	// watching is whether the shard is subscribed, as it has been since that tick.
	watching bool
	since    int
	// tick, flushed and informed are those of the last round.
	tick, flushed, informed int
}

func (f *feed) open(h *shard, from *neighbour) {
	f.shard = h
	f.from = from
	f.decoder = round.Decoder[*round.Record]{Format: &h.stage.format, Listener: f}
}

func (f *feed) apply(r *borderRound) error {
	f.tick = r.Tick
	f.flushed = r.Flushes
	f.informed = r.Informed
	if len(r.Body) == 0 {
		return nil
	}
	return f.decoder.Apply(r.Body)
}

func (f *feed) Entered(r *round.Record) *round.Record {
	f.Changed(r, false, false)
	return r
}

// Changed passes over news of what has since come to this node, been sent by its next owner, or been destroyed.
func (f *feed) Changed(r *round.Record, jumped, halted bool) {
	s := f.stage
	if o := s.lookUp(r.Kind, r.ID); (o != nil && (o.entry.ghost == nil || o.entry.ghost.tick > f.tick)) || f.buried[r.ID] >= f.tick {
		return
	}
	o := s.stores[r.Kind].put(r.ID, r.Fields, &s.visited)
	if jumped {
		o.body.jumps++
	}
	g := f.demoteToGhost(o)
	g.owner = f.from.name
	g.course = r.Trajectory
	g.tick = f.tick
	g.halted = halted
	g.expires = 0
	s.drift(g, s.tick)
}

func (f *feed) Removed(r *round.Record, destroyed bool) {
	if destroyed {
		f.bury(f.tick, r.ID)
	} else if o := f.stage.lookUp(r.Kind, r.ID); o != nil && o.entry.ghost != nil && o.entry.ghost.owner == f.from.name {
		o.entry.ghost.expires = f.stage.tick + strayRounds*f.stage.pace
	}
}

func (f *feed) Happened(r *round.Record) {
	s := f.stage
	s.emitted = append(s.emitted, emission{kind: r.Kind, at: s.format.Motion(&r.Trajectory).Pos, row: r.Fields, foreign: true})
}

// demoteToGhost makes an object a ghost, if it is not one.
func (h *shard) demoteToGhost(o *primary) *ghost {
	if o.entry.ghost == nil {
		o.entry.ghost = &ghost{body: o.body, entry: o.entry, kind: o.kind}
		o.body.foreign = true
		h.ghosts = append(h.ghosts, o.entry.ghost)
	}
	o.body.revised = true
	return o.entry.ghost
}

// drift puts a ghost where its course has it at a tick.
func (w *World) drift(g *ghost, tick int) {
	g.body.Engine = Engine(g.course.Engine)
	w.coast(g.body, w.format.Motion(&g.course), tick-g.course.Tick)
}

// coast puts a body where its engine takes a motion in that many ticks.
func (w *World) coast(b *Body, m deadreckon.Motion, ticks int) {
	seconds := float64(ticks) * TickSeconds
	b.Pos = w.Space().Fold(w.format.Engines[b.Engine].At(m, seconds))
	b.Vel = m.Vel
	b.Turn = m.Turn
	if b.Engine == Circular {
		b.Vel = m.Vel.Rotate(m.Turn * seconds)
	}
}

// driftGhosts moves the ghosts on to the coming tick, and forgets those whose time is up.
func (h *shard) driftGhosts() {
	next := h.stage.tick + 1
	// One that has strayed may be on its way to a node that is behind.
	expired := min(next, max(h.informed()+strayRounds*h.stage.pace, next-maxStallTicks))
	h.ghosts = slices.DeleteFunc(h.ghosts, func(g *ghost) bool {
		if g.entry.ghost != g { // it has come to this node
			return true
		}
		h.stage.drift(g, next)
		g.entry.removed = g.entry.removed || (g.expires != 0 && expired >= g.expires)
		return g.entry.removed
	})
}

// strayNear reports whether a player who has come could see a ghost that is between
// owners, and so may be older than what they saw of it on their last node.
func (h *shard) strayNear(p *peer) bool {
	return slices.ContainsFunc(h.ghosts, func(g *ghost) bool {
		if g.expires == 0 || g.tick >= p.handover.arrived || h.neighbour(g.owner) == nil {
			return false
		}
		s := h.stage
		set := &s.layout.Phi[s.layout.Phi.SetOf(s.kinds[g.kind].name)]
		return set.ZoneOf(s.Space(), p.viewer.Pivots, g.body.Pos) < len(set.Zones)
	})
}
