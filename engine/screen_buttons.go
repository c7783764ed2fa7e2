package engine

import (
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/chat"
	"github.com/vfc-arcade/arcade/engine/internal/connection"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// buttonList builds a menu in which some buttons are offered only at times.
type buttonList []ui.Button

func (l *buttonList) add(buttons ...ui.Button) { *l = append(*l, buttons...) }

func (l *buttonList) addIf(offered bool, button ui.Button) {
	if offered {
		l.add(button)
	}
}

func leaveButton(app *App) ui.Button { return ui.Button{Label: "Leave", Do: app.Pop} }

func chatButton(m *Match) ui.Button { return ui.Button{Label: "Chat", Do: func() { openChatField(m) }} }

func openChatField(m *Match) {
	m.nav.openField(chatField, chat.Field(func() *vfcnet.Client { return m.conn.Client }))
}

// readyButtons returns the button that leads to play. It has the given label until the player is ready.
// A spectator is offered a seat instead.
func readyButtons(conn *connection.Connection, label string) []ui.Button {
	switch ready := conn.Self().Ready; {
	case conn.Spectating():
		return seatButtons(conn)
	case ready && conn.Leads():
		return []ui.Button{{Label: "Start now", Color: gfx.Green, Do: conn.Start}}
	case ready:
		return []ui.Button{{Label: "Not ready", Do: func() { conn.SetReady(false) }}}
	}
	return []ui.Button{{Label: label, Color: gfx.Green, Do: func() { conn.SetReady(true) }}}
}

// seatButtons offers a spectator a seat, while one is available.
func seatButtons(conn *connection.Connection) []ui.Button {
	switch {
	case !conn.Spectating() || !conn.SeatAvailable():
		return nil
	case conn.SeatRequestPending():
		return []ui.Button{{Label: "Asking…", Color: gfx.Green, Do: func() {}}}
	}
	return []ui.Button{{Label: "Take a seat", Color: gfx.Green, Do: func() { conn.RequestSeat(conn.Request.Password) }}}
}

// toggleButton returns a button that shows On or Off.
func toggleButton(label string, on bool, flip func()) ui.Button {
	button := ui.Button{Label: label, Value: "Off", Color: gfx.Dim, Do: flip}
	if on {
		button.Value = "On"
		button.Color = gfx.Cyan
	}
	return button
}
