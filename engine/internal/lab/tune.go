package lab

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
)

// answerTime is how long, in seconds, the server has to take up a change, over any link.
const answerTime = 4.0

var (
	rounds = []float64{20, 40, 60, 80, 100, 160, 200, 300, 500, 1000} // milliseconds
	// The first of the profiles leaves the link as it was dialled.
	profiles = append([]string{"as it is"}, link.Names()...)
)

// editor is the tuning as the player has asked for it, which runs ahead of the server's.
type editor struct {
	original, tuning vfcnet.Tuning
	awaited          float64 // until when, on the lab's clock
}

func (e *editor) hear(reported vfcnet.Tuning, now float64) {
	if now >= e.awaited {
		e.tuning = reported
	}
}

func (l *Lab) tune(t vfcnet.Tuning) {
	l.editor.tuning = t
	l.editor.awaited = l.clock + answerTime
	l.client.Tune(t)
}

// turned returns the index a step on from another, round a list.
func turned(index, step, count int) int { return (max(0, index) + step + count) % count }

func (l *Lab) tuneButtons() []ui.Button {
	t := l.editor.tuning
	network := ui.Stepper("Link", profiles[l.profile], func(step int) {
		l.profile = turned(l.profile, step, len(profiles))
		if profile, err := link.Parse(profiles[l.profile]); err == nil {
			l.link.Set(&profile)
		} else {
			l.link.Set(nil)
		}
	})
	save := ui.Button{Label: "Save as a φ file", Do: l.save}
	if !l.controls() {
		return []ui.Button{network, save}
	}
	model := ui.Stepper("Model", t.Model, func(step int) {
		models := l.game.AllModels()
		i := slices.IndexFunc(models, func(m phi.Model) bool { return m.Name() == t.Model })
		t.Model = models[turned(i, step, len(models))].Name()
		l.tune(t)
	})
	round := ui.Stepper("Round", fmt.Sprintf("%d ms", t.Round.Milliseconds()), func(step int) {
		t.Round = time.Duration(stepAlong(rounds, float64(t.Round.Milliseconds()), step)) * time.Millisecond
		l.tune(t)
	})
	return []ui.Button{model, round, network, save, {Label: "Undo all tuning", Do: func() { l.tune(l.editor.original) }}}
}

func (l *Lab) save() {
	t := l.editor.tuning
	file := phifile.File{Phi: t.Phi, Precision: l.report.Precision, Round: t.Round}
	if model, err := phi.ModelNamed(t.Model); err == nil { // A file can name only a built-in one.
		file.Model = model
	}
	if where, err := keep(fileStem(l.game.Name), file.Bytes()); err != nil {
		l.tell("The φ file could not be saved: "+err.Error()+".", gfx.Red)
	} else {
		l.tell("Saved "+where+". Load it with --phi.", gfx.Green)
	}
}

// fileStem keeps what any file system takes of a game's name.
func fileStem(game string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|.`, r) {
			return '-'
		}
		return r
	}, game)
}
