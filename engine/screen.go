package engine

import (
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// screenName is the name that the probe reports for a screen, a page or a text field.
type screenName string

// The screens. One of them is always shown.
const (
	connecting screenName = "connecting"
	failed     screenName = "failed"
	locked     screenName = "locked"
	closed     screenName = "closed"
	inLobby    screenName = "lobby"
	playing    screenName = "match"
	inMenu     screenName = "menu"
	results    screenName = "results"
)

// The text fields, which open over a screen or a page.
const (
	chatField     screenName = "chat"
	nameField     screenName = "name"
	passwordField screenName = "password"
)

// screen is something that a match shows: a whole screen such as the lobby, or a page over one such as the options.
//
// To add one, write a type with these methods. Then open it from a button with pageButton,
// or return it from Match.screenForState if the client's state decides when it is shown.
type screen interface {
	name() screenName
	// buttons returns the menu's buttons, and is called in every frame.
	// A screen's last button leaves the match. A page gets a Back button added.
	buttons(m *Match, app *App) []ui.Button
	// draw draws the screen and its menu over the game, or over the sky if there is no game.
	draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu)
}

// entryHandler is a screen that does something when the client's state brings it up.
// It is not called when the player opens the screen.
type entryHandler interface {
	enter(m *Match, app *App)
}

// inputHandler is a screen that sees the input before its menu does.
type inputHandler interface {
	// handleInput reports whether it has used the input.
	handleInput(m *Match, app *App) bool
}

// inputBlockTime is the seconds for which a screen that interrupts play ignores
// input, so that a late press of the fire button chooses nothing.
const inputBlockTime = 0.8

// navigator holds what a match shows, in three layers: a screen, a page over it, and
// a text field over both. Only the top layer is drawn and gets the input.
type navigator struct {
	screen screen
	menu   ui.Menu

	page     screen // nil if none is open
	pageMenu ui.Menu

	field     *ui.Field // nil if none is open
	fieldName screenName

	blockedFor float64 // seconds for which input is still ignored
}

// shows reports whether the bottom layer is the named screen.
func (n *navigator) shows(name screenName) bool { return n.screen.name() == name }

func (n *navigator) topName() screenName {
	switch {
	case n.field != nil:
		return n.fieldName
	case n.page != nil:
		return n.page.name()
	}
	return n.screen.name()
}

// show replaces the screen, and closes any page.
func (n *navigator) show(s screen) {
	n.screen = s
	n.menu = ui.Menu{}
	n.closePage()
}

// pageButton returns a button that opens a page.
func (n *navigator) pageButton(label string, page screen) ui.Button {
	return ui.Button{Label: label, Do: func() {
		n.page = page
		n.pageMenu = ui.Menu{}
	}}
}

func (n *navigator) closePage() { n.page = nil }

func (n *navigator) openField(name screenName, field ui.Field) {
	n.fieldName = name
	n.field = &field
}

func (n *navigator) closeField() { n.field = nil }

func (n *navigator) blockInput()        { n.blockedFor = inputBlockTime }
func (n *navigator) inputBlocked() bool { return n.blockedFor > 0 }
func (n *navigator) advance(dt float64) { n.blockedFor -= dt }

// update gives the input to the top layer, and then refreshes the buttons.
func (n *navigator) update(m *Match, app *App, dt float64) {
	if n.field != nil {
		if open := n.field.Update(&app.Input, app.Sound, dt); !open {
			n.closeField()
		}
	} else if !n.inputBlocked() {
		n.handleInput(m, app)
	}
	n.menu.Buttons = n.screen.buttons(m, app)
	if n.page != nil {
		n.pageMenu.Buttons = append(n.page.buttons(m, app), ui.Button{Label: "Back", Do: n.closePage})
	}
}

func (n *navigator) handleInput(m *Match, app *App) {
	back := backPressed(m.keys, &app.Input)
	if n.page != nil {
		if back {
			n.closePage()
		} else {
			n.pageMenu.Update(&app.Input, app.Sound)
		}
		return
	}
	if handler, ok := n.screen.(inputHandler); ok && handler.handleInput(m, app) {
		return
	}
	if back {
		n.menu.Back(app.Sound) // This first moves to Leave, so that one stray Escape does not end a match.
	} else {
		n.menu.Update(&app.Input, app.Sound)
	}
}

func (n *navigator) draw(m *Match, app *App, c *gfx.Canvas) {
	switch {
	case n.field != nil:
		n.field.Draw(c, app.Screen)
	case n.page != nil:
		n.page.draw(m, app, c, &n.pageMenu)
	default:
		n.screen.draw(m, app, c, &n.menu)
	}
}
