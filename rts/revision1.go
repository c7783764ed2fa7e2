package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Each function here is a rule that changed after revision 1. Recordings and checkpoints
// of that revision still need the older rule, which is the first branch.

// region returns the connected area that a tile is in. Revision 1 treats the whole map as one
// region, so it has no pockets, and its units never find that there is no path.
func (n navigator) region(t terrain.Tile) (id, size int) {
	if n.revision == 1 {
		return 1, math.MaxInt
	}
	return n.ground.Region(t)
}

// exit returns where a unit comes out of a building. Revision 1 takes the nearest free tile.
func (n navigator) exit(plot terrain.Plot, near vfcnet.Vec, goals ...terrain.Plot) vfcnet.Vec {
	if n.revision == 1 {
		return n.nearestOpenPlace(near)
	}
	return n.bestSide(plot, near, goals)
}

// fieldAt returns the middle of the field that a place is in. Revision 1 knows only single crystals.
func (n navigator) fieldAt(place vfcnet.Vec) (site vfcnet.Vec, ok bool) {
	if n.revision == 1 {
		return site, false
	}
	return nearest(n.ground.Sites, place, func(site vfcnet.Vec) (vfcnet.Vec, bool) { return site, site.Sub(place).Len() < fieldReach })
}

// queuesBehindGathering reports whether an order can wait behind a Gather, which never ends.
func (r *rules) queuesBehindGathering() bool { return r.Revision() == 1 }

// refusesWhenFull reports whether an order that a unit has no room for is refused. Revision 1 drops it.
func (r *rules) refusesWhenFull() bool { return r.Revision() > 1 }
