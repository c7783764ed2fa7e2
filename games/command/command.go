//go:build !js

// Package command is the arcade command: the catalogue, the command line and the benchmarks.
package command

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/internal/benchcli"
	"github.com/vfc-arcade/arcade/games/internal/cli"
	"github.com/vfc-arcade/arcade/games/internal/icon"
)

// Main runs the command with those arguments, and returns its exit status.
func Main(args []string) int {
	ebiten.SetWindowIcon(icon.Images(16, 32, 48)) // Ebitengine does not use the icon of the program's file.
	return cli.Main(games.Suite(), args, &benchcli.Commands{})
}
