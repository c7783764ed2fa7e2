package rts

import (
	"cmp"
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// openGround is the smallest number of connected tiles that is not a pocket. It is room for four buildings.
const openGround = 36

// inPocket reports whether a tile is blocked, or closed in with too few others.
func (n navigator) inPocket(t terrain.Tile) bool {
	_, size := n.region(t)
	return size < openGround
}

// nearestOpenPlace returns the nearest place on open ground, which is ground that is neither blocked nor in a pocket.
func (n navigator) nearestOpenPlace(near vfcnet.Vec) vfcnet.Vec {
	free := n.ground.Room(near, 1)[0]
	for side := 3; n.inPocket(free) && side < 2*n.ground.Side; side += 2 {
		tiles := slices.Collect(terrain.PlotAt(near, side).Tiles)
		if place, ok := nearest(tiles, near, func(t terrain.Tile) (vfcnet.Vec, bool) { return t.Centre(), !n.inPocket(t) }); ok {
			return place
		}
	}
	return free.Centre()
}

// destination returns where units gather when they are sent to a place. If the place is blocked, it avoids any pocket
// beside it.
func (n navigator) destination(to vfcnet.Vec) vfcnet.Vec {
	if !n.ground.Free(terrain.TileAt(to)) && n.inPocket(n.ground.Room(to, 1)[0]) {
		return n.nearestOpenPlace(to)
	}
	return to
}

// bestSide returns a place beside a building that is not in a pocket. It prefers one with a path to any of the goals,
// then the largest region, and then the nearest. If every side is in a pocket, it looks further out.
func (n navigator) bestSide(plot terrain.Plot, near vfcnet.Vec, goals []terrain.Plot) vfcnet.Vec {
	sides := slices.DeleteFunc(slices.Collect(widened(plot, 1).Tiles), n.inPocket)
	if len(sides) == 0 {
		return n.nearestOpenPlace(near)
	}
	cutOff := func(t terrain.Tile) bool { return !n.canReachAny(t.Centre(), goals) }
	if leading := slices.DeleteFunc(slices.Clone(sides), cutOff); len(leading) > 0 {
		sides = leading
	}
	return slices.MinFunc(sides, func(a, b terrain.Tile) int {
		_, sizeA := n.region(a)
		_, sizeB := n.region(b)
		return cmp.Or(sizeB-sizeA, cmp.Compare(a.Centre().Sub(near).Len(), b.Centre().Sub(near).Len()))
	}).Centre()
}

// makeWay moves a unit out if a new building stands on it or shuts it in.
func (r *rules) makeWay(u *unit, b *building) {
	if !r.ground.Free(terrain.TileAt(u.Pos)) || r.shutIn(u, b) {
		u.Teleport(r.nav().exit(PlotOf(b.State.Type, b.Pos), u.Pos, r.sides[u.Owner].homePlots()...))
	}
}

// shutIn reports whether a new building leaves a friendly unit in a pocket, or leaves
// its own builder on a smaller side with no way home. Enemies may be trapped.
func (r *rules) shutIn(u *unit, b *building) bool {
	plot := PlotOf(b.State.Type, b.Pos)
	if r.sides[u.Owner].Team != r.sides[b.Owner].Team || !r.nav().canReach(u.Pos, plot) {
		return false
	}
	if r.nav().inPocket(terrain.TileAt(u.Pos)) {
		return true
	}
	builder := len(u.State.orders) > 0 && u.State.orders[0].target == b.ID
	return builder && !r.nav().canReachAny(u.Pos, r.sides[u.Owner].homePlots()) &&
		r.nav().regionAt(u.Pos) != r.nav().regionAt(r.nav().exit(plot, u.Pos))
}
