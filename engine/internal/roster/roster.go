// Package roster lists who is in a match, and gives the words that describe a member.
package roster

import (
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet"
)

var (
	readyMark = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-5, 0, -1.5, 4, 5, -4)}, Width: 2, Glow: 3}.Shape()
	crownMark = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-6, 4, -6, -3, -3, 0, 0, -5, 3, 0, 6, -3, 6, 4, -6, 4)}, Width: 1.4, Glow: 3}.Shape()
	seatMark  = gfx.Neon{Body: gfx.Regular(4, 5), Width: 1.6, Glow: 4}.Shape()
)

// Draw lists the members, people first, and then the open seats. The
// local player is always among those shown.
func Draw(c *gfx.Canvas, r geom.Rect, client *vfcnet.Client) {
	pitch, style := 36.0, gfx.Body
	if r.H < 270 {
		pitch, style = 24, gfx.Small
	}
	members := sortedMembers(client)
	rows := max(2, int(r.H/pitch))
	seats := min(rows, client.Status().Setup.Seats)
	for i := range seats {
		row := geom.Rect{X: r.X, Y: r.Y + float64(i)*pitch, W: r.W, H: pitch - 3}
		at := geom.V(row.X+28, row.Centre().Y)
		switch {
		case i == rows-1 && len(members) > rows:
			c.Text("and "+strconv.Itoa(len(members)-i)+" more", at, style.In(gfx.Dim))
		case i < len(members):
			drawMember(c, row, client, members[i], style)
		default:
			c.Gradient(row, gfx.Blue.Fade(0.06), gfx.Color{})
			c.Text("Open seat", at, gfx.Small.In(gfx.Dim.Fade(0.45)))
		}
	}
}

// sortedMembers returns the local player, the other people and then the bots.
func sortedMembers(client *vfcnet.Client) []vfcnet.Member {
	rank := func(member vfcnet.Member) int {
		switch {
		case member.Bot:
			return 2
		case member.Seat == client.Seat():
			return 0
		}
		return 1
	}
	members := client.Members()
	slices.SortStableFunc(members, func(a, b vfcnet.Member) int { return rank(a) - rank(b) })
	return members
}

func drawMember(c *gfx.Canvas, row geom.Rect, client *vfcnet.Client, member vfcnet.Member, style gfx.Style) {
	color := gfx.PlayerColor(member.Color)
	y := row.Centre().Y
	mark := seatMark
	if member.Seat == client.Status().Leader {
		mark = crownMark
	}
	c.Gradient(row, color.Fade(0.1), color.Fade(0.02))
	style.Bold = member.Seat == client.Seat() && !client.Spectating()
	if style.Bold {
		c.Gradient(row, color.Fade(0.16), color.Fade(0.03))
		c.Rect(geom.Rect{X: row.X, Y: row.Y, W: 2, H: row.H}, color)
	}
	c.Shape(mark, gfx.Pose{At: geom.V(row.X+15, y)}, color)
	end := row.X + row.W - 26
	at := geom.V(end+13, y)
	if member.Ready || member.Bot {
		c.Shape(readyMark, gfx.Pose{At: at}, gfx.Green)
		c.Note("ready", member.Name, at, style.Bold)
	} else {
		c.Ring(at, 5, gfx.Pen{Color: gfx.Dim.Fade(0.5), Width: 1.2})
	}
	tags := strings.ToUpper(Presence(member))
	if client.Status().Teams > 0 && member.Team > 0 {
		tags = strings.TrimSpace(tags + "  TEAM " + TeamLetter(member.Team))
	}
	c.Text(tags, geom.V(end-2, y), gfx.Caption.Aligned(gfx.Right))
	c.Text(c.Shorten(member.Name, style, end-row.X-36-c.Width(tags, gfx.Caption)), geom.V(row.X+28, y), style.In(color))
}

// Presence returns "bot", "away" for a player who has lost the connection, or "".
func Presence(member vfcnet.Member) string {
	switch {
	case member.Bot:
		return "bot"
	case !member.Connected:
		return "away"
	}
	return ""
}

// TeamLetter returns a team's letter, or "" for no team.
func TeamLetter(team int) string {
	if team < 1 {
		return ""
	}
	return string(rune('A' + team - 1))
}

// Occupancy says how many seats are taken, and how many spectators there are.
func Occupancy(client *vfcnet.Client) string {
	status := client.Status()
	text := strconv.Itoa(len(client.Members())) + " of " + strconv.Itoa(status.Setup.Seats) + " seats"
	if status.Spectators > 0 {
		text += " · " + strconv.Itoa(status.Spectators) + " watching"
	}
	return text
}
