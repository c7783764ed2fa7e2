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

// tour steps the match through the models.
type tour struct {
	stop   int    // counted from 1, or 0 when it is not under way
	before string // the model to go back to
	// since is the first report under this stop's model, and from the first that counts.
	since, from *vfcnet.Lab
	rates       [len(stops)]float64 // bytes a second, on the wire
}

func (l *Lab) goTo(stop int) {
	t := l.editor.tuning
	if l.tour.stop == 0 {
		l.tour = tour{before: t.Model}
	}
	l.tour.stop, l.tour.since, l.tour.from, t.Model = stop, nil, nil, stops[stop-1].model.Name()
	l.tune(t)
}

func (l *Lab) endTour() {
	if t := l.editor.tuning; l.tour.stop > 0 && l.controls() {
		t.Model = l.tour.before
		l.tune(t)
	}
	l.tour.stop = 0
}

func (l *Lab) followTour() {
	switch t, r := &l.tour, l.report; {
	case !l.controls():
		t.stop = 0
	case t.stop == 0 || r.Tuning.Model != stops[t.stop-1].model.Name():
	case t.since == nil || r.Tick < t.since.Tick:
		t.since = r
		t.from = nil
	case t.from == nil && r.Tick >= t.since.Tick+settleTicks:
		t.from = r
	case t.from != nil && r.Tick >= t.from.Tick+settleTicks:
		t.rates[t.stop-1] = float64(r.WireBytes-t.from.WireBytes) / (float64(r.Tick-t.from.Tick) * vfcnet.TickSeconds)
	}
}

func (l *Lab) tourButtons() []ui.Button {
	switch stop := l.tour.stop; {
	case !l.controls():
		return nil
	case stop == 0:
		return []ui.Button{{Label: "Start the tour", Color: gfx.Green, Do: func() { l.goTo(1) }}}
	case stop == len(stops):
		return []ui.Button{{Label: "Finish", Color: gfx.Green, Do: l.endTour}}
	default:
		return []ui.Button{{Label: "Next: " + stops[stop].model.Name(), Do: func() { l.goTo(stop + 1) }}}
	}
}

func (l *Lab) drawTour(c *gfx.Canvas, r geom.Rect, p *plan, lens gfx.Lens) {
	title, sentence := "A tour of the models", tourIntroduction
	if stop := l.tour.stop; stop > 0 {
		title = fmt.Sprintf("%d of %d: %s", stop, len(stops), stops[stop-1].model.Name())
		sentence = stops[stop-1].sentence
	} else if !l.controls() {
		sentence = l.withheld()
	}
	l.menu.Draw(c, carve.Bottom(&r, ui.ButtonHeight, p.gap))
	c.Text(title, leftOf(carve.Top(&r, 20, 3)), gfx.Style{Size: 17, Bold: true, Color: gfx.Cyan})
	lines := 3.0
	if r.W < 320 {
		lines = 4
	}
	paragraph(c, new(carve.Top(&r, lines*gfx.Small.LineHeight(), p.gap/2)), sentence, gfx.Small)
	l.drawRates(c, carve.Top(&r, min(r.H, 88), p.gap))
	if r.H > 120 && !l.enlarged {
		l.drawChart(c, fit(r, l.world.Space().Size), lens)
	}
}

// drawRates draws what each model has cost on this tour.
func (l *Lab) drawRates(c *gfx.Canvas, r geom.Rect) {
	most := 1.0
	height := r.H / float64(len(stops))
	for _, bytes := range l.tour.rates {
		most = max(most, bytes)
	}
	for i, bytes := range l.tour.rates {
		row := carve.Top(&r, height-4, 4)
		color := gfx.Dim
		if i+1 == l.tour.stop {
			color = gfx.Cyan
		}
		c.Text(stops[i].model.Name(), leftOf(carve.Left(&row, 64, 0)), strong.In(color))
		bar := carve.Left(&row, row.W-66, 0)
		c.Rect(bar, plotColor)
		if bytes > 0 {
			bar.W = max(2, bar.W*bytes/most)
			c.Gradient(bar, color.Fade(0.35), color)
			c.Text(rate(bytes), rightOf(row), strong.Aligned(gfx.Right))
		}
	}
}
