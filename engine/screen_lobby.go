package engine

import (
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/lobby"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// lobbyScreen is where players gather, and the leader sets the match up.
type lobbyScreen struct{}

func (lobbyScreen) name() screenName { return inLobby }

// enter repeats the player's Ready state. That tells the server that this client can ask for a
// start, so that it does not report a long wait in the lobby as a programmer's mistake.
func (lobbyScreen) enter(m *Match, _ *App) { m.conn.SetReady(m.conn.Self().Ready) }

func (lobbyScreen) buttons(m *Match, app *App) []ui.Button {
	var list buttonList
	list.add(readyButtons(m.conn, "Ready")...)
	list.add(chatButton(m))
	list.addIf(!m.conn.Spectating(), m.nav.pageButton("Profile", profilePage{}))
	list.addIf(m.conn.Leads(), m.nav.pageButton("Players", playersPage{}))
	list.addIf(m.conn.Leads(), m.nav.pageButton("Options", optionsPage{offersGames: true}))
	list.addIf(m.invitation.Count() > 0, m.nav.pageButton("Invite", invitePage{}))
	list.addIf(m.Internet != nil, m.internet.button(&m.nav))
	list.add(leaveButton(app))
	return list
}

func (lobbyScreen) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	joinHint := ""
	if m.JoinHint != nil && m.conn.Alone() {
		joinHint = m.JoinHint()
	}
	lobby.Draw(c, app.Screen, m.conn.Client, &m.invitation, menu, joinHint)
}
