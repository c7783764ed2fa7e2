package engine

import (
	"errors"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/internal/scoreboard"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// connectingScreen is shown until the player has joined and, if play is under way, has a world.
type connectingScreen struct {
	since float64 // on the match's clock
}

func (connectingScreen) name() screenName { return connecting }

func (connectingScreen) buttons(_ *Match, app *App) []ui.Button {
	return []ui.Button{{Label: "Cancel", Do: app.Pop}}
}

func (s connectingScreen) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	d := dialog.New(app.Screen, "Connecting", gfx.Cyan)
	d.Add(ui.Busy(m.clock-s.since), menu)
	d.Draw(c)
}

// failedScreen says why the player could not join or was disconnected, and what to do next.
type failedScreen struct{}

func (failedScreen) name() screenName { return failed }

func (s failedScreen) buttons(m *Match, app *App) []ui.Button {
	watch := func() {
		m.conn.Request.Spectate = true
		m.connect()
	}
	var list buttonList
	list.addIf(s.canWatchInstead(m), ui.Button{Label: "Watch", Color: gfx.Green, Do: watch})
	list.addIf(!errors.Is(m.err, vfcnet.ErrKicked), ui.Button{Label: "Try again", Do: m.connect})
	list.add(leaveButton(app))
	return list
}

// canWatchInstead reports whether the player was refused only because no seat is free.
func (failedScreen) canWatchInstead(m *Match) bool {
	return errors.Is(m.err, vfcnet.ErrNoFreeSeat) && !m.conn.Request.Spectate
}

// explain returns the title for the failure, and the advice. The advice is empty if the error gives its own.
func (s failedScreen) explain(m *Match) (title, advice string) {
	switch {
	case errors.Is(m.err, vfcnet.ErrKicked):
		title = "Removed"
		advice = "You can join another match, or host your own."
	case s.canWatchInstead(m):
		title = "No free seat"
		advice = "Watch until a seat is free, or leave and choose another match."
	case m.conn.Joined():
		title = "Disconnected"
		advice = "If the host is still running, try again to take a new seat."
	case m.conn.Reached():
		title = "Cannot join"
		advice = "Try again in a while, or leave and choose another match."
	default:
		title = "Cannot join"
		advice = "Check the address and that the host is running, then try again."
	}
	if includesAdvice(m.err) {
		return title, ""
	}
	return title, advice
}

// includesAdvice reports whether an error says what to do, as many from package socket do.
func includesAdvice(err error) bool {
	var advised interface{ HasAdvice() bool }
	return errors.As(err, &advised) && advised.HasAdvice()
}

func (s failedScreen) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	title, advice := s.explain(m)
	d := dialog.New(app.Screen, title, gfx.Red)
	d.Add(ui.Label{Text: vfcnet.Sentence(m.err), Style: d.Body})
	d.AddNote(advice, gfx.Dim)
	d.Add(menu)
	d.Draw(c)
}

// lockedScreen asks for the password of a locked match.
type lockedScreen struct{}

func (lockedScreen) name() screenName { return locked }

func (s lockedScreen) enter(m *Match, _ *App) { s.askPassword(m) }

func (s lockedScreen) buttons(m *Match, app *App) []ui.Button {
	return []ui.Button{{Label: "Enter password", Do: func() { s.askPassword(m) }}, leaveButton(app)}
}

func (lockedScreen) askPassword(m *Match) {
	retry := func(password string) {
		m.conn.Request.Password = password
		m.connect()
	}
	m.nav.openField(passwordField, passwordPrompt(m.conn.Request.Password, retry))
}

func (lockedScreen) draw(_ *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	d := dialog.New(app.Screen, "Password needed", gfx.Gold)
	d.AddNote("This match is locked. Ask its leader or host for the password.", gfx.Ink)
	d.Add(menu)
	d.Draw(c)
}

// passwordPrompt returns the field that asks for the match's password, after the server has refused one.
// It does not apply maxPasswordLength, because a password that was set on the command line may be longer.
func passwordPrompt(refused string, done func(password string)) ui.Field {
	if refused == "" {
		return ui.Field{Title: "Password", Hint: "This match is locked", Secret: true, Done: done}
	}
	return ui.Field{Title: "Wrong password", Hint: "Ask the leader or the host", Secret: true, Done: done}
}

// closedScreen shows the final scores after the host has closed the server.
type closedScreen struct{}

func (closedScreen) name() screenName { return closed }

func (closedScreen) buttons(_ *Match, app *App) []ui.Button { return []ui.Button{leaveButton(app)} }

func (closedScreen) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	d := dialog.New(app.Screen, "The host has left", gfx.Orange)
	d.AddNote("The match is over. These are the final scores.", gfx.Dim)
	d.Add(scoreboard.Full(m.conn.Client, d.Body), menu)
	d.Draw(c)
}
