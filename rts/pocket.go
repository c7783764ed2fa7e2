package rts

import (
	"cmp"
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// openGround is the fewest joined tiles that are not a pocket: room for four buildings.
const openGround = 36

// inPocket reports whether a tile is blocked, or closed in with too few others.
func (r *rules) inPocket(t terrain.Tile) bool {
	_, size := r.region(t)
	return size < openGround
}

// doorstep returns the place on open ground that is nearest to one that may not be.
func (r *rules) doorstep(near vfcnet.Vec) vfcnet.Vec {
	free := r.ground.Room(near, 1)[0]
	for side := 3; r.inPocket(free) && side < 2*r.ground.Side; side += 2 {
		tiles := slices.Collect(terrain.PlotAt(near, side).Tiles)
		if place, ok := nearest(tiles, near, func(t terrain.Tile) (vfcnet.Vec, bool) { return t.Centre(), !r.inPocket(t) }); ok {
			return place
		}
	}
	return free.Centre()
}

// destination returns where units gather when they are sent to a place. If that is
// a building or a rock, it keeps them from making for a pocket beside it.
func (r *rules) destination(to vfcnet.Vec) vfcnet.Vec {
	if !r.ground.Free(terrain.TileAt(to)) && r.inPocket(r.ground.Room(to, 1)[0]) {
		return r.doorstep(to)
	}
	return to
}

// bestSide returns a place beside a building that is in no pocket. It prefers one with a way to any
// of the goals, then the largest region, and then the nearest. With no such side it looks further out.
func (r *rules) bestSide(plot terrain.Plot, near vfcnet.Vec, goals []terrain.Plot) vfcnet.Vec {
	sides := slices.DeleteFunc(slices.Collect(widened(plot, 1).Tiles), r.inPocket)
	if len(sides) == 0 {
		return r.doorstep(near)
	}
	cutOff := func(t terrain.Tile) bool { return !r.canReachAny(t.Centre(), goals) }
	if leading := slices.DeleteFunc(slices.Clone(sides), cutOff); len(leading) > 0 {
		sides = leading
	}
	return slices.MinFunc(sides, func(a, b terrain.Tile) int {
		_, sizeA := r.region(a)
		_, sizeB := r.region(b)
		return cmp.Or(sizeB-sizeA, cmp.Compare(a.Centre().Sub(near).Len(), b.Centre().Sub(near).Len()))
	}).Centre()
}

func (r *rules) canReachAny(from vfcnet.Vec, goals []terrain.Plot) bool {
	return slices.ContainsFunc(goals, func(goal terrain.Plot) bool { return r.canReach(from, goal) })
}

func (r *rules) homePlots(seat vfcnet.Seat) (plots []terrain.Plot) {
	for _, home := range r.sides[seat].homes {
		plots = append(plots, PlotOf(Headquarters, home.Pos))
	}
	return plots
}

// makeWay moves a unit out if a new building stands on it or shuts it in.
func (r *rules) makeWay(u *unit, b *building) {
	if !r.ground.Free(terrain.TileAt(u.Pos)) || r.shutIn(u, b) {
		u.Teleport(r.exit(PlotOf(b.State.Type, b.Pos), u.Pos, r.homePlots(u.Owner)...))
	}
}

// shutIn reports whether a new building leaves a friendly unit in a pocket, or leaves
// its own builder on a smaller side with no way home. Enemies may be trapped.
func (r *rules) shutIn(u *unit, b *building) bool {
	plot := PlotOf(b.State.Type, b.Pos)
	if r.sides[u.Owner].Team != r.sides[b.Owner].Team || !r.canReach(u.Pos, plot) {
		return false
	}
	if r.inPocket(terrain.TileAt(u.Pos)) {
		return true
	}
	builder := len(u.State.orders) > 0 && u.State.orders[0].target == b.ID
	return builder && !r.canReachAny(u.Pos, r.homePlots(u.Owner)) && r.regionAt(u.Pos) != r.regionAt(r.exit(plot, u.Pos))
}
