package lab

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// eachCopy calls draw for each place on screen at which a mark of that radius is seen.
// On the chart of a world that wraps around, a mark that crosses an edge is seen twice.
func (p painter) eachCopy(pos vfcnet.Vec, radius float64, draw func(at geom.Vec)) {
	space := p.world.Space()
	laps := 0.0
	if p.onChart && space.Wrap {
		laps = 1
	}
	for x := -laps; x <= laps; x++ {
		for y := -laps; y <= laps; y++ {
			at := p.place(space.Fold(pos)).Add(p.offset(vfcnet.Vec{X: x * space.Size.X, Y: y * space.Size.Y}))
			if p.Window.Inset(-radius).Contains(at) {
				draw(at)
			}
		}
	}
}

func (p painter) paintRegion(region vfcnet.Disc) {
	radius := p.offset(vfcnet.Vec{X: region.Radius}).Len()
	p.eachCopy(region.At, radius, func(at geom.Vec) {
		if radius < 24 {
			p.canvas.Ring(at, radius, gfx.Pen{Color: gfx.Red.Fade(geom.Clamp(radius/36, 0.25, 0.6)), Width: 1})
			return
		}
		const dashes = 28
		for i := range dashes {
			p.canvas.Arc(at, radius, 2*math.Pi*float64(i)/dashes, math.Pi/dashes, gfx.Pen{Color: gfx.Red.Fade(0.65), Width: 1.3})
		}
	})
}

// pivots returns the chosen set's pivots: the client's own as they are now, and the units' as reported.
func (p painter) pivots() (pivots []phi.Pivot) {
	set := &p.world.Phi()[p.set]
	for _, pivot := range p.world.Pivots() {
		if followed, held := p.replicas.byID[pivot.Object]; held {
			pivot.At = followed.Pos
		}
		// Only the server knows a cone that the rules set, and the first zone of a client's own pivot.
		if reported, ok := p.reportedAs(pivot); ok {
			pivot.FirstZone = reported.FirstZone
			pivot.Heading = reported.Heading
			pivot.FieldOfView = reported.FieldOfView
		}
		if set.Uses(pivot.Name) {
			pivots = append(pivots, pivot)
		}
	}
	for _, pivot := range p.report.Pivots {
		if pivot.Name == vfcnet.UnitPivot && set.Uses(pivot.Name) {
			pivots = append(pivots, pivot)
		}
	}
	return pivots
}

// reportedAs returns the nearest pivot of the same name in the server's report.
func (p painter) reportedAs(pivot phi.Pivot) (nearest phi.Pivot, found bool) {
	space := p.world.Space()
	for _, reported := range p.report.Pivots {
		if reported.Name == pivot.Name && (!found || space.Distance(reported.At, pivot.At) < space.Distance(nearest.At, pivot.At)) {
			nearest, found = reported, true
		}
	}
	return nearest, found
}

func (p painter) paintZones(pivots []phi.Pivot) {
	set := &p.world.Phi()[p.set]
	for zone := len(set.Zones) - 1; zone >= 0; zone-- {
		for _, pivot := range pivots {
			switch {
			case zone < min(pivot.FirstZone, len(set.Zones)-1):
			case usesCone(set, &pivot) && set.Cell.X == 0:
				p.paintConeRing(set, &pivot, zone)
			default:
				p.paintRing(set, pivot.At, set.Zones[zone].Radius+pivot.Widen, zoneColor(set, zone))
			}
		}
	}
	for _, pivot := range pivots {
		if usesCone(set, &pivot) {
			p.paintConeEdges(set, &pivot)
		}
	}
}

var (
	unitSquare = gfx.Line(-1, -1, 1, -1, 1, 1, -1, 1, -1, -1)
	unitCircle = gfx.Regular(64, 1)
)

func (p painter) paintRing(set *phi.Set, centre vfcnet.Vec, radius float64, color gfx.Color) {
	half := vfcnet.Vec{X: radius, Y: radius}
	outline := unitSquare
	if cell := set.Cell; cell.X > 0 {
		box := set.Place(centre)
		boxes := math.Floor(radius) + 0.5
		centre = vfcnet.Vec{X: (box.X + 0.5) * cell.X, Y: (box.Y + 0.5) * cell.Y}
		half = vfcnet.Vec{X: boxes * cell.X, Y: boxes * cell.Y}
	}
	if set.Metric == phi.Round {
		outline = unitCircle
	}
	path := make(gfx.Path, len(outline))
	p.eachCopy(centre, p.offset(half).Len(), func(at geom.Vec) {
		for i, corner := range outline {
			path[i] = at.Add(p.offset(vfcnet.Vec{X: corner.X * half.X, Y: corner.Y * half.Y}))
		}
		if p.onChart {
			p.canvas.Fill(path, color.Fade(0.07))
		}
		p.canvas.Stroke(path, gfx.Pen{Color: color.Fade(0.75), Width: 1.3})
	})
}
