package engine

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
)

const (
	toggleMenu input.Action = iota
	showScores
	openChat
)

var matchKeys = input.Keymap{Bindings: []input.Binding{
	{
		Action: showScores, Name: "Scores", Keys: []ebiten.Key{ebiten.KeyTab},
		Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonCenterLeft},
	},
	{
		Action: toggleMenu, Name: "Menu", Keys: []ebiten.Key{ebiten.KeyEscape},
		Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonCenterRight},
	},
	{Action: openChat, Keys: []ebiten.Key{ebiten.KeyEnter}},
}}

// takeInput gives the devices to whatever is in front. On a screen, Back goes to
// the last button, which leaves: a stray Escape should not end a match by itself.
func (m *Match) takeInput(app *App, dt float64) {
	back := ui.BackPressed(&app.Input) || m.keys.Pressed(toggleMenu)
	switch {
	case m.field != nil:
		if !m.field.Update(&app.Input, app.Sound, dt) {
			m.field = nil
			m.typing = ""
		}
	case m.guard > 0:
	case m.page != "" && back:
		m.closePage()
	case m.page != "":
		m.pageMenu.Update(&app.Input, app.Sound)
	case m.screen == playing:
		m.takePlayInput(app)
	case m.screen == inMenu && back:
		m.show(playing)
	case back:
		m.menu.Back(app.Sound)
	default:
		m.menu.Update(&app.Input, app.Sound)
	}
}

func (m *Match) takePlayInput(app *App) {
	if view, ok := m.view.(Canceller); ok && m.keys.Pressed(toggleMenu) && view.Cancel() {
		return
	}
	at, tapped := ui.Tap(&app.Input)
	switch {
	case m.keys.Pressed(toggleMenu) || tapped && geom.Centred(menuButton(m.lab.Field(app.Screen)).Centre(), ui.TargetSize, ui.TargetSize).Contains(at):
		m.show(inMenu)
	case m.keys.Pressed(openChat) && !m.alone() && !m.stage.bound(ebiten.KeyEnter):
		m.writeChat()
	}
}
