//go:build !js

package benchcli

import (
	"io"
	"os"

	"github.com/vfc-arcade/arcade/games/internal/bench"
	"github.com/vfc-arcade/arcade/games/internal/cli"
)

// noteWarnings prints a replay's warnings on standard error. It leaves them out when the
// result, which lists them too, has just gone to the screen.
func (c benchCommand) noteWarnings(term *cli.Terminal, r bench.Replayed) {
	printedResult := r.Result.Rounds > 0 && !c.JSON && c.Suggest == 0 && c.Replica == nil
	if printedResult && isScreen(term.Stdout) {
		return
	}
	for _, warning := range r.Warnings() {
		term.Note("Warning: " + warning)
	}
}

func isScreen(w io.Writer) bool {
	file, isFile := w.(*os.File)
	if !isFile {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
