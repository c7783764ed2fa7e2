package engine

import (
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/internal/scoreboard"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const resultsChatRows = 2

var endSound = sound.Jingle(sound.Square, 0.18, 0.12, 523, 659, 784, 1047, 784, 1047)

// resultsScreen shows who won, and offers a rematch.
type resultsScreen struct {
	newBestScore bool
}

func (*resultsScreen) name() screenName { return results }

func (s *resultsScreen) enter(m *Match, app *App) {
	app.Sound.Play(endSound)
	if !m.conn.Spectating() {
		s.newBestScore = app.recordScore(m.conn.Game().Name, m.conn.Self().Score)
	}
}

func (*resultsScreen) buttons(m *Match, app *App) []ui.Button {
	var list buttonList
	list.add(readyButtons(m.conn, "Rematch")...)
	if m.conn.Leads() {
		list.addIf(len(m.conn.OtherGames()) > 0, m.nav.pageButton("Another game", gamesPage{}))
		list.add(m.nav.pageButton("Options", optionsPage{}))
		list.add(ui.Button{Label: "Lobby", Do: func() { m.conn.ChooseGame(m.conn.Game().Name) }})
	}
	list.addIf(!m.conn.Alone(), chatButton(m))
	list.add(leaveButton(app))
	return list
}

func (s *resultsScreen) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	client := m.conn.Client
	accent := gfx.Cyan
	if won(client) {
		accent = gfx.Gold
	}
	d := dialog.New(app.Screen, resultTitle(client), accent)
	if headline := client.Status().Outcome.Headline; s.newBestScore {
		d.AddNote(withBestScore(headline), gfx.Gold)
	} else {
		d.AddNote(headline, gfx.Dim)
	}
	d.Add(scoreboard.Results(client, d.Body))
	if m.conn.Self().Ready && !client.Spectating() {
		d.AddNote("The rematch starts when everyone is ready.", gfx.Green)
	}
	if recent := m.chat.Log(client, resultsChatRows); !recent.Empty() {
		d.Add(recent)
	}
	menu.Columns = d.MenuColumns()
	d.Add(menu)
	d.Draw(c)
}

func withBestScore(headline string) string {
	const note = "Your best score yet"
	headline = strings.TrimSuffix(headline, ".")
	if headline == "" {
		return note
	}
	return headline + " · " + note
}

func won(client *vfcnet.Client) bool {
	return !client.Spectating() && slices.Contains(client.Status().Outcome.Winners, client.Seat())
}

func resultTitle(client *vfcnet.Client) string {
	switch winners := client.Status().Outcome.Winners; {
	case won(client):
		return "Victory"
	case len(winners) == 1 && client.Member(winners[0]).Name != "":
		return client.Member(winners[0]).Name + " wins"
	default:
		return "Game over"
	}
}
