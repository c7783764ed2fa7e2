package engine

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// lobbyLayout shares out the lobby. The code and the address are empty when nobody can be invited.
type lobbyLayout struct {
	header, code, address, roster, chat, menu geom.Rect

	poster  geom.Rect // a card behind the code and the address, where there is room
	align   gfx.Align // of the address
	padding float64   // inside a card
	columns int       // of the menu
}

func menuHeight(buttons, columns int) float64 {
	return float64((buttons+columns-1)/columns)*(ui.ButtonHeight+8) - 8
}

func layOutLobby(screen geom.Vec, invites bool, buttons int) lobbyLayout {
	switch {
	case screen.Y > screen.X:
		return uprightLobby(geom.Centred(screen.Mul(0.5), min(screen.X-20, 620), min(screen.Y-20, 1100)), invites, buttons)
	case screen.X < 1000 || screen.Y < 600:
		return shortLobby(geom.Centred(screen.Mul(0.5), screen.X-20, min(screen.Y-20, 520)), invites)
	}
	return wideLobby(geom.Centred(screen.Mul(0.5), min(screen.X-64, 1180), min(screen.Y-64, 640)), invites)
}

func wideLobby(area geom.Rect, invites bool) lobbyLayout {
	const gap = 18
	l := lobbyLayout{header: carve.Top(&area, 70, gap), padding: 18, columns: 1, align: gfx.Centre}
	if invites {
		l.poster = carve.Left(&area, area.W*0.34, gap)
		inside := l.poster.Inset(l.padding)
		carve.Top(&inside, 40, 0)
		l.code = carve.Top(&inside, min(inside.W, inside.H-120), gap)
		l.address = carve.Top(&inside, 58, 0)
	}
	middle := carve.Left(&area, area.W-250-gap, gap)
	l.roster = carve.Top(&middle, middle.H*0.64, gap)
	l.chat = middle
	l.menu = area
	return l
}

func shortLobby(area geom.Rect, invites bool) lobbyLayout {
	const gap = 8
	l := lobbyLayout{header: carve.Top(&area, 46, gap), padding: 9, columns: 2, align: gfx.Right}
	left := carve.Left(&area, area.W*0.64, gap)
	l.menu = area
	l.chat = left
	left = carve.Top(&l.chat, left.H*0.66, gap)
	if invites {
		l.address = l.header
		l.header = carve.Left(&l.address, l.header.W*0.58, gap)
		l.poster = carve.Left(&left, min(left.H, left.W*0.42), gap)
		l.code = l.poster.Inset(l.padding)
		carve.Top(&l.code, 16, 0)
	}
	l.roster = left
	return l
}

func uprightLobby(area geom.Rect, invites bool, buttons int) lobbyLayout {
	const gap = 8
	l := lobbyLayout{header: carve.Top(&area, 46, gap), padding: 9, columns: 2, align: gfx.Centre}
	if invites {
		l.address = carve.Top(&area, 46, gap)
	}
	body := carve.Top(&area, area.H-menuHeight(buttons, l.columns)-gap, gap)
	l.chat = carve.Top(&body, min(body.W*0.5, body.H*0.45), gap)
	if invites {
		l.code = carve.Left(&l.chat, l.chat.H, gap)
	}
	l.roster = body
	l.menu = area
	return l
}

func (m *Match) drawLobby(c *gfx.Canvas, screen geom.Vec) {
	l := layOutLobby(screen, len(m.Invite) > 0, len(m.menu.Buttons))
	m.drawLobbyHeader(c, l.header)
	if l.poster.W > 0 {
		l.card(c, l.poster, "INVITE FRIENDS", "")
	}
	if l.code.W > 0 {
		m.drawCode(c, l.code)
		m.drawAddress(c, l.address, l.align)
	}
	m.drawRoster(c, l.card(c, l.roster, "PLAYERS", m.occupancy()))
	room := l.card(c, l.chat, "CHAT", "")
	chatLog{client: m.client, lines: m.client.Chat(), rows: max(1, int(room.H/gfx.Small.LineHeight()))}.Draw(c, room)
	m.menu.Columns = l.columns
	m.menu.Draw(c, l.menu)
	if hint := carve.Top(&l.menu, menuHeight(len(m.menu.Buttons), l.columns), 14); l.menu.H > 40 {
		hint.Y = l.menu.Y
		ui.Label{Text: m.lobbyHint(), Style: gfx.Small.In(gfx.Dim)}.Draw(c, hint)
	}
}

// card draws a frame with a title, and returns the room inside.
func (l lobbyLayout) card(c *gfx.Canvas, r geom.Rect, title, remark string) geom.Rect {
	ui.Frame(c, r, l.padding, gfx.Slate.Fade(0.85), gfx.Cyan.Fade(0.3))
	inside := r.Inset(l.padding)
	line := carve.Top(&inside, 10, l.padding*0.6)
	c.Text(title, geom.V(line.X, line.Centre().Y), gfx.Caption.In(gfx.Cyan))
	style := gfx.Style{Size: 12, Color: gfx.Dim, Align: gfx.Right}
	c.Text(c.Shorten(remark, style, line.W-c.Width(title, gfx.Caption)-8), geom.V(line.X+line.W, line.Centre().Y), style)
	return inside
}

func (m *Match) drawLobbyHeader(c *gfx.Canvas, r geom.Rect) {
	title := gfx.Title
	summary := gfx.Body.In(gfx.Dim)
	if r.H < 60 {
		title = gfx.Heading
		summary.Size = 13
	}
	c.Text(strings.ToUpper(m.client.Game().Title), geom.V(r.X+2, r.Y+title.Size*0.55), title)
	summary.Size = geom.Clamp(math.Floor(summary.Size*r.W/c.Width(m.summary(), summary)), gfx.Caption.Size, summary.Size)
	c.Text(c.Shorten(m.summary(), summary, r.W), geom.V(r.X+2, r.Y+r.H-summary.Size*0.6), summary)
}

// summary lists what the leader has chosen.
func (m *Match) summary() string {
	status := m.client.Status()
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
	for n, option := range m.client.Game().Options {
		i := slices.IndexFunc(option.Choices, func(c vfcnet.Choice) bool { return c.Name == status.Setup.Options[option.Name] })
		if n == 0 { // The first is the mode, whose choices speak for themselves.
			parts = append(parts, option.Choices[max(0, i)].Title)
		} else {
			parts = append(parts, option.Title+": "+option.Choices[max(0, i)].Title)
		}
	}
	return strings.Join(append(parts, "Model: "+status.Model), " · ")
}

func (m *Match) occupancy() string {
	status := m.client.Status()
	text := strconv.Itoa(len(m.client.Members())) + " of " + strconv.Itoa(status.Setup.Seats) + " seats"
	if status.Spectators > 0 {
		text += " · " + strconv.Itoa(status.Spectators) + " watching"
	}
	return text
}

func (m *Match) lobbyHint() string {
	switch {
	case m.client.Spectating():
		return "You will watch once play starts."
	case m.self().Ready:
		return "Waiting for the others to be ready."
	}
	return "Play starts when everyone is ready."
}
