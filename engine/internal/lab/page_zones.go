package lab

import (
	"math"
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/internal/cycle"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// zonesPage edits the radius and the bounds of one zone of one set.
type zonesPage struct {
	monitor *monitor
	tuner   *tuner
	toast   *toast
	zone    int // the one that is edited
}

func (p *zonesPage) buttons() []ui.Button {
	sets := p.tuner.tuning.Phi
	set := &sets[p.monitor.set]
	p.zone = min(p.zone, zoneCount(set)-1)
	kinds := ui.Stepper("Kinds", kindsOf(set), func(step int) {
		p.monitor.selectSet(cycle.Step(p.monitor.set, step, len(sets)))
		p.zone = 0
	})
	zone := ui.Stepper("Zone", zoneName(set, p.zone), func(step int) { p.zone = cycle.Step(p.zone, step, zoneCount(set)) })
	zone.Color = zoneColor(set, p.zone)
	buttons := []ui.Button{kinds, zone}
	if !p.monitor.canTune() {
		return buttons
	}
	if p.zone < len(set.Zones) {
		buttons = append(buttons, ui.Stepper("Radius", formatNumber(set.Zones[p.zone].Radius), p.stepRadius))
	}
	points := set.Degree(p.zone).EstimationPoints
	values := roundValues(p.monitor.report.Precision, p.monitor.world.Space().Size.X/4, false)
	theta := p.boundButton("θ seconds", roundValues(0.02, 60, false), func(d *phi.Degree) *phi.Bound { return &d.Time })
	sigma := p.boundButton("σ writes", roundValues(1, 200, true), func(d *phi.Degree) *phi.Bound { return &d.Sequence })
	nu := p.boundButton("ν value", values, func(d *phi.Degree) *phi.Bound { return &d.Value })
	pointsButton := ui.Stepper("Points", strconv.Itoa(points), func(step int) {
		next := int(nextValue(roundValues(1, 30, true), float64(points), step))
		p.edit(func(set *phi.Set) { degrees(set)[p.zone].EstimationPoints = next })
	})
	buttons = append(buttons, theta, sigma, nu, pointsButton)
	if p.monitor.offersCones(set) {
		buttons = append(buttons, ui.Stepper("Behind", "×"+formatNumber(max(1, set.Behind)), p.stepBehind))
	}
	return buttons
}

func (p *zonesPage) stepBehind(step int) {
	p.edit(func(set *phi.Set) {
		set.Behind = max(1, nextValue(roundValues(1, 20, false), max(1, set.Behind), step))
	})
}

// degrees returns a set's degrees, from the inside out.
func degrees(set *phi.Set) (all []*phi.Degree) {
	for i := range set.Zones {
		all = append(all, &set.Zones[i].Degree)
	}
	if set.Beyond != nil {
		all = append(all, set.Beyond)
	}
	return all
}

// edit changes a copy of the chosen set, and asks the server for it if it is valid.
func (p *zonesPage) edit(change func(*phi.Set)) {
	t := p.tuner.tuning
	t.Phi = slices.Clone(t.Phi)
	p.toast.clear()
	set := &t.Phi[p.monitor.set]
	set.Zones = slices.Clone(set.Zones)
	if set.Beyond != nil {
		set.Beyond = new(*set.Beyond)
	}
	change(set)
	if err := t.Phi[p.monitor.set : p.monitor.set+1].Check(set.Kinds); err != nil {
		p.toast.show("Not changed. "+err.Error()+".", gfx.Gold)
		return
	}
	if t.Model == phi.Basic.Name() || t.Model == phi.Aura.Name() {
		p.toast.show("The model "+t.Model+" sends every change, so bounds count only under vfc, reckon and predictive.", gfx.Gold)
	}
	p.tuner.request(t)
}

func (p *zonesPage) stepRadius(step int) {
	p.edit(func(set *phi.Set) {
		size := set.Space(p.monitor.world.Space()).Size
		cells := set.Cell.X > 0
		side := max(size.X, size.Y)
		minRadius := side / 200
		if cells {
			minRadius = 1
		}
		set.Zones[p.zone].Radius = nextValue(roundValues(minRadius, side, cells), set.Zones[p.zone].Radius, step)
	})
}

// boundButton steps one of the chosen zone's bounds. An outer zone may not have a tighter
// bound than an inner one, so the same bound of the other zones moves too where it must.
func (p *zonesPage) boundButton(label string, values []float64, of func(*phi.Degree) *phi.Bound) ui.Button {
	now := of(new(p.tuner.tuning.Phi[p.monitor.set].Degree(p.zone))).Limit()
	return ui.Stepper(label, formatNumber(now), func(step int) {
		limit := nextValue(append(values, math.Inf(1)), now, step)
		bound := phi.Bound{}
		if !math.IsInf(limit, 1) {
			bound = phi.Max(limit)
		}
		p.edit(func(set *phi.Set) {
			for zone, d := range degrees(set) {
				inTheWay := (zone < p.zone && of(d).Limit() > limit) || (zone > p.zone && of(d).Limit() < limit)
				if inTheWay {
					p.toast.show("No bound may tighten outwards, so other zones have moved with this one.", gfx.Ink)
				}
				if inTheWay || zone == p.zone {
					*of(d) = bound
				}
			}
		})
	})
}

func (p *zonesPage) draw(c *gfx.Canvas, body geom.Rect, f pageFrame) {
	if f.roomy {
		p.drawTable(c, carve.Top(&body, 104, f.gap))
	}
	drawControls(c, &body, f, p.monitor)
}

// drawTable shows the chosen set as it has been tuned, scrolled to the chosen zone.
func (p *zonesPage) drawTable(c *gfx.Canvas, r geom.Rect) {
	const rows = 4
	set := &p.tuner.tuning.Phi[p.monitor.set]
	height := r.H / (rows + 1)
	write := func(row geom.Rect, style gfx.Style, cells ...string) {
		for i, cell := range cells {
			c.Text(cell, geom.V(row.X+row.W*(0.36+0.155*float64(i)), row.Centre().Y), style.Aligned(gfx.Right))
		}
	}
	write(carve.Top(&r, height, 0), fine, "radius", "θ", "σ", "ν", "points")
	first := max(0, p.zone+1-rows)
	for zone := first; zone < min(first+rows, zoneCount(set)); zone++ {
		row := carve.Top(&r, height, 0)
		d := set.Degree(zone)
		radius := ""
		if zone < len(set.Zones) {
			radius = formatNumber(set.Zones[zone].Radius)
		}
		if zone == p.zone {
			c.Rect(row, zoneColor(set, zone).Fade(0.13))
		}
		c.Text(zoneName(set, zone), leftOf(row).Add(geom.V(6, 0)), strong.In(zoneColor(set, zone)))
		theta := formatNumber(d.Time.Limit())
		sigma := formatNumber(d.Sequence.Limit())
		nu := formatNumber(d.Value.Limit())
		write(row, gfx.Small, radius, theta, sigma, nu, strconv.Itoa(d.EstimationPoints))
	}
}
