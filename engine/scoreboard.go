package engine

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// scoreboard returns everyone by score, as rank, name, remark and score. Equal
// scores share a rank. In a match of teams, a remark begins with the team's letter.
func scoreboard(client *vfcnet.Client, style gfx.Style, remark func(vfcnet.Member) string) ui.Table {
	members := client.Members()
	slices.SortStableFunc(members, func(a, b vfcnet.Member) int { return cmp.Compare(b.Score, a.Score) })
	digit := 0.62 * style.Size
	table := ui.Table{Style: style, Columns: []ui.Column{
		{Width: digit * float64(len(strconv.Itoa(len(members)))+1)}, {}, {}, {Width: 5 * digit, Align: gfx.Right},
	}}
	rank := 0
	teams := inTeams(members)
	widest := 1.0
	for i, member := range members {
		if i == 0 || member.Score != members[i-1].Score {
			rank = i + 1
		}
		cells := []string{strconv.Itoa(rank), member.Name, "", strconv.Itoa(member.Score)}
		if teams {
			cells[2] = teamLetter(member.Team) + " "
			widest = max(widest, 2*digit)
		}
		if text := remark(member); text != "" {
			cells[2] += text
			widest = max(widest, digit*float64(len(cells[2])+1))
		}
		table.Rows = append(table.Rows, ui.Row{Cells: cells, Color: gfx.PlayerColor(member.Color), Marked: member.Seat == client.Seat()})
	}
	table.Columns[2].Width = widest
	return table
}

// away marks a player whose seat a bot is holding.
func away(member vfcnet.Member) string {
	if member.Bot {
		return ""
	}
	return standing(member)
}

// inTeams reports whether there are several teams, and players who share one.
func inTeams(members []vfcnet.Member) bool {
	teams := map[int]bool{}
	for _, member := range members {
		teams[member.Team] = true
	}
	return !teams[0] && len(teams) > 1 && len(teams) < len(members)
}

// standings is the scoreboard of a panel, which also says who is a bot, away or ready.
func (m *Match) standings(style gfx.Style) ui.Table {
	return scoreboard(m.client, style, func(member vfcnet.Member) string {
		if member.Ready && m.screen == results {
			return cmp.Or(standing(member), "ready")
		}
		return standing(member)
	})
}
