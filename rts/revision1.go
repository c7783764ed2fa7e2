package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Each function here is a rule that changed after revision 1. Recordings and checkpoints
// of that revision still need the older answer, which comes first.

// region returns the ground that is joined to a tile. Revision 1 takes the map for one
// region, so it has no pockets, and its units never find that there is no way.
func (r *rules) region(t terrain.Tile) (id, size int) {
	if r.Revision() == 1 {
		return 1, math.MaxInt
	}
	return r.ground.Region(t)
}

// exit returns where a unit comes out of a building. Revision 1 takes the nearest free tile.
func (r *rules) exit(plot terrain.Plot, near vfcnet.Vec, goals ...terrain.Plot) vfcnet.Vec {
	if r.Revision() == 1 {
		return r.doorstep(near)
	}
	return r.bestSide(plot, near, goals)
}

// fieldAt returns the middle of the field that a place is in. Revision 1 knows only single crystals.
func (r *rules) fieldAt(place vfcnet.Vec) (site vfcnet.Vec, ok bool) {
	if r.Revision() == 1 {
		return site, false
	}
	return nearest(r.ground.Sites, place, func(site vfcnet.Vec) (vfcnet.Vec, bool) { return site, site.Sub(place).Len() < fieldReach })
}

// queuesBehindGathering reports whether an order can wait behind a Gather, which never ends.
func (r *rules) queuesBehindGathering() bool { return r.Revision() == 1 }

// refusesWhenFull reports whether an order that a unit has no room for is refused. Revision 1 drops it.
func (r *rules) refusesWhenFull() bool { return r.Revision() > 1 }
