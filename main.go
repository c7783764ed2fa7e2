//go:build !js

// Command arcade is VFC Arcade: it plays, hosts and serves multiplayer games.
// Run it with --help for its commands.
package main

import (
	"os"

	"github.com/vfc-arcade/arcade/games/command"
)

func main() { os.Exit(command.Main(os.Args[1:])) }
