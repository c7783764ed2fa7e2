package engine

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// panel describes the panel of the present screen.
func (m *Match) panel(app *App) ui.Panel {
	p, title, body := ui.Panel{Width: 500, Accent: gfx.Cyan}, gfx.Title, gfx.Body
	title.Size = 32
	if ui.Compact(app.Screen) {
		p.Width, title, body = 580, gfx.Heading, gfx.Small
	}
	add := func(widgets ...ui.Widget) { p.Widgets = append(p.Widgets, widgets...) }
	head := func(text string) { add(ui.Label{Text: strings.ToUpper(text), Style: title.In(p.Accent)}) }

	switch m.screen {
	case connecting:
		head("Connecting")
		add(ui.Busy(m.shown))
	case failed:
		p.Accent = gfx.Red
		heading, advice := "Cannot join", "Check the address and that the host is running, then try again."
		if m.client.Joined() {
			heading, advice = "Disconnected", "If the host is still running, try again to take a new seat."
		}
		head(heading)
		add(ui.Label{Text: sentence(m.err.Error()), Style: body}, ui.Label{Text: advice, Style: gfx.Small.In(gfx.Dim)})
	case waiting:
		head(m.client.Game().Title)
		add(ui.Label{Text: "Play starts when everyone is ready.", Style: body}, m.standings(body))
	case playing:
		head("Scores")
		add(m.standings(body), m.linkLabel())
		return p
	case inMenu:
		head(m.game.Rules.Title)
		add(m.prompts(1), m.linkLabel())
	case results:
		if slices.Contains(m.client.Status().Outcome.Winners, m.client.Seat()) {
			p.Accent = gfx.Gold
		}
		head(verdict(m.client))
		add(ui.Label{Text: m.client.Status().Outcome.Headline, Style: body.In(gfx.Dim)}, m.standings(body))
	}
	add(&m.menu)
	if m.Notice != "" && m.screen != failed {
		add(ui.Label{Text: m.Notice, Style: gfx.Small.In(gfx.Dim)})
	}
	return p
}

// sentence gives an error's text a capital and a full stop.
func sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

func verdict(client *vfcnet.Client) string {
	switch winners := client.Status().Outcome.Winners; {
	case slices.Contains(winners, client.Seat()):
		return "Victory"
	case len(winners) == 1 && client.Member(winners[0]).Name != "":
		return client.Member(winners[0]).Name + " wins"
	default:
		return "Game over"
	}
}

// buttons returns the buttons of the present screen. The last one leaves.
func (m *Match) buttons(app *App) []ui.Button {
	leave := ui.Button{Label: "Leave", Do: app.Pop}
	switch m.screen {
	case connecting:
		return []ui.Button{{Label: "Cancel", Do: app.Pop}}
	case failed:
		return []ui.Button{{Label: "Try again", Do: func() { m.connect(); m.show(connecting) }}, leave}
	case waiting:
		return slices.Concat(m.readyButtons("Ready"), m.optionButtons(), []ui.Button{leave})
	case results:
		return slices.Concat(m.readyButtons("Rematch"), m.optionButtons(), []ui.Button{leave})
	case inMenu:
		resume := ui.Button{Label: "Resume", Do: func() { m.show(playing) }}
		return slices.Concat([]ui.Button{resume}, m.optionButtons(), m.restartButtons(), []ui.Button{
			offSwitch("Sound", &app.Sound.Muted), offSwitch("Shake and flashes", &app.Calm), leave,
		})
	}
	return nil
}

func offSwitch(label string, off *bool) ui.Button {
	value := "On"
	if *off {
		value = "Off"
	}
	return ui.Button{Label: label, Value: value, Do: func() { *off = !*off }}
}

func (m *Match) leads() bool { return m.client.Status().Leader == m.client.Seat() }

func (m *Match) readyButtons(label string) []ui.Button {
	ready := m.client.Member(m.client.Seat()).Ready
	switch {
	case ready && m.leads():
		return []ui.Button{{Label: "Start without waiting", Do: m.client.Start}}
	case ready:
		label = "Waiting for the others…"
	}
	return []ui.Button{{Label: label, Do: func() { m.client.SetReady(!ready) }}}
}

// optionButtons lets the leader step through the choices for the next start.
func (m *Match) optionButtons() (buttons []ui.Button) {
	if !m.leads() {
		return nil
	}
	for _, option := range m.client.Game().Options {
		chosen := m.client.Status().Setup.Options[option.Name]
		i := max(0, slices.IndexFunc(option.Choices, func(c vfcnet.Choice) bool { return c.Name == chosen }))
		next := option.Choices[(i+1)%len(option.Choices)]
		buttons = append(buttons, ui.Button{
			Label: option.Title, Value: option.Choices[i].Title,
			Do: func() { m.client.Choose(option.Name, next.Name) },
		})
	}
	return buttons
}

func (m *Match) restartButtons() []ui.Button {
	if !m.leads() {
		return nil
	}
	label := "Restart"
	for name, choice := range m.client.Status().Setup.Options {
		if m.stage.World.Setup().Options[name] != choice {
			label = "Restart to apply"
		}
	}
	return []ui.Button{{Label: label, Do: func() { m.client.Restart(); m.show(playing) }}}
}
