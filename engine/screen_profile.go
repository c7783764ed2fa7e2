package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/connection"
	"github.com/vfc-arcade/arcade/engine/internal/cycle"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/internal/roster"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

var colorNames = [vfcnet.Colors]string{"Sky", "Amber", "Jade", "Rose", "Lemon", "Cobalt", "Flame", "White"}

// profilePage lets a player choose a name, a colour and a team.
type profilePage struct{}

func (profilePage) name() screenName { return "profile" }

func (profilePage) buttons(m *Match, app *App) []ui.Button {
	self := m.conn.Self()
	teams := m.conn.Status().Teams
	rename := func(name string) {
		name = strings.TrimSpace(name)
		if name != "" {
			m.conn.Request.Name = name
			m.conn.SetProfile(name, self.Color, self.Team)
			app.Change(func(s *settings.Settings) { s.Name = name })
		}
	}
	name := ui.Button{Label: "Name", Value: self.Name, Do: func() {
		m.nav.openField(nameField, ui.Field{Title: "Your name", Text: self.Name, Limit: vfcnet.MaxNameLength, Done: rename})
	}}
	color := ui.Stepper("Colour", colorNames[self.Color], func(step int) {
		m.conn.SetProfile(self.Name, nextFreeColor(m.conn, step), self.Team)
	})
	color.Color = gfx.PlayerColor(self.Color)
	team := ui.Stepper("Team", cmp.Or(roster.TeamLetter(self.Team), "Any"), func(step int) {
		m.conn.SetProfile(self.Name, self.Color, cycle.Step(self.Team, step, teams+1))
	})
	list := buttonList{name, color}
	list.addIf(teams > 0, team)
	return list
}

// nextFreeColor returns the next colour that no other person has, or else the player's own.
func nextFreeColor(conn *connection.Connection, step int) int {
	own := conn.Self().Color
	for color := cycle.Step(own, step, vfcnet.Colors); color != own; color = cycle.Step(color, step, vfcnet.Colors) {
		hasColor := func(other vfcnet.Member) bool { return !other.Bot && other.Color == color }
		if !slices.ContainsFunc(conn.Members(), hasColor) {
			return color
		}
	}
	return own
}

func (profilePage) draw(_ *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	d := dialog.New(app.Screen, "Profile", gfx.Cyan)
	d.Add(menu)
	d.Draw(c)
}
