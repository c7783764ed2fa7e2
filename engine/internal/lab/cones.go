package lab

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// usesCone reports whether a pivot's view cone changes a set's zones.
func usesCone(set *phi.Set, pivot *phi.Pivot) bool { return set.Behind > 1 && pivot.HasCone() }

// offersCones reports whether Behind is worth tuning for a set.
func (m *monitor) offersCones(set *phi.Set) bool {
	hasCone := func(p phi.Pivot) bool { return p.HasCone() }
	return len(set.Zones) > 0 && (set.Behind != 0 || slices.ContainsFunc(m.report.Pivots, hasCone))
}

// paintConeRing draws a zone that has its full radius inside the pivot's view cone, and a smaller one outside it.
func (p painter) paintConeRing(set *phi.Set, pivot *phi.Pivot, zone int) {
	ahead := set.Zones[zone].Radius + pivot.Widen
	behind := set.Zones[zone].Radius/set.Behind + pivot.Widen
	if zone == len(set.Zones)-1 && set.Beyond == nil { // A cone hides nothing.
		behind = ahead
	}
	const step = math.Pi / 64
	var outline []vfcnet.Vec
	arc := func(from, angle, radius float64) {
		steps := math.Ceil(angle / step)
		for i := 0.0; i <= steps; i++ {
			direction := deadreckon.Polar(1, from+angle*i/steps)
			outline = append(outline, direction.Scale(radius/set.Metric.Distance(direction)))
		}
	}
	start := math.Remainder(pivot.Heading, 2*math.Pi) - pivot.FieldOfView/2
	arc(start, pivot.FieldOfView, ahead)
	arc(start+pivot.FieldOfView, 2*math.Pi-pivot.FieldOfView, behind)
	outline = append(outline, outline[0])

	color := zoneColor(set, zone)
	path := make(gfx.Path, len(outline))
	p.eachCopy(pivot.At, p.offset(vfcnet.Vec{X: ahead, Y: ahead}).Len(), func(at geom.Vec) {
		for i, corner := range outline {
			path[i] = at.Add(p.offset(corner))
		}
		if p.onChart { // The outline is not convex, so it is filled as a fan from the pivot.
			p.canvas.Fill(append(gfx.Path{at}, path...), color.Fade(0.07))
		}
		p.canvas.Stroke(path, gfx.Pen{Color: color.Fade(0.75), Width: 1.3})
	})
}

// paintConeEdges draws the two sides of a pivot's view cone, out to the last ring.
func (p painter) paintConeEdges(set *phi.Set, pivot *phi.Pivot) {
	reach := (set.Reach() + pivot.Widen) * max(1, set.Cell.X, set.Cell.Y)
	for _, side := range []float64{-0.5, 0.5} {
		direction := deadreckon.Polar(1, pivot.Heading+side*pivot.FieldOfView)
		edge := p.offset(direction.Scale(reach / set.Metric.Distance(direction)))
		p.eachCopy(pivot.At, edge.Len(), func(at geom.Vec) {
			p.canvas.Stroke(gfx.Path{at, at.Add(edge)}, gfx.Pen{Color: gfx.Ink.Fade(0.6), Width: 1.3})
		})
	}
}
