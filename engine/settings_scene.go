package engine

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// scales are the steps of the interface's scale, in per cent.
var scales = []int{settings.MinScale, 85, 100, 125, 150, 175, settings.MaxScale}

var sampleSound = sound.NewEffect(sound.Tone{Wave: sound.Saw, From: 900, To: 200, Length: 0.2, Gain: 0.4})

type settingsScene struct {
	page  Page
	games []Game
}

// NewSettings returns the scene in which the player changes the settings, and
// the controls of the games. It pops itself.
//
// Its names for the probe are "settings", "name", "controls" and "rebind".
func NewSettings(games []Game) Scene { return &settingsScene{games: games} }

func (s *settingsScene) Name() string {
	if s.page.Field != nil {
		return "name"
	}
	return "settings"
}

func (s *settingsScene) Close() {}

func (s *settingsScene) Draw(app *App, c *gfx.Canvas) { s.page.Draw(app, c, "Settings") }

func (s *settingsScene) Update(app *App, dt float64) {
	now := app.Settings
	buttons := []ui.Button{
		{Label: "Name", Value: cmp.Or(now.Name, "Player"), Do: func() { s.askName(app) }},
		volumeSlider(app, "Volume", func(s *settings.Settings) *int { return &s.Volume }, false),
		volumeSlider(app, "Effects", func(s *settings.Settings) *int { return &s.WorldVolume }, true),
		volumeSlider(app, "Alerts", func(s *settings.Settings) *int { return &s.SignalVolume }, false),
		settingSwitch(app, "Full screen", now.FullScreen, func(s *settings.Settings) { s.FullScreen = !now.FullScreen }),
		scaleStepper(app),
		settingSwitch(app, "Shake and flashes", !now.Calm, func(s *settings.Settings) { s.Calm = !now.Calm }),
		settingSwitch(app, "Thin client", now.Thin, func(s *settings.Settings) { s.Thin = !now.Thin }),
		transportSetting(app),
	}
	if len(s.games) > 0 {
		buttons = append(buttons, ui.Button{Label: "Controls", Do: func() { app.Push(newControls(app, s.games)) }})
	}
	s.page.Update(app, dt, buttons)
}

func (s *settingsScene) askName(app *App) {
	s.page.Field = &ui.Field{
		Title: "Your name", Hint: "What other players see", Text: app.Settings.Name, Limit: vfcnet.MaxNameLength,
		Done: func(name string) { app.Change(func(s *settings.Settings) { s.Name = strings.TrimSpace(name) }) },
	}
}

// volumeSlider returns the slider for one volume. With sample, it plays a sound at the new volume,
// which is needed when the menu's own click does not follow that volume.
func volumeSlider(app *App, label string, volume func(*settings.Settings) *int, sample bool) ui.Button {
	return ui.Slider(label, float64(*volume(&app.Settings))/settings.MaxVolume, func(level float64) {
		app.Change(func(s *settings.Settings) { *volume(s) = int(math.Round(level * settings.MaxVolume)) })
		if sample {
			app.Sound.PlayAt(sampleSound, geom.Vec{})
		}
	})
}

func settingSwitch(app *App, label string, on bool, flip func(*settings.Settings)) ui.Button {
	return toggleButton(label, on, func() { app.Change(flip) })
}

func transportSetting(app *App) ui.Button {
	return netstatus.TransportStepper(app.Settings.Transport, func(transport vfcnet.Transport) {
		app.Change(func(s *settings.Settings) { s.Transport = transport })
	})
}

func scaleStepper(app *App) ui.Button {
	return ui.Stepper("Interface", strconv.Itoa(app.Settings.Scale)+"%", func(step int) {
		i, exact := slices.BinarySearch(scales, app.Settings.Scale)
		if exact || step < 0 {
			i += step
		}
		app.Change(func(s *settings.Settings) { s.Scale = scales[max(0, min(i, len(scales)-1))] })
	})
}
