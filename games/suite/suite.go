// Package suite describes a program: its games, its names and its browser client.
// The command line, the browser's entry point and the LAN all take one, so they
// know no game.
package suite

import (
	"io/fs"
	"slices"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Suite is one or more games, offered as one program.
type Suite struct {
	// Command is the program's name in a terminal, and Title in windows and pages.
	Command, Title string
	// Games lists the games. The first is the default.
	Games []engine.Game
	// Profile keeps the player's settings apart from those of other programs.
	Profile string
	Browser Browser
	// Help replaces the text of --help for a command, by its name. The key "" stands for the whole program.
	Help map[string]string
	// Licences is what `version --licences` prints.
	Licences string
	// Configure, when set, changes the config of each server that the program starts, for example to set Admit and
	// the hooks. That includes the server of a solo game. The command's flags are applied afterwards.
	Configure func(*vfcnet.Config)
	// JoinData, when set, returns the [vfcnet.Join.Data] for a server, given its URL, or "" for the program's own.
	// A player can type any address, so give a secret only to servers that you trust.
	JoinData func(server string) string
}

// Browser says where a suite's browser client comes from.
type Browser struct {
	// Prebuilt holds what wasm/bundle wrote. If it is nil, the client is compiled for the first guest.
	Prebuilt fs.FS
	// Package is the main package to compile, and Dir any folder of its module.
	Package, Dir string
}

// Rules returns the rules of the games, for servers and headless clients.
func (s Suite) Rules() (rules []*vfcnet.Game) {
	for _, game := range s.Games {
		rules = append(rules, game.Rules)
	}
	return rules
}

// OwnServer configures a listen server, which runs inside a player's own program. It holds one match, which begins
// with the named game (or else the first) and may change to the others.
func (s Suite) OwnServer(game string, report func(error)) vfcnet.Config {
	rules := s.Rules()
	first := max(0, slices.IndexFunc(rules, func(g *vfcnet.Game) bool { return g.Name == game }))
	rules = slices.Concat(rules[first:], rules[:first])
	config := vfcnet.Config{Games: rules, Single: true, Settings: vfcnet.Settings{Bots: rules[0].SoloBots}, Report: report}
	if s.Configure != nil {
		s.Configure(&config)
	}
	return config
}
