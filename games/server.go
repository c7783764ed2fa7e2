package games

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// OwnServer configures a player's own server: one match, which begins with the
// named game of [Rules] and may go on to the others.
func OwnServer(game string, report func(error)) vfcnet.Config {
	rules := Rules()
	first := slices.IndexFunc(rules, func(g *vfcnet.Game) bool { return g.Name == game })
	rules = slices.Concat(rules[first:], rules[:first])
	return vfcnet.Config{Games: rules, Single: true, Settings: vfcnet.Settings{Bots: rules[0].SoloBots}, Report: report}
}
