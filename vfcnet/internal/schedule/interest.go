package schedule

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// grid is the spatial index of one φ set's objects, in the units of the set's radii.
type grid struct {
	*spatial.Grid[Slot]
	set   phi.Set
	space deadreckon.Space
	plain bool // the set has no cells and the world does not wrap, so positions need no conversion
}

func newGrid(set phi.Set, world deadreckon.Space) grid {
	space := set.Space(world)
	cell := set.Reach() / 2
	if cell == 0 {
		cell = space.Size.X / 8
	}
	return grid{Grid: spatial.NewGrid[Slot](space, cell), set: set, space: space, plain: !world.Wrap && set.Cell == deadreckon.Vec{}}
}

// place converts a position in the world to the grid's units.
func (g *grid) place(pos deadreckon.Vec) deadreckon.Vec {
	if g.plain {
		return pos
	}
	return g.space.Fold(g.set.Place(pos))
}

// An object's mark is [interest.base] plus one of these. The base rises with each viewer, so a mark
// that an earlier viewer left is at most the base. That means out of range, and saves clearing the marks.
const (
	inMargin = 1 + iota // just past the last ring: it stays in view but does not enter (hysteresis)
	inRange             // inside the last ring
	planned             // already handled for this viewer
)

// interest is the area of interest of the viewer that is being planned. A worker reuses one for all its viewers.
type interest struct {
	base  uint32
	marks []uint32 // by slot
	// found lists the objects that are marked inRange, once for each pivot that has them in range.
	found  []Slot
	nearby [][]spatial.Entry[Slot]
	pivots []placedPivot
	// The pivots of set i are pivots[firstPivot[i]:firstPivot[i+1]].
	firstPivot []int
	cones      []cone // one for each of pivots, if the viewer's φ uses cones
}

// placedPivot is a pivot in the units of one set's grid.
type placedPivot struct {
	at        deadreckon.Vec
	widen     float64
	firstZone int
	index     int // in the viewer's pivots
}

// find marks the objects that are in range of a viewer's pivots. It does not
// compute their zones, because only the few that are stale or new need one.
func (in *interest) find(v *Viewer) {
	in.base += planned
	if in.base > math.MaxUint32-planned {
		clear(in.marks)
		in.base = 0
	}
	in.found = in.found[:0]
	in.pivots = in.pivots[:0]
	in.firstPivot = append(in.firstPivot[:0], 0)
	for i := range v.sets {
		set := &v.sets[i]
		g := &v.pool.grids[i]
		for j := range v.Pivots {
			if p := &v.Pivots[j]; len(set.Zones) > 0 && set.Uses(p.Name) {
				in.pivots = append(in.pivots, placedPivot{})
				placed := &in.pivots[len(in.pivots)-1]
				placed.at = g.place(p.At)
				placed.widen = p.Widen
				placed.firstZone = min(p.FirstZone, len(set.Zones)-1)
				placed.index = j
			}
		}
		in.firstPivot = append(in.firstPivot, len(in.pivots))
		if set.Beyond != nil { // The set hides nothing.
			for _, e := range g.All() {
				in.marks[e.Value] = in.base + inRange
				in.found = append(in.found, e.Value)
			}
			continue
		}
		for j := in.firstPivot[i]; j < len(in.pivots); j++ {
			in.scan(set, g, &in.pivots[j])
		}
	}
	if v.usesCones {
		in.findCones(v)
	}
}

func (in *interest) outOfRange(slot Slot) bool { return in.marks[slot] <= in.base }
func (in *interest) markPlanned(slot Slot)     { in.marks[slot] = in.base + planned }

// takeUnplanned returns each object that is in range and not yet planned, once, and marks it as planned.
func (in *interest) takeUnplanned() []Slot {
	marks := in.marks
	done := in.base + planned
	n := 0
	for _, slot := range in.found {
		in.found[n] = slot
		n += int(oneIf(marks[slot] != done))
		marks[slot] = done
	}
	return in.found[:n]
}

