//go:build !js

// Package command is the arcade command: the catalogue, the command line and the benchmarks.
package command

import (
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/internal/benchcli"
	"github.com/vfc-arcade/arcade/games/internal/cli"
)

// Main runs the command with those arguments, and returns its exit status.
func Main(args []string) int { return cli.Main(games.Suite(), args, &benchcli.Commands{}) }
