package lab

import (
	"fmt"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// settleTicks is how long after a change of model its bytes begin to count, since the change resends the view.
const settleTicks = vfcnet.TicksPerSecond / 2

const tourIntroduction = "Play on while the match goes through four models, and see what each one costs."

var stops = [...]struct {
	model    phi.Model
	sentence string
}{
	{phi.Basic, "Every change in the whole world is sent to you in every round, so all that moves is flashing."},
	{phi.VFC, "An object is sent only when it reaches its zone's bound, so what is near stays true and what is far moves in jumps."},
	{phi.Reckon, "The updates are those of vfc, but your client estimates from the last few, so objects glide between them."},
	{phi.Predictive, "The server sends trajectories, and speaks again only when what you see would drift past its bound."},
}

// tourPage steps the match through the models, and measures the bandwidth of each.
type tourPage struct {
	monitor *monitor
	tuner   *tuner
	chart   *chart
	tourProgress
}

type tourProgress struct {
	stop        int                 // counted from 1, or 0 when the tour is not under way
	modelBefore string              // the model to go back to
	firstReport *vfcnet.Lab         // the first under this stop's model
	baseline    *vfcnet.Lab         // the report from which bytes are counted
	rates       [len(stops)]float64 // bytes per second on the wire
}

func (p *tourPage) reset() { p.tourProgress = tourProgress{} }

func (p *tourPage) goTo(stop int) {
	if p.stop == 0 {
		p.tourProgress = tourProgress{modelBefore: p.tuner.tuning.Model}
	}
	p.stop = stop
	p.firstReport = nil
	p.baseline = nil
	p.tuner.requestModel(stops[stop-1].model.Name())
}

// end stops a tour that is under way, and restores the model.
func (p *tourPage) end() {
	if p.stop > 0 && p.monitor.canTune() {
		p.tuner.requestModel(p.modelBefore)
	}
	p.stop = 0
}

// measure updates the current stop's rate from the latest report.
func (p *tourPage) measure() {
	if !p.monitor.canTune() {
		p.stop = 0
	}
	report := p.monitor.report
	if p.stop == 0 || report.Tuning.Model != stops[p.stop-1].model.Name() {
		return
	}
	switch {
	case p.firstReport == nil || report.Tick < p.firstReport.Tick:
		p.firstReport = report
		p.baseline = nil
	case p.baseline == nil && report.Tick >= p.firstReport.Tick+settleTicks:
		p.baseline = report
	case p.baseline != nil && report.Tick >= p.baseline.Tick+settleTicks:
		seconds := float64(report.Tick-p.baseline.Tick) * vfcnet.TickSeconds
		p.rates[p.stop-1] = float64(report.WireBytes-p.baseline.WireBytes) / seconds
	}
}

func (p *tourPage) buttons() []ui.Button {
	switch stop := p.stop; {
	case !p.monitor.canTune():
		return nil
	case stop == 0:
		return []ui.Button{{Label: "Start the tour", Color: gfx.Green, Do: func() { p.goTo(1) }}}
	case stop == len(stops):
		return []ui.Button{{Label: "Finish", Color: gfx.Green, Do: p.end}}
	default:
		return []ui.Button{{Label: "Next: " + stops[stop].model.Name(), Do: func() { p.goTo(stop + 1) }}}
	}
}

func (p *tourPage) draw(c *gfx.Canvas, r geom.Rect, f pageFrame) {
	title := "A tour of the models"
	sentence := tourIntroduction
	if p.stop > 0 {
		title = fmt.Sprintf("%d of %d: %s", p.stop, len(stops), stops[p.stop-1].model.Name())
		sentence = stops[p.stop-1].sentence
	} else if !p.monitor.canTune() {
		sentence = p.monitor.whyRestricted()
	}
	f.menu.Draw(c, carve.Bottom(&r, ui.ButtonHeight, f.gap))
	c.Text(title, leftOf(carve.Top(&r, 20, 3)), gfx.Style{Size: 17, Bold: true, Color: gfx.Cyan})
	lines := 3.0
	if r.W < 320 {
		lines = 4
	}
	paragraph(c, new(carve.Top(&r, lines*gfx.Small.LineHeight(), f.gap/2)), sentence, gfx.Small)
	p.drawRates(c, carve.Top(&r, min(r.H, 88), f.gap))
	if r.H > 120 && !p.chart.enlarged {
		p.chart.draw(c, fit(r, p.monitor.world.Space().Size), f.lens)
	}
}

// drawRates draws what each model has cost on this tour.
func (p *tourPage) drawRates(c *gfx.Canvas, r geom.Rect) {
	maxRate := 1.0
	height := r.H / float64(len(stops))
	for _, bytes := range p.rates {
		maxRate = max(maxRate, bytes)
	}
	for i, bytes := range p.rates {
		row := carve.Top(&r, height-4, 4)
		color := gfx.Dim
		if i+1 == p.stop {
			color = gfx.Cyan
		}
		c.Text(stops[i].model.Name(), leftOf(carve.Left(&row, 64, 0)), strong.In(color))
		bar := carve.Left(&row, row.W-66, 0)
		c.Rect(bar, plotColor)
		if bytes > 0 {
			bar.W = max(2, bar.W*bytes/maxRate)
			c.Gradient(bar, color.Fade(0.35), color)
			c.Text(formatRate(bytes), rightOf(row), strong.Aligned(gfx.Right))
		}
	}
}
