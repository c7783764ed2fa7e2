package audit

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// candidates returns at least the objects that a client must hold. Usually it returns all objects. A large
// trace has one pivot, one set and a world that does not wrap: then it returns only those in a box around the pivot.
func (w *World) candidates(c *Client) iter.Seq[*object] {
	set := &c.Phi[0]
	oneFixedPivot := len(c.Pivots) == 1 && c.Pivots[0].Object == 0
	onePlainSet := len(c.Phi) == 1 && set.Beyond == nil && set.Cell == deadreckon.Vec{}
	if !oneFixedPivot || !onePlainSet || w.Space.Wrap {
		return slices.Values(w.objects)
	}
	if !w.sorted {
		w.sorted = true
		slices.SortFunc(w.objects, func(a, b *object) int { return cmp.Compare(a.Pos.X, b.Pos.X) })
	}
	at := c.Pivots[0].At
	reach := set.Zones[len(set.Zones)-1].Radius + c.Pivots[0].Widen
	first, _ := slices.BinarySearchFunc(w.objects, at.X-reach, func(o *object, x float64) int { return cmp.Compare(o.Pos.X, x) })
	return func(yield func(*object) bool) {
		for _, o := range w.objects[first:] {
			if o.Pos.X > at.X+reach || (math.Abs(o.Pos.Y-at.Y) <= reach && !yield(o)) {
				return
			}
		}
	}
}

// requirement returns the degree that applies to an object, whether the client must hold
// the object, and whether it may. The client's replica is at shown.
func (w *World) requirement(c *Client, o *object, shown deadreckon.Vec) (degree phi.Degree, must, may bool) {
	set := c.setOf(o)
	rings := len(set.Zones)
	zone := rings
	for _, pivot := range c.Pivots {
		if rings == 0 || (len(set.Pivots) > 0 && !slices.Contains(set.Pivots, pivot.Name)) {
			continue
		}
		if pivot.Object != 0 {
			if w.byID[pivot.Object] == nil {
				continue
			}
			pivot.At = w.byID[pivot.Object].Pos
		}
		distance, edge, margin := w.zoneDistance(set, pivot.At, o.Pos)
		distance -= pivot.Widen
		may = may || distance <= set.Zones[rings-1].Radius+margin+tolerance
		must = must || distance+edge <= set.Zones[rings-1].Radius
		if set.Behind > 1 && !w.inCone(pivot, o.Pos) && !w.inCone(pivot, shown) {
			distance = (distance + tolerance) * set.Behind
		}
		for ring := rings - 1; ring >= 0 && distance+edge <= set.Zones[ring].Radius; ring-- {
			zone = min(zone, max(ring, min(pivot.FirstZone, rings-1)))
		}
	}
	switch {
	case zone < rings:
		return set.Zones[zone].Degree, true, true
	case set.Beyond != nil:
		return *set.Beyond, true, true
	}
	return set.Zones[rings-1].Degree, must, may
}

// zoneDistance returns the distance in a set's units, the rounding error to allow in it, and how far
// past the last ring an object may stay in view.
func (w *World) zoneDistance(set *phi.Set, from, to deadreckon.Vec) (distance, edge, margin float64) {
	a := axes(from)
	b := axes(to)
	size := axes(w.Space.Size)
	if set.Cell == (deadreckon.Vec{}) {
		return w.distance(a, b, size, set.Metric), tolerance, set.Zones[len(set.Zones)-1].Radius * 0.05
	}
	for i, cell := range axes(set.Cell) {
		if cell == 0 {
			a[i] = 0
			b[i] = 0
			size[i] = 0
			continue
		}
		a[i] = math.Floor(a[i] / cell)
		b[i] = math.Floor(b[i] / cell)
		size[i] = math.Ceil(size[i] / cell)
	}
	return w.distance(a, b, size, set.Metric), 0, 1
}

func (w *World) distance(a, b, size [3]float64, metric phi.Metric) float64 {
	var longest, squares float64
	for i := range a {
		d := math.Abs(a[i] - b[i])
		if w.Space.Wrap && size[i] > 0 {
			d = math.Mod(d, size[i])
			d = math.Min(d, size[i]-d)
		}
		longest = max(longest, d)
		squares += d * d
	}
	if metric == phi.Square {
		return longest
	}
	return math.Sqrt(squares)
}

func axes(v deadreckon.Vec) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }

func (c *Client) setOf(o *object) *phi.Set {
	return &c.Phi[slices.IndexFunc(c.Phi, func(s phi.Set) bool { return slices.Contains(s.Kinds, o.Kind) })]
}

// scaledDegree returns a degree as tightened in a critical region, or as relaxed outside them all.
func (w *World) scaledDegree(c *Client, o *object, d phi.Degree) phi.Degree {
	set := c.setOf(o)
	factor := 1 + c.Load*(max(1, set.Relax)-1)
	for _, r := range w.Regions {
		if r.Centre != o.ID && w.distance(axes(r.At), axes(o.Pos), axes(w.Space.Size), phi.Round) < r.Radius-tolerance {
			factor = set.Tighten
			if factor == 0 {
				factor = 1
			}
		}
	}
	d.Time = phi.Max(factor * d.Time.Limit())
	d.Value = phi.Max(factor * d.Value.Limit())
	return d
}
