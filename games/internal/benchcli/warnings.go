//go:build !js

package benchcli

import (
	"github.com/vfc-arcade/arcade/games/internal/bench"
	"github.com/vfc-arcade/arcade/games/internal/cli"
)

// noteWarnings prints a replay's warnings on standard error. It leaves them out when the
// result, which lists them too, has just gone to the screen.
func (c benchCommand) noteWarnings(term *cli.Terminal, r bench.Replayed) {
	printedResult := r.Result.Rounds > 0 && !c.JSON && c.Suggest == 0 && c.Replica == nil
	if printedResult && cli.IsScreen(term.Stdout) {
		return
	}
	for _, warning := range r.Warnings() {
		term.Note("Warning: " + warning)
	}
}
