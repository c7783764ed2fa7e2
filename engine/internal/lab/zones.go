package lab

import (
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

var (
	zoneColors  = [...]gfx.Color{gfx.Green, gfx.Gold, gfx.Pink, gfx.Cyan, gfx.Orange, gfx.Violet}
	beyondColor = gfx.RGB(0x6f9bff)
)

// zoneCount counts a set's zones, with what is beyond unless that is hidden.
func zoneCount(set *phi.Set) int {
	if set.Beyond == nil {
		return len(set.Zones)
	}
	return len(set.Zones) + 1
}

func zoneColor(set *phi.Set, zone int) gfx.Color {
	switch {
	case zone == 0 || zone < len(set.Zones):
	case set.Beyond == nil: // It is on its way out of view.
		return gfx.Dim.Fade(0.7)
	default:
		return beyondColor
	}
	return zoneColors[zone%len(zoneColors)]
}

func zoneName(set *phi.Set, zone int) string {
	switch {
	case len(set.Zones) == 0:
		return "Everywhere"
	case zone >= len(set.Zones):
		return "Beyond"
	}
	return "Zone " + strconv.Itoa(zone+1)
}

func kindsOf(set *phi.Set) string { return strings.Join(set.Kinds, ", ") }

// drawTable shows the chosen set as it has been tuned, scrolled to the chosen zone.
func (l *Lab) drawTable(c *gfx.Canvas, r geom.Rect) {
	const rows = 4
	set, height := &l.editor.tuning.Phi[l.set], r.H/(rows+1)
	write := func(row geom.Rect, style gfx.Style, cells ...string) {
		for i, cell := range cells {
			c.Text(cell, geom.V(row.X+row.W*(0.36+0.155*float64(i)), row.Centre().Y), style.Aligned(gfx.Right))
		}
	}
	write(carve.Top(&r, height, 0), fine, "radius", "θ", "σ", "ν", "points")
	first := max(0, l.zone+1-rows)
	for zone := first; zone < min(first+rows, zoneCount(set)); zone++ {
		row := carve.Top(&r, height, 0)
		d := set.Degree(zone)
		radius := ""
		if zone < len(set.Zones) {
			radius = figure(set.Zones[zone].Radius)
		}
		if zone == l.zone {
			c.Rect(row, zoneColor(set, zone).Fade(0.13))
		}
		c.Text(zoneName(set, zone), leftOf(row).Add(geom.V(6, 0)), strong.In(zoneColor(set, zone)))
		write(
			row,
			gfx.Small,
			radius,
			figure(d.Time.Limit()),
			figure(d.Sequence.Limit()),
			figure(d.Value.Limit()),
			strconv.Itoa(d.EstimationPoints),
		)
	}
}
