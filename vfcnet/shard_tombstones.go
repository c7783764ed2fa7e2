package vfcnet

import "maps"

// graveTicks is how long news of an object may still be on its way from a node that had it.
const graveTicks = 2 * maxStallTicks

// tombstones keeps what is destroyed from coming back. Only an object's owner can tell its subscribers,
// and one that has just changed hands still has ghosts that follow the former owner. So its end is
// told to every node, and each passes over older news of it.
type tombstones struct {
	// buried holds the tick of each end.
	buried map[ID]int
	// fallen are the shard's own that the others are yet to be told of.
	fallen []ID
}

// deleteNotice names objects that were destroyed at a tick.
type deleteNotice struct {
	Tick int
	IDs  []ID
}

// noteRemoval is told of each object that goes from the shard's world.
func (h *shard) noteRemoval(o *primary) {
	if o.entry.ghost != nil {
		return
	}
	if o.entry.hops > 0 {
		h.fallen = append(h.fallen, o.id)
	}
	h.inspector.noteDeath(o)
}

func (h *shard) sendObituary() {
	if len(h.fallen) > 0 {
		h.tellAll(item{Obituary: &deleteNotice{h.stage.tick, h.fallen}})
		h.bury(h.stage.tick, h.fallen...)
		h.fallen = h.fallen[:0]
	}
}

// bury destroys the ghosts of objects that ended at a tick, unless a dead node's heir has since restored them.
func (h *shard) bury(tick int, ids ...ID) {
	for _, id := range ids {
		h.buried[id] = tick
		if o := h.stage.anyObject(id); o != nil && o.entry.ghost != nil && o.entry.ghost.tick <= tick {
			o.entry.removed = true
			o.entry.ghost.expires = 0
		}
	}
}

func (h *shard) forgetGraves() {
	maps.DeleteFunc(h.buried, func(_ ID, tick int) bool { return h.match.tick > tick+graveTicks })
}
