package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The pages that open over a screen, and the text fields that open over either.
const (
	profilePage screen = "profile"
	playersPage screen = "players"
	optionsPage screen = "options"
	gamesPage   screen = "games"
	invitePage  screen = "invite"

	chatField     screen = "chat"
	nameField     screen = "name"
	passwordField screen = "password"
)

// passwordLimit is the length of the longest password that a player can set, in characters.
const passwordLimit = 32

var colorNames = [vfcnet.Colors]string{"Sky", "Amber", "Jade", "Rose", "Lemon", "Cobalt", "Flame", "White"}

func (m *Match) opener(label string, page screen) ui.Button {
	return ui.Button{Label: label, Do: func() {
		m.page = page
		m.pageMenu = ui.Menu{}
	}}
}

func (m *Match) closePage() { m.page = "" }

func (m *Match) edit(name screen, field ui.Field) {
	m.typing = name
	m.field = &field
}

func (m *Match) describePage(s *sheet, app *App) {
	switch m.page {
	case profilePage:
		s.head("Profile", gfx.Cyan)
	case playersPage:
		s.head("Players", gfx.Cyan)
		s.remark(m.occupancy(), gfx.Dim)
	case optionsPage:
		s.head("Options", gfx.Cyan)
		if m.screen == inMenu {
			s.remark("All but the last three apply from the next start.", gfx.Dim)
		}
	case gamesPage:
		s.head("Another game", gfx.Cyan)
		s.remark("Everyone comes along to its lobby.", gfx.Dim)
	default:
		s.head("Invite", gfx.Cyan)
		s.add(invitePoster{m, app.Screen})
	}
	s.add(&m.pageMenu)
}

// pageButtons returns the buttons of the open page. The last one goes back.
func (m *Match) pageButtons(app *App) (buttons []ui.Button) {
	switch m.page {
	case profilePage:
		buttons = m.profileButtons(app)
	case playersPage:
		buttons = m.playerButtons()
	case optionsPage:
		buttons = m.optionButtons()
	case gamesPage:
		for _, game := range m.otherGames() {
			buttons = append(buttons, ui.Button{Label: game.Title, Do: func() { m.client.ChooseGame(game.Name); m.closePage() }})
		}
	case invitePage:
		buttons = when(len(m.Invite) > 1, ui.Button{Label: "Another address", Do: func() { m.invitation.chosen++ }})
	default:
		return nil
	}
	return append(buttons, ui.Button{Label: "Back", Do: m.closePage})
}

// turned returns the index a step on from another, round a list.
func turned(index, step, count int) int { return (max(0, index) + step + count) % count }

func (m *Match) profileButtons(app *App) []ui.Button {
	self := m.self()
	teams := m.client.Status().Teams
	rename := func(name string) {
		name = strings.TrimSpace(name)
		if name != "" {
			m.join.Name = name
			m.client.SetProfile(name, self.Color, self.Team)
			app.Change(func(s *settings.Settings) { s.Name = name })
		}
	}
	name := ui.Button{Label: "Name", Value: self.Name, Do: func() {
		m.edit(nameField, ui.Field{Title: "Your name", Text: self.Name, Limit: vfcnet.MaxNameLength, Done: rename})
	}}
	color := ui.Stepper("Colour", colorNames[self.Color], func(step int) { m.client.SetProfile(self.Name, m.freeColor(step), self.Team) })
	color.Color = gfx.PlayerColor(self.Color)
	team := ui.Stepper("Team", cmp.Or(teamLetter(self.Team), "Any"), func(step int) {
		m.client.SetProfile(self.Name, self.Color, turned(self.Team, step, teams+1))
	})
	return append([]ui.Button{name, color}, when(teams > 0, team)...)
}

// freeColor returns the next colour that no other person has, or else the player's own.
func (m *Match) freeColor(step int) int {
	own := m.self().Color
	for color := turned(own, step, vfcnet.Colors); color != own; color = turned(color, step, vfcnet.Colors) {
		if !slices.ContainsFunc(m.client.Members(), func(other vfcnet.Member) bool { return !other.Bot && other.Color == color }) {
			return color
		}
	}
	return own
}

func (m *Match) playerButtons() []ui.Button {
	buttons := when(m.client.Game().NewBot != nil, ui.Button{Label: "Add bot", Do: m.client.AddBot})
	for _, member := range m.client.Members() {
		verb := "Kick "
		if member.Bot {
			verb = "Remove "
		}
		kick := ui.Button{Label: verb + member.Name, Color: gfx.PlayerColor(member.Color), Do: func() { m.client.Kick(member.Seat) }}
		buttons = append(buttons, when(member.Seat != m.client.Seat(), kick)...)
	}
	return buttons
}

// optionButtons lets the leader step through the choices for the next start.
func (m *Match) optionButtons() []ui.Button {
	status := m.client.Status()
	game := m.client.Game()
	change := m.opener("Game", gamesPage)
	change.Value = game.Title
	buttons := when(m.screen == inLobby && len(m.otherGames()) > 0, change)
	for _, option := range game.Options {
		i := slices.IndexFunc(option.Choices, func(c vfcnet.Choice) bool { return c.Name == status.Setup.Options[option.Name] })
		buttons = append(buttons, ui.Stepper(option.Title, option.Choices[max(0, i)].Title, func(step int) {
			m.client.Choose(option.Name, option.Choices[turned(i, step, len(option.Choices))].Name)
		}))
	}
	model := ui.Stepper("Model", status.Model, func(step int) {
		models := m.client.Game().AllModels()
		i := slices.IndexFunc(models, func(model phi.Model) bool { return model.Name() == status.Model })
		m.client.ChooseModel(models[turned(i, step, len(models))].Name())
	})
	password := ui.Button{Label: "Password", Value: "Off", Do: func() {
		m.edit(
			passwordField,
			ui.Field{Title: "Set a password", Hint: "Leave it empty to let anyone in", Limit: passwordLimit, Done: m.client.SetPassword},
		)
	}}
	if status.Locked {
		password.Value = "On"
	}
	fair := toggle("Fair play-out", status.Fair, func() { m.client.ChooseFair(!status.Fair) })
	lab := toggle("Allow the lab", status.Lab, func() { m.client.AllowLab(!status.Lab) })
	return append(buttons, model, fair, lab, password)
}

// otherGames returns those that both the server and this client can switch to.
func (m *Match) otherGames() []*vfcnet.Game {
	return slices.DeleteFunc(slices.Clone(m.join.Games), func(game *vfcnet.Game) bool {
		return game == m.client.Game() || !slices.Contains(m.client.Status().Games, game.Name)
	})
}

func (m *Match) askPassword() {
	m.editPassword(m.join.Password, func(password string) {
		m.join.Password = password
		m.connect()
	})
}

// editPassword asks for the match's password, after the server has refused one.
func (m *Match) editPassword(refused string, done func(password string)) {
	title, hint := "Password", "This match is locked"
	if refused != "" {
		title, hint = "Wrong password", "Try again, or ask the leader"
	}
	// A command line's password may be longer than passwordLimit.
	m.edit(passwordField, ui.Field{Title: title, Hint: hint, Secret: true, Done: done})
}
