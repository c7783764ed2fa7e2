package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/cycle"
	"github.com/vfc-arcade/arcade/engine/internal/rebind"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// rebindTime is the seconds for which a new key or button is awaited.
const rebindTime = 8.0

// controlsScene rebinds one game's keys or buttons at a time.
type controlsScene struct {
	page    Page
	games   []Game
	game    int
	device  input.Device
	message ui.Label // how the last change went

	action  input.Action // the one that is being rebound
	waiting float64      // seconds left to press its new control
	cancel  ui.Menu
}

func newControls(app *App, games []Game) *controlsScene {
	s := &controlsScene{games: games}
	if app.Input.Device == input.Gamepad {
		s.device = input.Gamepad
	}
	return s
}

func (s *controlsScene) Name() string {
	if s.waiting > 0 {
		return "rebind"
	}
	return "controls"
}

func (s *controlsScene) Close() {}

func (s *controlsScene) Update(app *App, dt float64) {
	if s.waiting > 0 {
		s.await(app, dt)
		return
	}
	game := s.games[s.game]
	buttons := []ui.Button{
		ui.Stepper("Game", game.Rules.Title, func(step int) {
			s.game = cycle.Step(s.game, step, len(s.games))
			s.message = ui.Label{}
		}),
		ui.Stepper("Device", s.device.String(), func(int) {
			if s.device == input.Keyboard {
				s.device = input.Gamepad
			} else {
				s.device = input.Keyboard
			}
			s.message = ui.Label{}
		}),
	}
	for i, binding := range app.boundKeymap(game).Bindings {
		title := rebind.Title(game.keymap(), binding.Action)
		if title != "" && len(rebind.Controls(game.keymap().Bindings[i], s.device)) > 0 {
			buttons = append(buttons, ui.Button{Label: title, Value: s.labels(binding), Do: func() { s.ask(binding.Action) }})
		}
	}
	s.page.Update(app, dt, append(buttons, ui.Button{Label: "Reset", Do: func() { s.reset(app) }}))
}

func (s *controlsScene) labels(binding input.Binding) string {
	var labels []string
	for _, control := range rebind.Controls(binding, s.device) {
		labels = append(labels, control.Label())
	}
	return cmp.Or(strings.Join(slices.Compact(labels), " or "), "None")
}

func (s *controlsScene) showMessage(text string, color gfx.Color) {
	s.message = ui.Label{Text: text, Style: gfx.Small.In(color)}
}

func (s *controlsScene) reset(app *App) {
	prefix := rebind.SavedPrefix(s.games[s.game].Rules.Name, s.device)
	app.Change(func(s *settings.Settings) {
		maps.DeleteFunc(s.Controls, func(name, _ string) bool { return strings.HasPrefix(name, prefix) })
	})
	s.showMessage("These controls are back to their defaults.", gfx.Green)
}

func (s *controlsScene) ask(action input.Action) {
	s.action = action
	s.waiting = rebindTime
	s.message = ui.Label{}
	s.cancel = ui.Menu{Buttons: []ui.Button{{Label: "Cancel", Do: func() {
		s.waiting = 0
		s.message = ui.Label{}
	}}}}
}

// await takes the next key or button. B can be bound like any other, so while a
// button is awaited it is Start that cancels.
func (s *controlsScene) await(app *App, dt float64) {
	s.waiting -= dt
	control, pressed := rebind.Pressed(&app.Input, s.device)
	switch {
	case control == rebind.Key(ebiten.KeyEscape),
		slices.Contains(app.Input.Pad.Pressed, ebiten.StandardGamepadButtonCenterRight),
		!pressed && ui.BackPressed(&app.Input):
		s.cancel.Back(app.Sound)
	case pressed:
		s.rebind(app, control)
	default:
		s.cancel.Update(&app.Input, app.Sound)
	}
}

func (s *controlsScene) rebind(app *App, control rebind.Control) {
	game := s.games[s.game]
	keymap := app.boundKeymap(game)
	keymap.Reserved.Keys = append(slices.Clone(keymap.Reserved.Keys), ebiten.KeyF11)
	for _, binding := range matchKeys.Bindings {
		keymap.Reserved.Keys = slices.Concat(keymap.Reserved.Keys, binding.Keys)
		keymap.Reserved.Pad = slices.Concat(keymap.Reserved.Pad, binding.Pad)
	}
	save, takenFrom, err := rebind.Plan(keymap, game.Rules.Name, s.action, control)
	if err != nil {
		s.waiting = rebindTime
		s.showMessage(err.Error()+". Try another.", gfx.Gold)
		return
	}
	app.Change(func(s *settings.Settings) { maps.Copy(s.Controls, save) })
	s.waiting = 0
	s.showMessage(fmt.Sprintf("%s is now on %s.", rebind.Title(keymap, s.action), control.Label()), gfx.Green)
	for _, binding := range app.boundKeymap(game).Bindings {
		if takenFrom != "" && rebind.Title(keymap, binding.Action) == takenFrom {
			s.showMessage(fmt.Sprintf("%s was taken from %s, which is now on %s.", control.Label(), takenFrom, s.labels(binding)), gfx.Gold)
		}
	}
}

func (s *controlsScene) Draw(app *App, c *gfx.Canvas) {
	message := s.message
	hint := func(text string) {
		if message.Text == "" {
			message = ui.Label{Text: text, Style: gfx.Small.In(gfx.Dim)}
		}
	}
	if s.waiting <= 0 {
		hint("Choose an action to rebind it.")
		s.page.Menu.Columns = 1
		if app.Screen.X > app.Screen.Y {
			s.page.Menu.Columns = 2
		}
		s.page.Draw(app, c, "Controls", message)
		return
	}
	wanted := "key"
	escape := "Esc"
	if s.device == input.Gamepad {
		wanted = "gamepad button"
		escape = "Start"
	}
	hint(escape + " cancels.")
	app.DrawSky(c)
	ui.Panel{Width: 420, Accent: gfx.Cyan, Widgets: []ui.Widget{
		ui.Label{Text: strings.ToUpper(rebind.Title(s.games[s.game].keymap(), s.action)), Style: gfx.Heading},
		ui.Label{Text: "Press a " + wanted + ".", Style: gfx.Body},
		message,
		ui.Progress{To: s.waiting / rebindTime, Color: gfx.Cyan},
		&s.cancel,
	}}.Draw(c, app.Screen)
}
