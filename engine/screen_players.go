package engine

import (
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/internal/roster"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// playersPage lets the leader add bots and remove members.
type playersPage struct{}

func (playersPage) name() screenName { return "players" }

func (playersPage) buttons(m *Match, _ *App) []ui.Button {
	var list buttonList
	list.addIf(m.conn.Game().NewBot != nil, ui.Button{Label: "Add bot", Do: m.conn.AddBot})
	for _, member := range m.conn.Members() {
		verb := "Kick "
		if member.Bot {
			verb = "Remove "
		}
		kick := ui.Button{Label: verb + member.Name, Color: gfx.PlayerColor(member.Color), Do: func() { m.conn.Kick(member.Seat) }}
		list.addIf(member.Seat != m.conn.Seat(), kick)
	}
	return list
}

func (playersPage) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	d := dialog.New(app.Screen, "Players", gfx.Cyan)
	d.AddNote(roster.Occupancy(m.conn.Client), gfx.Dim)
	d.Add(menu)
	d.Draw(c)
}

// invitePage shows the address and the QR code at which others join.
type invitePage struct{}

func (invitePage) name() screenName { return "invite" }

func (invitePage) buttons(m *Match, _ *App) []ui.Button {
	var list buttonList
	list.addIf(m.invitation.Count() > 1, ui.Button{Label: "Another address", Do: m.invitation.Next})
	list.addIf(m.Internet != nil, m.internet.button(&m.nav))
	return list
}

func (invitePage) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	d := dialog.New(app.Screen, "Invite", gfx.Cyan)
	if len(menu.Buttons) > 2 { // The poster leaves room for few rows.
		menu.Columns = d.MenuColumns()
	}
	d.Add(m.invitation.Poster(app.Screen), menu)
	d.Draw(c)
}
