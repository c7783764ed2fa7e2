package lab

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// graphsPage shows the bandwidth, the errors and the state of the link over time.
type graphsPage struct{ monitor *monitor }

func (*graphsPage) buttons() []ui.Button { return nil }

func (p *graphsPage) draw(c *gfx.Canvas, body geom.Rect, f pageFrame) {
	g := p.monitor.graphs()
	if !f.roomy {
		g.drawBandwidth(c, carve.Top(&body, body.H*0.33, f.gap))
	}
	g.drawAll(c, body, f.gap)
}
