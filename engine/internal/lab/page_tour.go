package lab

import (
	"fmt"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/engine/ui"
)

const tourIntroduction = "Play on while the match goes through four models, and see what each one costs. Then feel what lost packets do."

// stopCount is the length of the tour. The models come first, and then the transports.
const stopCount = len(modelStops) + len(transportStops)

// barHeight is the room of one row of the tour's results.
const barHeight = 22.0

// tourPage steps the match through the models, and measures the bandwidth of each.
// Then it steps the player's connection through the transports on a lossy link, and measures the stalls of each.
type tourPage struct {
	monitor *monitor
	tuner   *tuner
	network *network
	chart   *chart
	tourProgress
}

type tourProgress struct {
	stop int // counted from 1, or 0 when the tour is not under way
	// What to go back to at the end.
	modelBefore   string
	networkBefore networkState

	models     modelTour
	transports transportTour
}

// describeStop returns the name and the explanation of a stop, counted from 1.
func describeStop(stop int) (name, sentence string) {
	if stop <= len(modelStops) {
		return modelStops[stop-1].model.Name(), modelStops[stop-1].sentence
	}
	transport := transportStops[stop-1-len(modelStops)]
	return transport.name, transport.sentence
}

func (p *tourPage) atTransports() bool { return p.stop > len(modelStops) }

// reset forgets the tour of another game.
func (p *tourPage) reset() {
	p.leaveStops()
	p.tourProgress = tourProgress{}
}

func (p *tourPage) goTo(stop int) {
	if p.stop == 0 {
		p.tourProgress = tourProgress{modelBefore: p.tuner.tuning.Model, networkBefore: p.network.state()}
	}
	p.stop = stop
	if p.atTransports() {
		p.transports.goTo(stop-1-len(modelStops), p.network)
	} else {
		p.models.goTo(stop-1, p.tuner)
	}
}

// end stops a tour that is under way, and restores the model and the network.
func (p *tourPage) end() {
	if p.stop > 0 && p.monitor.canTune() {
		p.tuner.requestModel(p.modelBefore)
	}
	p.leaveStops()
}

// leaveStops stops a tour that is under way, and restores only the network.
func (p *tourPage) leaveStops() {
	if p.atTransports() {
		p.network.set(p.networkBefore)
	}
	p.stop = 0
}

// measure updates the current stop's result.
func (p *tourPage) measure() {
	switch {
	case !p.monitor.canTune():
		p.leaveStops()
	case p.atTransports():
		p.transports.measure(p.monitor.client.Stats())
	case p.stop > 0:
		p.models.measure(p.monitor.report)
	}
}

func (p *tourPage) buttons() []ui.Button {
	switch stop := p.stop; {
	case !p.monitor.canTune():
		return nil
	case stop == 0:
		return []ui.Button{{Label: "Start the tour", Color: gfx.Green, Do: func() { p.goTo(1) }}}
	case stop == stopCount:
		return []ui.Button{{Label: "Finish", Color: gfx.Green, Do: p.end}}
	default:
		name, _ := describeStop(stop + 1)
		return []ui.Button{{Label: "Next: " + name, Do: func() { p.goTo(stop + 1) }}}
	}
}

func (p *tourPage) draw(c *gfx.Canvas, r geom.Rect, f pageFrame) {
	title := "A tour of the netcode"
	sentence := tourIntroduction
	if p.stop > 0 {
		var name string
		name, sentence = describeStop(p.stop)
		title = fmt.Sprintf("%d of %d: %s", p.stop, stopCount, name)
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
	if p.atTransports() {
		drawBars(c, &r, p.transportBars(), 1.0/4, f.gap/2)
		drawStalls(c, carve.Top(&r, min(r.H, maxStallsHeight), 0), p.monitor)
		return
	}
	drawBars(c, &r, p.modelBars(), 1, f.gap)
	if r.H > 120 && !p.chart.enlarged {
		p.chart.draw(c, fit(r, p.monitor.world.Space().Size), f.lens)
	}
}

// bar is one result of the tour.
type bar struct {
	name    string
	value   float64
	reading string // the value in words, or "" if it has not been measured
	current bool
}

func (p *tourPage) modelBars() (bars []bar) {
	for i, bytes := range p.models.rates {
		b := bar{name: modelStops[i].model.Name(), value: bytes, current: i+1 == p.stop}
		if bytes > 0 {
			b.reading = formatRate(bytes)
		}
		bars = append(bars, b)
	}
	return bars
}

func (p *tourPage) transportBars() (bars []bar) {
	for i, result := range p.transports.results {
		b := bar{name: transportStops[i].path, value: result.stalled, current: i == p.transports.stop}
		if result.measured {
			b.reading = netstatus.Percent(result.stalled) + " stalled"
		}
		bars = append(bars, b)
	}
	return bars
}

// drawBars draws results at the top of an area, and takes their room and a gap from it.
// A full bar stands for the largest value, or for minFull if that is more.
func drawBars(c *gfx.Canvas, area *geom.Rect, bars []bar, minFull, gap float64) {
	const nameWidth, readingWidth = 70, 74
	full := minFull
	for _, b := range bars {
		full = max(full, b.value)
	}
	r := carve.Top(area, min(area.H, barHeight*float64(len(bars))), gap)
	height := r.H / float64(len(bars))
	for _, b := range bars {
		row := carve.Top(&r, height-4, 4)
		color := gfx.Dim
		if b.current {
			color = gfx.Cyan
		}
		c.Text(b.name, leftOf(carve.Left(&row, nameWidth, 0)), strong.In(color))
		track := carve.Left(&row, row.W-readingWidth, 0)
		c.Rect(track, plotColor)
		if b.reading != "" {
			track.W = max(2, track.W*b.value/full)
			c.Gradient(track, color.Fade(0.35), color)
			c.Text(b.reading, rightOf(row), strong.Aligned(gfx.Right))
		}
	}
}
