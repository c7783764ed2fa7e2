package phifile

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func (r *reader) sets(list *node) phi.Phi {
	var sets phi.Phi
	seen := map[string]bool{}
	for _, n := range r.list(list) {
		keys := r.object(n, slices.Concat([]string{"kinds"}, setKeys))
		set := r.set(n, keys)
		set.Kinds = r.words(keys["kinds"])
		if len(set.Kinds) == 0 {
			r.fail(n, `this set names no "kinds"`)
		}
		for _, kind := range set.Kinds {
			if seen[kind] {
				r.fail(keys["kinds"], "the kind %q is named twice", text.Clip(kind))
			}
			seen[kind] = true
		}
		sets = append(sets, set)
	}
	if len(sets) == 0 {
		r.fail(list, "sets is empty")
	}
	return sets
}

// set reads one set. It checks the set after each key, so that an error names the right line.
func (r *reader) set(n *node, keys map[string]*node) phi.Set {
	set := phi.Set{Pivots: r.words(keys["pivots"]), Metric: r.metric(keys["metric"]), Beyond: &phi.Degree{}}
	set.Cell = r.cell(keys["cell"])
	r.check(keys["cell"], set)
	set.Behind = r.number(keys["behind"])
	r.check(keys["behind"], set)
	set.Tighten = r.number(keys["tighten"])
	r.check(keys["tighten"], set)
	set.Relax = r.number(keys["relax"])
	r.check(keys["relax"], set)
	for _, zone := range r.list(keys["zones"]) {
		set.Zones = append(set.Zones, r.zone(zone))
		r.check(zone, set)
	}
	set.Beyond = r.beyond(keys["beyond"])
	r.check(keys["beyond"], set)
	r.check(n, set)
	return set
}

func (r *reader) check(blamed *node, set phi.Set) {
	if blamed == nil || r.err != nil {
		return
	}
	set.Kinds = []string{"any"}
	if err := (phi.Phi{set}).Check(set.Kinds); err != nil {
		r.fail(blamed, "%v", errors.Unwrap(err))
	}
}

func (r *reader) metric(n *node) phi.Metric {
	switch {
	case n == nil || n.is("square"):
	case n.is("round"):
		return phi.Round
	default:
		r.fail(n, `metric is %v; it must be "square" or "round"`, n)
	}
	return phi.Square
}

func (r *reader) cell(n *node) deadreckon.Vec {
	var size [3]float64
	sides := r.list(n)
	if n != nil && len(sides) != 2 && len(sides) != 3 {
		r.fail(n, "cell must be [width, height] or [width, height, depth]")
		sides = nil
	}
	for i, side := range sides {
		size[i] = r.number(side)
	}
	return deadreckon.Vec{X: size[0], Y: size[1], Z: size[2]}
}

func (r *reader) zone(n *node) phi.Zone {
	keys := r.object(n, slices.Concat([]string{"radius"}, degreeKeys))
	if keys["radius"] == nil {
		r.fail(n, `this zone has no "radius"`)
	}
	return phi.Zone{Radius: r.number(keys["radius"]), Degree: r.degree(keys)}
}

func (r *reader) beyond(n *node) *phi.Degree {
	if n == nil || n.is("hide") {
		return nil
	}
	if n.kind != anObject {
		r.fail(n, `beyond is %v; it must be "hide" or a degree, such as {"time": 5}`, n)
	}
	degree := r.degree(r.object(n, degreeKeys))
	return &degree
}

func (r *reader) degree(keys map[string]*node) phi.Degree {
	return phi.Degree{
		Time:             r.bound(keys["time"]),
		Sequence:         r.bound(keys["sequence"]),
		Value:            r.bound(keys["value"]),
		EstimationPoints: r.whole(keys["estimationPoints"]),
	}
}

func (r *reader) bound(n *node) phi.Bound {
	if n == nil {
		return phi.Bound{}
	}
	if n.kind != aNumber {
		r.fail(n, "%s is %v; give a number with no quotes or unit, or leave it out for no bound", n.name(), n)
	}
	return phi.Max(r.number(n))
}
