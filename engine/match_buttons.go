package engine

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// buttons returns the buttons of the present screen. The last one leaves.
func (m *Match) buttons(app *App) []ui.Button {
	leave := []ui.Button{{Label: "Leave", Do: app.Pop}}
	talk := []ui.Button{{Label: "Chat", Do: m.writeChat}}
	options := when(m.leads(), m.opener("Options", optionsPage))
	players := when(m.leads(), m.opener("Players", playersPage))
	invite := when(len(m.Invite) > 0, m.opener("Invite", invitePage))
	switch m.screen {
	case connecting:
		return []ui.Button{{Label: "Cancel", Do: app.Pop}}
	case failed:
		watch := when(m.mayWatchInstead(), ui.Button{Label: "Watch", Color: gfx.Green, Do: m.watchInstead})
		again := when(!errors.Is(m.err, vfcnet.ErrKicked), ui.Button{Label: "Try again", Do: m.connect})
		return slices.Concat(watch, again, leave)
	case locked:
		return append([]ui.Button{{Label: "Enter password", Do: m.askPassword}}, leave...)
	case closed:
		return leave
	case inLobby:
		profile := when(!m.client.Spectating(), m.opener("Profile", profilePage))
		return slices.Concat(m.readyButtons("Ready"), talk, profile, players, options, invite, leave)
	case results:
		another := when(m.leads() && len(m.otherGames()) > 0, m.opener("Another game", gamesPage))
		lobby := when(m.leads(), ui.Button{Label: "Lobby", Do: func() { m.client.ChooseGame(m.client.Game().Name) }})
		return slices.Concat(m.readyButtons("Rematch"), another, options, lobby, when(!m.alone(), talk...), leave)
	case inMenu:
		resume := []ui.Button{{Label: "Resume", Do: func() { m.show(playing) }}}
		settings := []ui.Button{{Label: "Settings", Do: func() { app.Push(NewSettings(m.games)) }}}
		lab := []ui.Button{{Label: "Network lab", Do: func() { m.lab.Open(app.Input.Device != input.Touch); m.show(playing) }}}
		return slices.Concat(
			resume,
			m.seatButtons(),
			when(!m.alone(), talk...),
			options,
			m.restartButtons(),
			players,
			invite,
			lab,
			settings,
			leave,
		)
	default:
		return nil
	}
}

// when returns the buttons if they are offered.
func when(offered bool, buttons ...ui.Button) []ui.Button {
	if offered {
		return buttons
	}
	return nil
}

func (m *Match) self() vfcnet.Member { return m.client.Member(m.client.Seat()) }

func (m *Match) leads() bool {
	return m.client.Joined() && !m.client.Spectating() && m.client.Status().Leader == m.client.Seat()
}

// alone reports whether the player has only bots for company.
func (m *Match) alone() bool {
	other := func(member vfcnet.Member) bool { return !member.Bot && member.Seat != m.client.Seat() }
	return !m.client.Spectating() && m.client.Status().Spectators == 0 && !slices.ContainsFunc(m.client.Members(), other)
}

func (m *Match) readyButtons(label string) []ui.Button {
	switch ready := m.self().Ready; {
	case m.client.Spectating():
		return m.seatButtons()
	case ready && m.leads():
		return []ui.Button{{Label: "Start now", Color: gfx.Green, Do: m.client.Start}}
	case ready:
		return []ui.Button{{Label: "Not ready", Do: func() { m.client.SetReady(false) }}}
	}
	return []ui.Button{{Label: label, Color: gfx.Green, Do: func() { m.client.SetReady(true) }}}
}

// mayWatchInstead reports whether the player was refused only for want of a seat.
func (m *Match) mayWatchInstead() bool {
	return errors.Is(m.err, vfcnet.ErrNoFreeSeat) && !m.join.Spectate
}

func (m *Match) watchInstead() {
	m.join.Spectate = true
	m.connect()
}

// seatButtons offers a spectator a seat, while one is free or a bot's.
func (m *Match) seatButtons() []ui.Button {
	members := m.client.Members()
	free := len(members) < m.client.Status().Setup.Seats || slices.ContainsFunc(members, func(m vfcnet.Member) bool { return m.Bot })
	button := ui.Button{Label: "Take a seat", Color: gfx.Green, Do: func() { m.requestSeat(m.join.Password) }}
	if m.request.client != nil {
		button.Label = "Asking…"
		button.Do = func() {}
	}
	return when(m.client.Spectating() && free, button)
}

func (m *Match) restartButtons() []ui.Button {
	label := "Restart"
	for name, choice := range m.client.Status().Setup.Options {
		if m.stage.World.Setup().Options[name] != choice {
			label = "Restart to apply"
		}
	}
	return when(m.leads(), ui.Button{Label: label, Do: func() { m.client.Restart(); m.show(playing) }})
}
