package engine

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/internal/scoreboard"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// playScreen is the game in play. It has no menu, and draws only the scoreboard, while its key is held.
type playScreen struct{}

func (playScreen) name() screenName { return playing }

func (playScreen) buttons(*Match, *App) []ui.Button { return nil }

func (playScreen) handleInput(m *Match, app *App) bool {
	menuPressed := m.keys.Pressed(toggleMenu)
	if view, ok := m.play.view.(Canceller); ok && menuPressed && view.Cancel() {
		return true
	}
	switch {
	case menuPressed || tappedIcon(&app.Input, menuButton(m.play.lab.Field(app.Screen))):
		m.nav.show(menuScreen{})
	case m.keys.Pressed(openChat) && !m.conn.Alone() && !m.play.stage.usesKey(ebiten.KeyEnter):
		openChatField(m)
	default:
		return false
	}
	return true
}

func (playScreen) draw(m *Match, app *App, c *gfx.Canvas, _ *ui.Menu) {
	if !m.keys.Held(showScores) {
		return
	}
	d := dialog.New(app.Screen, "Scores", gfx.Cyan)
	d.Add(scoreboard.Full(m.conn.Client, d.Body), m.status())
	d.Draw(c)
}
