package lab

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/cycle"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
)

var roundLengths = []float64{20, 40, 60, 80, 100, 160, 200, 300, 500, 1000} // milliseconds

// tunePage changes the model and the length of a round, leads to the linkPage, and saves the tuning.
type tunePage struct {
	monitor  *monitor
	tuner    *tuner
	toast    *toast
	linkPage *linkPage
}

func (p *tunePage) buttons() []ui.Button {
	network := ui.Button{Label: "Link and stalls", Value: p.linkPage.network.linkName(), Do: func() { p.linkPage.open = true }}
	save := ui.Button{Label: "Save as a φ file", Do: p.save}
	if !p.monitor.canTune() {
		return []ui.Button{network, save}
	}
	t := p.tuner.tuning
	model := ui.Stepper("Model", t.Model, func(step int) {
		models := p.monitor.game.AllModels()
		i := slices.IndexFunc(models, func(m phi.Model) bool { return m.Name() == t.Model })
		p.tuner.requestModel(models[cycle.Step(i, step, len(models))].Name())
	})
	round := ui.Stepper("Round", fmt.Sprintf("%d ms", t.Round.Milliseconds()), func(step int) {
		t.Round = time.Duration(nextValue(roundLengths, float64(t.Round.Milliseconds()), step)) * time.Millisecond
		p.tuner.request(t)
	})
	undo := ui.Button{Label: "Undo all tuning", Do: func() { p.tuner.request(p.tuner.original) }}
	return []ui.Button{model, round, network, save, undo}
}

func (p *tunePage) save() {
	t := p.tuner.tuning
	file := phifile.File{Phi: t.Phi, Precision: p.monitor.report.Precision, Round: t.Round}
	if model, err := phi.ModelNamed(t.Model); err == nil { // A file can name only a built-in model.
		file.Model = model
	}
	where, err := saveFile(fileStem(p.monitor.game.Name), file.Bytes())
	if err != nil {
		p.toast.show("The φ file could not be saved: "+err.Error()+".", gfx.Red)
		return
	}
	p.toast.show("Saved "+where+". Load it with --phi.", gfx.Green)
}

func (p *tunePage) draw(c *gfx.Canvas, body geom.Rect, f pageFrame) {
	drawControls(c, &body, f, p.monitor)
	if body.H > 150 {
		p.monitor.graphs().drawErrors(c, body)
	}
}

// fileStem replaces the characters of a game's name that some file system would refuse.
func fileStem(game string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|.`, r) {
			return '-'
		}
		return r
	}, game)
}
