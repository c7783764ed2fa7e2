package engine

import (
	"errors"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/internal/invite"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// InternetSwitch opens a hosted match to guests beyond the LAN. Its methods are called during a frame, and must not block.
type InternetSwitch interface {
	// Set starts to open the match, or to close it again.
	Set(on bool)
	// Status returns the present state.
	Status() InternetStatus
}

// InternetStatus is the state of an [InternetSwitch]. One that is on, with no URL and no problem, is still asking the router.
type InternetStatus struct {
	On bool
	// URL is the public address of the match's page, while there is one.
	URL string
	// Problem tells the host what went wrong, and what to do.
	Problem string
}

// internetView is what a match shows of its [InternetSwitch]. The zero value is off.
type internetView struct {
	status InternetStatus
	link   invite.Invitation // the public URL alone
}

// update reads the switch, and tells the host of a new problem.
func (v *internetView) update(m *Match, app *App) {
	if m.Internet == nil {
		return
	}
	status := m.Internet.Status()
	if status.Problem != "" && status.Problem != v.status.Problem && m.nav.topName() != (internetPage{}).name() {
		app.Notify(errors.New(status.Problem))
	}
	v.status = status
	v.link.Set(nil, m.conn.Status().Match)
	v.link.SetInternet(v.forInvitation(m))
}

func (v *internetView) forInvitation(m *Match) invite.Internet {
	return invite.Internet{URL: v.status.URL, Asking: v.asking(), Failed: v.status.Problem != "", Locked: m.conn.Status().Locked}
}

func (v *internetView) asking() bool { return v.status == InternetStatus{On: true} }

// button returns the button that opens the page. Its colour shows the state.
func (v *internetView) button(nav *navigator) ui.Button {
	button := nav.pageButton("Internet", internetPage{})
	switch {
	case v.status.Problem != "":
		button.Color = gfx.Gold
	case v.status.On:
		button.Color = gfx.Green
	}
	return button
}

// internetPage lets the host open the match to the Internet, and shows the public link.
type internetPage struct{}

func (internetPage) name() screenName { return "internet" }

func (internetPage) buttons(m *Match, _ *App) []ui.Button {
	on := m.internet.status.On
	var list buttonList
	list.add(toggleButton("Public link", on, func() { m.Internet.Set(!on) }))
	list.addIf(m.conn.Leads(), passwordButton(m.conn.Client, &m.nav))
	return list
}

func (internetPage) draw(m *Match, app *App, c *gfx.Canvas, menu *ui.Menu) {
	v := &m.internet
	d := dialog.New(app.Screen, "Internet", gfx.Cyan)
	switch {
	case v.status.URL != "":
		d.Add(v.link.Poster(app.Screen))
	case v.asking():
		d.Add(ui.Label{Text: "Asking the router…", Style: d.Body}, ui.Busy(m.clock))
	case v.status.Problem != "":
		d.Add(ui.Label{Text: v.status.Problem, Style: d.Body.In(gfx.Gold)})
	default:
		const purpose = "A public link lets friends join from anywhere. Your router is asked to let them in until you leave."
		d.Add(ui.Label{Text: purpose, Style: d.Body})
	}
	menu.Columns = d.MenuColumns()
	d.Add(menu)
	d.Draw(c)
}
