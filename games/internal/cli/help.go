//go:build !js

package cli

import (
	"cmp"
	"fmt"

	"github.com/alecthomas/kong"

	"github.com/vfc-arcade/arcade/games/suite"
)

// overview is the default help for a suite. Its arguments are the title, the command and a game.
const overview = `%[1]s. With no command it opens the launcher.

Examples:

    %[2]s play%[3]s
    %[2]s host%[3]s --name Ann
    %[2]s join 192.168.1.20
    %[2]s serve --listen :8080 --bots 4`

// adaptHelp adapts the help to a suite. It hides the flags that none of the games uses, and makes the game's name
// optional if there is only one.
func adaptHelp(s suite.Suite, grammar *kong.Application) {
	game := ""
	if len(s.Games) > 1 {
		game = " " + s.Games[0].Rules.Name
	}
	grammar.Help = cmp.Or(s.Help[""], fmt.Sprintf(overview, s.Title, s.Command, game))
	variables := flagVariables(s)
	unused := map[string]bool{"mode": variables["modes"] == "", "option": variables["options"] == ""}
	for _, command := range grammar.Children {
		command.Detail = cmp.Or(s.Help[command.Name], command.Detail)
		for _, flag := range command.Flags {
			flag.Hidden = flag.Hidden || unused[flag.Name]
		}
		for _, argument := range command.Positional {
			if argument.Name == "game" && len(s.Games) == 1 {
				argument.Required = false
			}
		}
	}
}
