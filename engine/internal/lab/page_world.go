package lab

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// worldPage shows the chart of the whole world.
type worldPage struct {
	monitor *monitor
	chart   *chart
}

func (p *worldPage) buttons() []ui.Button {
	label := "Enlarge"
	if p.chart.enlarged {
		label = "Back to the game"
	}
	return []ui.Button{{Label: label, Do: func() { p.chart.enlarged = !p.chart.enlarged }}}
}

func (p *worldPage) draw(c *gfx.Canvas, body geom.Rect, f pageFrame) {
	size := p.monitor.world.Space().Size
	switch {
	case p.chart.enlarged:
		f.menu.Draw(c, carve.Bottom(&body, ui.ButtonHeight, f.gap))
		p.monitor.graphs().drawAll(c, body, f.gap)
	case body.W > 1.3*body.H: // The legend and the button go beside the chart.
		chartArea := carve.Left(&body, body.W-116, f.gap)
		f.menu.Draw(c, carve.Bottom(&body, ui.ButtonHeight, f.gap))
		p.chart.draw(c, fit(chartArea, size), f.lens)
		p.chart.drawLegend(c, body)
	default:
		f.menu.Draw(c, carve.Bottom(&body, ui.ButtonHeight, f.gap))
		if height := body.W*size.Y/size.X + 48; body.H-height > 130 {
			p.chart.drawWithLegend(c, carve.Top(&body, height, f.gap), f.lens)
			p.monitor.graphs().drawErrors(c, body)
		} else {
			p.chart.drawWithLegend(c, body, f.lens)
		}
	}
}
