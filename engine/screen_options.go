package engine

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/cycle"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// maxPasswordLength is the longest password that the leader can set here, in characters.
const maxPasswordLength = 32

// optionsPage lets the leader choose the options for the next start.
type optionsPage struct {
	offersGames bool // it has a button that changes the game
	duringPlay  bool
}

func (optionsPage) name() screenName { return "options" }

func (p optionsPage) buttons(m *Match, app *App) []ui.Button {
	client := m.conn.Client
	status := client.Status()
	var list buttonList
	if p.offersGames && len(m.conn.OtherGames()) > 0 {
		changeGame := m.nav.pageButton("Game", gamesPage{})
		changeGame.Value = client.Game().Title
		list.add(changeGame)
	}
	for _, option := range client.Game().Options {
		list.add(optionStepper(client, option))
	}
	list.add(modelStepper(client))
	list.add(transportSetting(app))
	list.add(toggleButton("Fair play-out", status.Fair, func() { client.ChooseFair(!status.Fair) }))
	list.add(toggleButton("Allow the lab", status.Lab, func() { client.AllowLab(!status.Lab) }))
	list.add(passwordButton(client, &m.nav))
	return list
}

func optionStepper(client *vfcnet.Client, option vfcnet.Option) ui.Button {
	chosen := client.Status().Setup.Options[option.Name]
	i := max(0, slices.IndexFunc(option.Choices, func(c vfcnet.Choice) bool { return c.Name == chosen }))
	return ui.Stepper(option.Title, option.Choices[i].Title, func(step int) {
		client.Choose(option.Name, option.Choices[cycle.Step(i, step, len(option.Choices))].Name)
	})
}

func modelStepper(client *vfcnet.Client) ui.Button {
	chosen := client.Status().Model
	return ui.Stepper("Model", chosen, func(step int) {
		models := client.Game().AllModels()
		i := slices.IndexFunc(models, func(model phi.Model) bool { return model.Name() == chosen })
		client.ChooseModel(models[cycle.Step(i, step, len(models))].Name())
	})
}

func passwordButton(client *vfcnet.Client, nav *navigator) ui.Button {
	field := ui.Field{Title: "Set a password", Hint: "Leave it empty to let anyone in", Limit: maxPasswordLength, Done: client.SetPassword}
	button := ui.Button{Label: "Password", Value: "Off", Do: func() { nav.openField(passwordField, field) }}
	if client.Status().Locked {
		button.Value = "On"
	}
	return button
}

func (p optionsPage) draw(_ *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	d := dialog.New(app.Screen, "Options", gfx.Cyan)
	if p.duringPlay {
		d.AddNote("All but the last four apply from the next start.", gfx.Dim)
	}
	d.Add(menu)
	d.Draw(c)
}

// gamesPage lets the leader move everyone to another game.
type gamesPage struct{}

func (gamesPage) name() screenName { return "games" }

func (gamesPage) buttons(m *Match, _ *App) []ui.Button {
	var list buttonList
	for _, game := range m.conn.OtherGames() {
		list.add(ui.Button{Label: game.Title, Do: func() {
			m.conn.ChooseGame(game.Name)
			m.nav.closePage()
		}})
	}
	return list
}

func (gamesPage) draw(_ *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	d := dialog.New(app.Screen, "Another game", gfx.Cyan)
	d.AddNote("Everyone comes along to its lobby.", gfx.Dim)
	d.Add(menu)
	d.Draw(c)
}
