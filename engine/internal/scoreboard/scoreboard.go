// Package scoreboard ranks a match's members by score.
package scoreboard

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/roster"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Brief returns the scoreboard of the HUD. It marks only the players who are away, whose seats a bot holds.
func Brief(client *vfcnet.Client, style gfx.Style) ui.Table {
	return build(client, style, func(member vfcnet.Member) string {
		if member.Bot {
			return ""
		}
		return roster.Presence(member)
	})
}

// Full returns the scoreboard of a dialog, which also marks the bots.
func Full(client *vfcnet.Client, style gfx.Style) ui.Table {
	return build(client, style, roster.Presence)
}

// Results is [Full], and also marks the players who are ready for a rematch.
func Results(client *vfcnet.Client, style gfx.Style) ui.Table {
	return build(client, style, func(member vfcnet.Member) string {
		presence := roster.Presence(member)
		if presence == "" && member.Ready {
			return "ready"
		}
		return presence
	})
}

// build returns a table of rank, name, remark and score, with the highest score first. Equal
// scores share a rank. In a match of teams, a remark begins with the team's letter.
func build(client *vfcnet.Client, style gfx.Style, remark func(vfcnet.Member) string) ui.Table {
	members := client.Members()
	slices.SortStableFunc(members, func(a, b vfcnet.Member) int { return cmp.Compare(b.Score, a.Score) })
	digitWidth := 0.62 * style.Size
	table := ui.Table{Style: style, Columns: []ui.Column{
		{Width: digitWidth * float64(len(strconv.Itoa(len(members)))+1)}, {}, {}, {Width: 5 * digitWidth, Align: gfx.Right},
	}}
	rank := 0
	teams := inTeams(members)
	remarkWidth := 1.0
	for i, member := range members {
		if i == 0 || member.Score != members[i-1].Score {
			rank = i + 1
		}
		cells := []string{strconv.Itoa(rank), member.Name, "", strconv.Itoa(member.Score)}
		if teams {
			cells[2] = roster.TeamLetter(member.Team) + " "
			remarkWidth = max(remarkWidth, 2*digitWidth)
		}
		if text := remark(member); text != "" {
			cells[2] += text
			remarkWidth = max(remarkWidth, digitWidth*float64(len(cells[2])+1))
		}
		table.Rows = append(table.Rows, ui.Row{Cells: cells, Color: gfx.PlayerColor(member.Color), Marked: member.Seat == client.Seat()})
	}
	table.Columns[2].Width = remarkWidth
	return table
}

// inTeams reports whether there are several teams, and at least two players share one.
func inTeams(members []vfcnet.Member) bool {
	teams := map[int]bool{}
	for _, member := range members {
		teams[member.Team] = true
	}
	return !teams[0] && len(teams) > 1 && len(teams) < len(members)
}
