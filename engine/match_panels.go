package engine

import (
	"errors"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// sheet is a match's panel as it is being described.
type sheet struct {
	ui.Panel
	title, body gfx.Style
	short       bool // the screen is a phone's on its side
}

func (s *sheet) add(widgets ...ui.Widget) { s.Widgets = append(s.Widgets, widgets...) }

func (s *sheet) head(text string, accent gfx.Color) {
	s.Accent = accent
	s.add(ui.Label{Text: strings.ToUpper(text), Style: s.title.In(accent)})
}

func (s *sheet) remark(text string, color gfx.Color) {
	if text != "" {
		s.add(ui.Label{Text: text, Style: gfx.Small.In(color)})
	}
}

// columns returns how many a long menu needs for Leave to be in view.
func (s *sheet) columns() int {
	if s.short {
		return 3
	}
	return 2
}

// panel describes the panel of the present page or screen.
func (m *Match) panel(app *App) ui.Panel {
	s := &sheet{Panel: ui.Panel{Width: 540}, title: gfx.Title, body: gfx.Body}
	s.title.Size = 32
	if ui.Compact(app.Screen) {
		s.short = app.Screen.X >= app.Screen.Y
		s.Width = 620
		s.title = gfx.Heading
		s.body = gfx.Small
	}
	if m.page != "" {
		m.describePage(s, app)
		return s.Panel
	}
	switch m.screen {
	case failed:
		m.describeFailure(s)
	case locked:
		s.head("Password needed", gfx.Gold)
		s.remark("This match is locked. Ask its leader for the password.", gfx.Ink)
	case closed:
		s.head("The host has left", gfx.Orange)
		s.remark("The match is over. These are the final scores.", gfx.Dim)
		s.add(m.standings(s.body))
	case playing:
		s.head("Scores", gfx.Cyan)
		s.add(m.standings(s.body), m.linkLabel())
		return s.Panel
	case inMenu:
		m.describeMenu(s)
	case results:
		m.describeResults(s)
	default:
		s.head("Connecting", gfx.Cyan)
		s.add(ui.Busy(m.shown))
	}
	s.add(&m.menu)
	return s.Panel
}

func (m *Match) describeFailure(s *sheet) {
	heading, advice := "Cannot join", "Check the address and that the host is running, then try again."
	switch {
	case errors.Is(m.err, vfcnet.ErrKicked):
		heading, advice = "Removed", "You can join another match, or host your own."
	case m.mayWatchInstead():
		heading, advice = "No free seat", "Watch until a seat is free, or leave and choose another match."
	case m.client.Joined():
		heading, advice = "Disconnected", "If the host is still running, try again to take a new seat."
	case m.reached.Load():
		advice = "Try again in a while, or leave and choose another match."
	}
	s.head(heading, gfx.Red)
	s.add(ui.Label{Text: vfcnet.Sentence(m.err), Style: s.body})
	if !strings.Contains(m.err.Error(), "; ") { // after which an error gives its own advice
		s.remark(advice, gfx.Dim)
	}
}

func (m *Match) describeMenu(s *sheet) {
	if m.client.Status().Paused {
		s.head("Paused", gfx.Cyan)
	} else {
		s.head(m.game.Rules.Title, gfx.Cyan)
		s.remark("The match goes on while this menu is open.", gfx.Gold)
	}
	m.menu.Columns = s.columns()
	if !s.short {
		s.add(m.prompts(1))
	}
	s.add(m.linkLabel())
}

func (m *Match) describeResults(s *sheet) {
	accent := gfx.Cyan
	if won(m.client) {
		accent = gfx.Gold
	}
	s.head(verdict(m.client), accent)
	if headline := m.client.Status().Outcome.Headline; m.record {
		s.remark(strings.TrimPrefix(strings.TrimSuffix(headline, ".")+" · Your best score yet", " · "), gfx.Gold)
	} else {
		s.remark(headline, gfx.Dim)
	}
	s.add(m.standings(s.body))
	if m.self().Ready && !m.client.Spectating() {
		s.remark("The rematch starts when everyone is ready.", gfx.Green)
	}
	if log := m.recentChat(2); len(log.lines) > 0 {
		s.add(log)
	}
	m.menu.Columns = s.columns()
}

func won(client *vfcnet.Client) bool {
	return !client.Spectating() && slices.Contains(client.Status().Outcome.Winners, client.Seat())
}

func verdict(client *vfcnet.Client) string {
	switch winners := client.Status().Outcome.Winners; {
	case won(client):
		return "Victory"
	case len(winners) == 1 && client.Member(winners[0]).Name != "":
		return client.Member(winners[0]).Name + " wins"
	default:
		return "Game over"
	}
}
