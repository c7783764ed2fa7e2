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
// scores share a rank.
func scoreboard(client *vfcnet.Client, style gfx.Style, remark func(vfcnet.Member) string) ui.Table {
	members := client.Members()
	slices.SortStableFunc(members, func(a, b vfcnet.Member) int { return cmp.Compare(b.Score, a.Score) })
	digit := 0.62 * style.Size
	table := ui.Table{Style: style, Columns: []ui.Column{
		{Width: digit * float64(len(strconv.Itoa(len(members)))+1)}, {}, {Width: 1}, {Width: 5 * digit, Align: gfx.Right},
	}}
	rank := 0
	for i, member := range members {
		if i == 0 || member.Score != members[i-1].Score {
			rank = i + 1
		}
		cells := []string{strconv.Itoa(rank), member.Name, "", strconv.Itoa(member.Score)}
		if remark != nil {
			cells[2], table.Columns[2].Width = remark(member), 5*digit
		}
		table.Rows = append(table.Rows, ui.Row{Cells: cells, Color: SeatColor(member.Seat), Marked: member.Seat == client.Seat()})
	}
	return table
}

// standings is the scoreboard of a panel, which also says who is a bot or ready.
func (m *Match) standings(style gfx.Style) ui.Table {
	return scoreboard(m.client, style, func(member vfcnet.Member) string {
		switch {
		case member.Bot:
			return "bot"
		case member.Ready && m.screen != playing:
			return "ready"
		}
		return ""
	})
}
