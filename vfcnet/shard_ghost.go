package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/tombstone"
)

const (
	// strayRounds is how long a ghost lasts after its owner has let it go, so that its next owner has time to send it.
	strayRounds = 5
	// orphanTicks is how long a dead node's ghost lasts, so that the recovery coordinator has time to send it.
	orphanTicks = 10 * TicksPerSecond
	// maxStallTicks is the longest wait for a node that is behind. It limits how long that can delay
	// a ghost's expiry, or the first round of a player who has just been handed over.
	maxStallTicks = 2 * TicksPerSecond
	// tombstoneTicks is how long a tombstone is kept: as long as a former owner's update may still be on its way.
	tombstoneTicks = 2 * maxStallTicks
)

// ghost makes an object a read-only replica of another node's.
type ghost struct {
	body  *Body
	entry *entry
	kind  int
	owner string
	// course is as its owner sent it in the round at that tick.
	course round.Trajectory
	tick   int
	halted bool
	// expires is the tick at which it is removed, or 0 while its owner updates it.
	expires int
}

// deleteNotice names objects that were destroyed at a tick.
type deleteNotice struct {
	Tick int
	IDs  []ID
}

// ghostSet is a shard's ghosts, and the tombstones that keep destroyed objects from coming back as ghosts.
type ghostSet struct {
	stage      *stage
	all        []*ghost
	tombstones tombstone.Set
	destroyed  []ID // this node's own, for the next delete notice
}

// demote makes an object a ghost, if it is not one already.
func (gs *ghostSet) demote(o *primary) *ghost {
	if o.entry.ghost == nil {
		o.entry.ghost = &ghost{body: o.body, entry: o.entry, kind: o.kind}
		o.body.foreign = true
		gs.all = append(gs.all, o.entry.ghost)
	}
	o.body.revised = true
	return o.entry.ghost
}

// handedOver keeps an object as a ghost until its new owner has had time to send it.
func (gs *ghostSet) handedOver(o *primary, owner string) {
	s := gs.stage
	motion := o.body.motion()
	if !s.format.Trajectories {
		motion = deadreckon.Motion{Pos: motion.Pos}
	}
	g := gs.demote(o)
	g.owner = owner
	g.course = s.format.Quantise(s.tick, int(o.body.Engine), motion)
	g.tick = s.tick + 1
	g.expires = s.tick + strayRounds*s.roundTicks
}

// extrapolate moves the ghosts on to the coming tick, and removes those whose time is up.
// Time counts only as far as this node is informed, since an object may be on its way to a node that is behind.
func (gs *ghostSet) extrapolate(informed int) {
	next := gs.stage.tick + 1
	expired := min(next, max(informed+strayRounds*gs.stage.roundTicks, next-maxStallTicks))
	gs.all = slices.DeleteFunc(gs.all, func(g *ghost) bool {
		if g.entry.ghost != g { // it has been handed to this node
			return true
		}
		gs.stage.drift(g, next)
		g.entry.removed = g.entry.removed || (g.expires != 0 && expired >= g.expires)
		return g.entry.removed
	})
}

// staleNear reports whether a player who has just come could see a ghost that is between
// owners. Such a ghost may be older than what they saw of it on their last node.
func (gs *ghostSet) staleNear(p *peer, nodes *mesh) bool {
	s := gs.stage
	pivots := slices.Clone(p.viewer.Pivots)
	removeCones(pivots)
	return slices.ContainsFunc(gs.all, func(g *ghost) bool {
		if g.expires == 0 || g.tick >= p.handover.arrived || nodes.neighbour(g.owner) == nil {
			return false
		}
		set := &s.layout.Phi[s.layout.Phi.SetOf(s.kinds[g.kind].name)]
		return set.ZoneOf(s.Space(), pivots, g.body.Pos) < len(set.Zones)
	})
}

// orphan keeps a dead node's ghosts while its objects are recovered.
func (gs *ghostSet) orphan(node string) {
	for _, g := range gs.all {
		if g.owner == node {
			g.expires = gs.stage.tick + orphanTicks
		}
	}
}

// expireOrphans gives the ghosts that have no owner one second more at most.
func (gs *ghostSet) expireOrphans() {
	for _, g := range gs.all {
		if g.expires != 0 {
			g.expires = min(g.expires, gs.stage.tick+TicksPerSecond)
		}
	}
}

// noteDestroyed takes one of this node's own objects. It needs a tombstone only if it has had another owner.
func (gs *ghostSet) noteDestroyed(o *primary) {
	if o.entry.hops > 0 {
		gs.destroyed = append(gs.destroyed, o.id)
	}
}

// takeDeleteNotice returns what the other nodes must be told after this tick, or nil.
func (gs *ghostSet) takeDeleteNotice() *deleteNotice {
	if len(gs.destroyed) == 0 {
		return nil
	}
	notice := &deleteNotice{Tick: gs.stage.tick, IDs: gs.destroyed}
	gs.destroyed = nil
	gs.destroy(notice.Tick, notice.IDs...)
	return notice
}

// destroy removes the ghosts of objects that ended at a tick, unless a failover has restored them since.
func (gs *ghostSet) destroy(tick int, ids ...ID) {
	for _, id := range ids {
		gs.tombstones.Add(id, tick)
		if o := gs.stage.anyObject(id); o != nil && o.entry.ghost != nil && o.entry.ghost.tick <= tick {
			o.entry.removed = true
			o.entry.ghost.expires = 0
		}
	}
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