// scan marks a grid's objects by their distance from one pivot.
//
// The processor cannot predict whether a nearby object is in range, so the loops use arithmetic
// in place of branches. They always append the object, and keep it by advancing the count.
func (in *interest) scan(set *phi.Set, g *grid, pivot *placedPivot) {
	reach := set.Reach() + pivot.widen
	margin := reach + set.Margin()
	in.nearby = g.AppendNear(in.nearby[:0], pivot.at, margin)
	in.found = slices.Grow(in.found, len(g.All()))
	if g.plain && set.Metric == phi.Square && g.space.Size.Z == 0 {
		in.scanFlat(pivot.at.X, pivot.at.Y, magnitude(reach), magnitude(margin))
	} else {
		in.scanAny(g.space, set.Metric, pivot.at, magnitude(reach), magnitude(margin))
	}
}

// scanFlat is a faster scanAny for square rings in a flat world that does not wrap.
func (in *interest) scanFlat(x, y float64, reach, margin uint64) {
	marks := in.marks
	base := in.base
	found := in.found[:cap(in.found)]
	n := len(in.found)
	for _, entries := range in.nearby {
		for i := range entries {
			e := &entries[i]
			distance := max(magnitude(e.At.X-x), magnitude(e.At.Y-y))
			slot := e.Value
			inside := oneIf(distance <= reach)
			marks[slot] = max(marks[slot], base+inside+oneIf(distance <= margin))
			found[n] = slot
			n += int(inside)
		}
	}
	in.found = found[:n]
}

func (in *interest) scanAny(space deadreckon.Space, metric phi.Metric, at deadreckon.Vec, reach, margin uint64) {
	marks := in.marks
	base := in.base
	found := in.found[:cap(in.found)]
	n := len(in.found)
	period := space.Size
	if !space.Wrap {
		period = deadreckon.Vec{X: math.Inf(1), Y: math.Inf(1), Z: math.Inf(1)}
	}
	for _, entries := range in.nearby {
		for i := range entries {
			e := &entries[i]
			x := wrappedMagnitude(e.At.X-at.X, period.X)
			y := wrappedMagnitude(e.At.Y-at.Y, period.Y)
			z := wrappedMagnitude(e.At.Z-at.Z, period.Z)
			distance := max(x, y, z)
			if metric == phi.Round {
				offset := deadreckon.Vec{X: math.Float64frombits(x), Y: math.Float64frombits(y), Z: math.Float64frombits(z)}
				distance = magnitude(offset.Len())
			}
			inside := oneIf(distance <= reach)
			marks[e.Value] = max(marks[e.Value], base+inside+oneIf(distance <= margin))
			found[n] = e.Value
			n += int(inside)
		}
	}
	in.found = found[:n]
}

// zoneOf returns the zone of a position in one of the viewer's sets: the innermost that any pivot gives it.
// It ignores view cones.
func (in *interest) zoneOf(v *Viewer, setIndex int, pos deadreckon.Vec) int {
	set := &v.sets[setIndex]
	g := &v.pool.grids[setIndex]
	at := g.place(pos)
	zone := len(set.Zones)
	for j := in.firstPivot[setIndex]; j < in.firstPivot[setIndex+1]; j++ {
		pivot := &in.pivots[j]
		offset := at.Sub(pivot.at)
		if g.space.Wrap {
			offset = g.space.Delta(pivot.at, at)
		}
		distance := math.Float64frombits(max(magnitude(offset.X), magnitude(offset.Y), magnitude(offset.Z)))
		if set.Metric == phi.Round {
			distance = offset.Len()
		}
		ring := 0
		for k := range set.Zones {
			ring += int(oneIf(distance > set.Zones[k].Radius+pivot.widen))
		}
		zone = min(zone, max(ring, pivot.firstZone))
	}
	return zone
}

// magnitude returns the bits of |x|. They sort in the same order as |x|, and integers compare faster than floats.
func magnitude(x float64) uint64 { return math.Float64bits(x) &^ (1 << 63) }

// wrappedMagnitude returns the magnitude of the shorter way round, on an axis that wraps after period.
func wrappedMagnitude(d, period float64) uint64 {
	return min(magnitude(d), magnitude(period-math.Abs(d)))
}

// oneIf returns 1 or 0. It compiles to code with no branch.
func oneIf(condition bool) uint32 {
	if condition {
		return 1
	}
	return 0
}
