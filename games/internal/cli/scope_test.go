//go:build !js

package cli

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
)

func TestServeSaysWhichGamesAFlagAppliesTo(t *testing.T) {
	asteroids := games.Rules()[0]
	phi := writePhi(t, phifile.File{Phi: asteroids.Layout(vfcnet.Setup{Seats: asteroids.Seats}).Phi}.Bytes())
	ended, end := context.WithCancel(t.Context())
	end()
	for flags, want := range map[string]string{
		"--bots 4 --max-players 8 --fair": "",
		"--mode coop":                     "--mode coop applies to asteroids, and not to pacman or rts.\n",
		"--option strength=hard":          "--option strength=hard applies to pacman and rts, and not to asteroids.\n",
		"--max-players 40":                "--max-players 40 is lowered to the number of seats: 8 in pacman, 8 in rts.\n",
		"--bots 12":                       "--bots 12 is lowered to the number of seats: 8 in pacman, 8 in rts.\n",
		"--phi phi.json":                  "--phi applies to asteroids, and not to pacman or rts.\n",
	} {
		arguments := strings.Fields("serve --listen 127.0.0.1:0 --no-discovery " + flags)
		if last := len(arguments) - 1; arguments[last] == "phi.json" {
			arguments[last] = phi
		}
		var stderr strings.Builder
		status := Run(ended, games.Suite(), arguments, &Terminal{Stdout: io.Discard, Stderr: &stderr})
		var notes string
		for line := range strings.Lines(stderr.String()) {
			if strings.HasPrefix(line, "--") {
				notes += line
			}
		}
		if status != exitSuccess || notes != want {
			t.Errorf("serve %s: status %d, %q; want %q", flags, status, &stderr, want)
		}
	}
}
