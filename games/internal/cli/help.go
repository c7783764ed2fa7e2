//go:build !js

package cli

import (
	"cmp"
	"fmt"

	"github.com/alecthomas/kong"

	"github.com/vfc-arcade/arcade/games/suite"
)

// overview is the help of a suite that has written none. It takes the title, the command and a game.
const overview = `%[1]s. With no command it opens the launcher.

Examples:

    %[2]s play%[3]s
    %[2]s host%[3]s --name Ann
    %[2]s join 192.168.1.20
    %[2]s serve --listen :8080 --bots 4`

// fitHelp gives the grammar the suite's words. It hides the flags that none of the
// games has a use for, and lets the name of an only game be left out.
func fitHelp(s suite.Suite, grammar *kong.Application) {
	game := ""
	if len(s.Games) > 1 {
		game = " " + s.Games[0].Rules.Name
	}
	grammar.Help = cmp.Or(s.Help[""], fmt.Sprintf(overview, s.Title, s.Command, game))
	blanks := flagVariables(s)
	useless := map[string]bool{"mode": blanks["modes"] == "", "option": blanks["options"] == ""}
	for _, command := range grammar.Children {
		command.Detail = cmp.Or(s.Help[command.Name], command.Detail)
		for _, flag := range command.Flags {
			flag.Hidden = flag.Hidden || useless[flag.Name]
		}
		for _, argument := range command.Positional {
			if argument.Name == "game" && len(s.Games) == 1 {
				argument.Required = false
			}
		}
	}
}
