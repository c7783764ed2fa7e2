package lab

import (
	"math"
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// ladder returns 0 and then round numbers from least to most, or only the whole ones.
func ladder(least, most float64, whole bool) []float64 {
	rungs := []float64{0}
	for power := math.Floor(math.Log10(least)); math.Pow(10, power) <= most; power++ {
		for _, tenths := range [...]float64{10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80} {
			// Dividing gives the number that its decimals spell, which multiplying by 0.01 does not.
			n := tenths * math.Pow(10, max(0, power)) / math.Pow(10, 1+max(0, -power))
			if n >= least && n <= most && (!whole || n == math.Floor(n)) {
				rungs = append(rungs, n)
			}
		}
	}
	return rungs
}

// stepAlong returns the next rung above or below a value, or the value if there is none.
func stepAlong(rungs []float64, value float64, step int) float64 {
	i, on := slices.BinarySearch(rungs, value)
	if step < 0 {
		i--
	} else if on {
		i++
	}
	if i < 0 || i >= len(rungs) {
		return value
	}
	return rungs[i]
}

// zoneButtons edit one zone of one set.
func (l *Lab) zoneButtons() []ui.Button {
	sets := l.editor.tuning.Phi
	set := &sets[l.set]
	l.zone = min(l.zone, zoneCount(set)-1)
	kinds := ui.Stepper("Kinds", kindsOf(set), func(step int) {
		l.set = turned(l.set, step, len(sets))
		l.zone = 0
		l.settled = true
	})
	zone := ui.Stepper("Zone", zoneName(set, l.zone), func(step int) { l.zone = turned(l.zone, step, zoneCount(set)) })
	zone.Color = zoneColor(set, l.zone)
	buttons := []ui.Button{kinds, zone}
	if !l.controls() {
		return buttons
	}
	if l.zone < len(set.Zones) {
		buttons = append(buttons, ui.Stepper("Radius", figure(set.Zones[l.zone].Radius), l.stepRadius))
	}
	points := set.Degree(l.zone).EstimationPoints
	return append(
		buttons,
		l.boundButton("θ seconds", ladder(0.02, 60, false), func(d *phi.Degree) *phi.Bound { return &d.Time }),
		l.boundButton("σ writes", ladder(1, 200, true), func(d *phi.Degree) *phi.Bound { return &d.Sequence }),
		l.boundButton(
			"ν value",
			ladder(l.report.Precision, l.world.Space().Size.X/4, false),
			func(d *phi.Degree) *phi.Bound { return &d.Value },
		),
		ui.Stepper("Points", strconv.Itoa(points), func(step int) {
			l.edit(func(set *phi.Set) {
				degrees(set)[l.zone].EstimationPoints = int(stepAlong(ladder(1, 30, true), float64(points), step))
			})
		}),
	)
}

// degrees returns a set's, from the inside out.
func degrees(set *phi.Set) (all []*phi.Degree) {
	for i := range set.Zones {
		all = append(all, &set.Zones[i].Degree)
	}
	if set.Beyond != nil {
		all = append(all, set.Beyond)
	}
	return all
}

// edit changes a copy of the chosen set, and asks for that if it is valid.
func (l *Lab) edit(change func(*phi.Set)) {
	t := l.editor.tuning
	t.Phi = slices.Clone(t.Phi)
	l.message = message{}
	set := &t.Phi[l.set]
	set.Zones = slices.Clone(set.Zones)
	if set.Beyond != nil {
		set.Beyond = new(*set.Beyond)
	}
	change(set)
	if err := t.Phi[l.set : l.set+1].Check(set.Kinds); err != nil {
		l.tell("Not changed. "+err.Error()+".", gfx.Gold)
		return
	}
	if t.Model == phi.Basic.Name() || t.Model == phi.Aura.Name() {
		l.tell("The model "+t.Model+" sends every change, so bounds count only under vfc, reckon and predictive.", gfx.Gold)
	}
	l.tune(t)
}

func (l *Lab) stepRadius(step int) {
	l.edit(func(set *phi.Set) {
		size := set.Space(l.world.Space()).Size
		cells := set.Cell.X > 0
		side := max(size.X, size.Y)
		least := side / 200
		if cells {
			least = 1
		}
		set.Zones[l.zone].Radius = stepAlong(ladder(least, side, cells), set.Zones[l.zone].Radius, step)
	})
}

// boundButton steps one of the chosen zone's bounds. No bound may tighten outwards,
// so it pushes the same bound of the other zones ahead of it.
func (l *Lab) boundButton(label string, rungs []float64, of func(*phi.Degree) *phi.Bound) ui.Button {
	now := of(new(l.editor.tuning.Phi[l.set].Degree(l.zone))).Limit()
	return ui.Stepper(label, figure(now), func(step int) {
		limit := stepAlong(append(rungs, math.Inf(1)), now, step)
		bound := phi.Bound{}
		if !math.IsInf(limit, 1) {
			bound = phi.Max(limit)
		}
		l.edit(func(set *phi.Set) {
			for zone, d := range degrees(set) {
				inTheWay := (zone < l.zone && of(d).Limit() > limit) || (zone > l.zone && of(d).Limit() < limit)
				if inTheWay {
					l.tell("No bound may tighten outwards, so other zones have moved with this one.", gfx.Ink)
				}
				if inTheWay || zone == l.zone {
					*of(d) = bound
				}
			}
		})
	})
}
