package schedule

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// grid indexes one φ set's objects, in the units of the set's radii.
type grid struct {
	*spatial.Grid[Slot]
	set   phi.Set
	space deadreckon.Space
	plain bool // a position is its own place
}

func newGrid(set phi.Set, world deadreckon.Space) grid {
	space := set.Space(world)
	cell := set.Reach() / 2
	if cell == 0 {
		cell = space.Size.X / 8
	}
	return grid{spatial.NewGrid[Slot](space, cell), set, space, !world.Wrap && set.Cell == deadreckon.Vec{}}
}

func (g *grid) place(pos deadreckon.Vec) deadreckon.Vec {
	if g.plain {
		return pos
	}
	return g.space.Fold(g.set.Place(pos))
}

// mark is what is known of an object for the viewer being planned: the sight's
// base plus one of the following. A mark left from an earlier viewer is less.
type mark = uint32

const (
	lingering = 1 + iota // just past the last ring: kept in view if it is there, but not brought in
	inView
	dealtWith
)

// sight is what the viewer being planned can see.
type sight struct {
	base  mark
	marks []mark // by slot
	// inside lists what is marked inView, once for each pivot that sees it.
	inside []Slot
	runs   [][]spatial.Entry[Slot]
	eyes   []eye
	spans  []int // where each set's eyes begin, and the last set's end
}

// eye is a pivot, placed in one set's grid.
type eye struct {
	at        deadreckon.Vec
	widen     float64
	firstZone int
}

// look marks what is in reach of the viewer. It leaves their zones for later,
// since only the few that are stale or new need one.
func (w *worker) look(v *Viewer) {
	w.base += dealtWith
	if w.base > math.MaxUint32-dealtWith {
		clear(w.marks)
		w.base = 0
	}
	w.inside = w.inside[:0]
	w.eyes = w.eyes[:0]
	w.spans = append(w.spans[:0], 0)
	for i := range v.sets {
		set, g := &v.sets[i], &w.pool.grids[i]
		for j := range v.Pivots {
			if p := &v.Pivots[j]; len(set.Zones) > 0 && set.Uses(p.Name) {
				w.eyes = append(w.eyes, eye{})
				e := &w.eyes[len(w.eyes)-1]
				e.at = g.place(p.At)
				e.widen = p.Widen
				e.firstZone = min(p.FirstZone, len(set.Zones)-1)
			}
		}
		w.spans = append(w.spans, len(w.eyes))
		if set.Beyond != nil {
			for _, e := range g.All() {
				w.marks[e.Value] = w.base + inView
				w.inside = append(w.inside, e.Value)
			}
			continue
		}
		for j := w.spans[i]; j < len(w.eyes); j++ {
			w.scan(set, g, &w.eyes[j])
		}
	}
}

// scan marks a grid's entries by their distance from one eye. Whether one is in reach
// is a toss-up, so the loops do arithmetic where a branch would often be mispredicted.
func (w *sight) scan(set *phi.Set, g *grid, e *eye) {
	reach := set.Reach() + e.widen
	edge := reach + set.Margin()
	w.runs = g.AppendNear(w.runs[:0], e.at, edge)
	w.inside = slices.Grow(w.inside, len(g.All()))
	if g.plain && set.Metric == phi.Square && g.space.Size.Z == 0 {
		w.scanFlat(e.at.X, e.at.Y, magnitude(reach), magnitude(edge))
	} else {
		w.scanAny(g.space, set.Metric, e.at, magnitude(reach), magnitude(edge))
	}
}

// scanFlat is scanAny for square rings in a flat world with edges.
func (w *sight) scanFlat(x, y float64, reach, edge uint64) {
	marks := w.marks
	base := w.base
	found := w.inside[:cap(w.inside)]
	n := len(w.inside)
	for _, entries := range w.runs {
		for i := range entries {
			e := &entries[i]
			far := max(magnitude(e.At.X-x), magnitude(e.At.Y-y))
			slot := e.Value
			in := count(far <= reach)
			marks[slot] = max(marks[slot], base+in+count(far <= edge))
			found[n] = slot
			n += int(in)
		}
	}
	w.inside = found[:n]
}

func (w *sight) scanAny(space deadreckon.Space, metric phi.Metric, at deadreckon.Vec, reach, edge uint64) {
	marks := w.marks
	base := w.base
	found := w.inside[:cap(w.inside)]
	n := len(w.inside)
	round := space.Size
	if !space.Wrap {
		round = deadreckon.Vec{X: math.Inf(1), Y: math.Inf(1), Z: math.Inf(1)}
	}
	for _, entries := range w.runs {
		for i := range entries {
			e := &entries[i]
			x := shortest(e.At.X-at.X, round.X)
			y := shortest(e.At.Y-at.Y, round.Y)
			z := shortest(e.At.Z-at.Z, round.Z)
			far := max(x, y, z)
			if metric == phi.Round {
				far = magnitude(deadreckon.Vec{X: math.Float64frombits(x), Y: math.Float64frombits(y), Z: math.Float64frombits(z)}.Len())
			}
			in := count(far <= reach)
			marks[e.Value] = max(marks[e.Value], base+in+count(far <= edge))
			found[n] = e.Value
			n += int(in)
		}
	}
	w.inside = found[:n]
}

// magnitude returns an integer that is ordered as the absolute value is.
func magnitude(x float64) uint64 { return math.Float64bits(x) &^ (1 << 63) }

// shortest returns the magnitude of the shorter way between two places on a ring of that size.
func shortest(d, size float64) uint64 { return min(magnitude(d), magnitude(size-math.Abs(d))) }

func count(yes bool) uint32 {
	if yes {
		return 1
	}
	return 0
}

// zoneOf returns the zone of a position in one of the viewer's sets.
func (w *worker) zoneOf(v *Viewer, i int, pos deadreckon.Vec) int {
	set, g := &v.sets[i], &w.pool.grids[i]
	at := g.place(pos)
	zone := len(set.Zones)
	for j := w.spans[i]; j < w.spans[i+1]; j++ {
		e := &w.eyes[j]
		off := at.Sub(e.at)
		if g.space.Wrap {
			off = g.space.Delta(e.at, at)
		}
		distance := math.Float64frombits(max(magnitude(off.X), magnitude(off.Y), magnitude(off.Z)))
		ring := 0
		if set.Metric == phi.Round {
			distance = off.Len()
		}
		for k := range set.Zones {
			ring += int(count(distance > set.Zones[k].Radius+e.widen))
		}
		zone = min(zone, max(ring, e.firstZone))
	}
	return zone
}
