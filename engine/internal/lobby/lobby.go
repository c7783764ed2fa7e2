// Package lobby draws the screen on which players gather before a match starts.
package lobby

import (
	"math"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/internal/chat"
	"github.com/vfc-arcade/arcade/engine/internal/invite"
	"github.com/vfc-arcade/arcade/engine/internal/roster"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Draw draws the lobby of a client's match: the chosen options, the invitation, the roster, the chat and the menu.
// A joinHint that is not empty takes the chat's place.
func Draw(c *gfx.Canvas, screen geom.Vec, client *vfcnet.Client, invitation *invite.Invitation, menu *ui.Menu, joinHint string) {
	l := layOut(screen, invitation.Count() > 0, len(menu.Buttons))
	drawHeader(c, l.header, client)
	if l.poster.W > 0 {
		l.drawCard(c, l.poster, "INVITE FRIENDS", "")
	}
	if l.code.W > 0 {
		invitation.DrawCode(c, l.code)
		invitation.DrawAddress(c, l.address, l.align)
	}
	rosterArea := l.drawCard(c, l.roster, "PLAYERS", roster.Occupancy(client))
	roster.Draw(c, rosterArea, client)

	if joinHint != "" {
		drawJoinHint(c, l.drawCard(c, l.chat, "NO GUESTS YET", ""), joinHint)
	} else {
		chatArea := l.drawCard(c, l.chat, "CHAT", "")
		chatRows := max(1, int(chatArea.H/gfx.Small.LineHeight()))
		chat.History(client, chatRows).Draw(c, chatArea)
	}

	menu.Columns = l.columns
	menu.Draw(c, l.menu)
	underMenu := l.menu
	carve.Top(&underMenu, menuHeight(len(menu.Buttons), l.columns), 14)
	if underMenu.H > 40 {
		ui.Label{Text: hint(client), Style: gfx.Small.In(gfx.Dim)}.Draw(c, underMenu)
	}
}

// drawJoinHint makes the text smaller if it would not fit.
func drawJoinHint(c *gfx.Canvas, r geom.Rect, text string) {
	label := ui.Label{Text: text, Style: gfx.Small.In(gfx.Gold)}
	for label.Height(c, geom.V(r.W, r.H)) > r.H && label.Style.Size > gfx.Caption.Size {
		label.Style.Size--
	}
	label.Draw(c, r)
}

// drawCard draws a frame with a title, and returns the room inside.
func (l layout) drawCard(c *gfx.Canvas, r geom.Rect, title, remark string) geom.Rect {
	ui.Frame(c, r, l.padding, gfx.Slate.Fade(0.85), gfx.Cyan.Fade(0.3))
	inside := r.Inset(l.padding)
	line := carve.Top(&inside, 10, l.padding*0.6)
	c.Text(title, geom.V(line.X, line.Centre().Y), gfx.Caption.In(gfx.Cyan))
	style := gfx.Style{Size: 12, Color: gfx.Dim, Align: gfx.Right}
	c.Text(c.Shorten(remark, style, line.W-c.Width(title, gfx.Caption)-8), geom.V(line.X+line.W, line.Centre().Y), style)
	return inside
}

func drawHeader(c *gfx.Canvas, r geom.Rect, client *vfcnet.Client) {
	text := Summary(client)
	title := gfx.Title
	summary := gfx.Body.In(gfx.Dim)
	if r.H < 60 {
		title = gfx.Heading
		summary.Size = 13
	}
	c.Text(strings.ToUpper(client.Game().Title), geom.V(r.X+2, r.Y+title.Size*0.55), title)
	summary.Size = geom.Clamp(math.Floor(summary.Size*r.W/c.Width(text, summary)), gfx.Caption.Size, summary.Size)
	c.Text(c.Shorten(text, summary, r.W), geom.V(r.X+2, r.Y+r.H-summary.Size*0.6), summary)
}

// Summary lists what the leader has chosen.
func Summary(client *vfcnet.Client) string {
	status := client.Status()
	var parts []string
	if status.Locked {
		parts = append(parts, "Locked")
	}
	if status.Lab {
		parts = append(parts, "Lab allowed")
	}
	if status.Fair {
		parts = append(parts, "Fair play-out")
	}
	for n, option := range client.Game().Options {
		i := slices.IndexFunc(option.Choices, func(c vfcnet.Choice) bool { return c.Name == status.Setup.Options[option.Name] })
		if n == 0 { // The first is the mode, whose choices need no title.
			parts = append(parts, option.Choices[max(0, i)].Title)
		} else {
			parts = append(parts, option.Title+": "+option.Choices[max(0, i)].Title)
		}
	}
	return strings.Join(append(parts, "Model: "+status.Model), " · ")
}

func hint(client *vfcnet.Client) string {
	switch {
	case client.Spectating():
		return "You will watch once play starts."
	case client.Member(client.Seat()).Ready:
		return "Waiting for the others to be ready."
	}
	return "Play starts when everyone is ready."
}
