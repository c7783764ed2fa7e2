package engine

import (
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// menuScreen is the menu over a game in play. The match pauses for it only if the player is alone.
type menuScreen struct{}

func (menuScreen) name() screenName { return inMenu }

// enter runs when the player joins a match that is paused. Leaving the menu must then resume it.
func (menuScreen) enter(m *Match, _ *App) { m.pauser.AssumePaused() }

func (menuScreen) handleInput(m *Match, app *App) bool {
	if !backPressed(m.keys, &app.Input) {
		return false
	}
	m.nav.show(playScreen{})
	return true
}

func (s menuScreen) buttons(m *Match, app *App) []ui.Button {
	resume := func() { m.nav.show(playScreen{}) }
	restart := func() {
		m.conn.Restart()
		resume()
	}
	openLab := func() {
		m.play.lab.Open(app.Input.Device != input.Touch)
		resume()
	}
	var list buttonList
	list.add(ui.Button{Label: "Resume", Do: resume})
	list.add(seatButtons(m.conn)...)
	list.addIf(!m.conn.Alone(), chatButton(m))
	if m.conn.Leads() {
		list.add(m.nav.pageButton("Options", optionsPage{duringPlay: true}))
		list.add(ui.Button{Label: s.restartLabel(m.play.stage.World), Do: restart})
		list.add(m.nav.pageButton("Players", playersPage{}))
	}
	list.addIf(m.invitation.Count() > 0, m.nav.pageButton("Invite", invitePage{}))
	list.add(ui.Button{Label: "Network lab", Do: openLab})
	list.add(ui.Button{Label: "Settings", Do: func() { app.Push(NewSettings(m.games)) }})
	list.add(leaveButton(app))
	return list
}

// restartLabel tells the leader if an option has changed since the world was started.
func (menuScreen) restartLabel(world *vfcnet.View) string {
	for name, choice := range world.Client().Status().Setup.Options {
		if world.Setup().Options[name] != choice {
			return "Restart to apply"
		}
	}
	return "Restart"
}

func (menuScreen) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	stage := m.play.stage
	var d *dialog.Dialog
	if m.conn.Status().Paused {
		d = dialog.New(app.Screen, "Paused", gfx.Cyan)
	} else {
		d = dialog.New(app.Screen, stage.game.Rules.Title, gfx.Cyan)
		d.AddNote("The match goes on while this menu is open.", gfx.Gold)
	}
	if !d.Short {
		d.Add(controlPrompts(stage, false))
	}
	menu.Columns = d.MenuColumns()
	d.Add(m.status(), menu)
	d.Draw(c)
}
