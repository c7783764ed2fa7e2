//go:build !js

// Command arcade is VFC Arcade: it plays, hosts and serves multiplayer games.
// Run it with --help for its commands.
package main

import (
	"os"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/benchcli"
	"github.com/vfc-arcade/arcade/games/cli"
)

func main() { os.Exit(cli.Main(games.Suite(), os.Args[1:], &benchcli.Commands{})) }
